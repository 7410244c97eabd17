import { join } from "node:path";
import { writePng } from "../../src/formats/png.js";
import { blankPicture, wordsOf } from "../../src/formats/picture.js";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { CLI, MANIFEST } from "../support/workspace.js";
import { clear, medians, milliseconds, output, showRatio } from "./measure.js";
import { BENCH_FOLDER } from "./workload.js";

const [mod, cache] = ["pictures-mod", "pictures-cache"].map((name) => join(BENCH_FOLDER, name));
const upTo = (length) => Array.from({ length }, (_, at) => at);

function lettering(side) {
  const picture = blankPicture(side, side);
  const isInk = (at) => Math.imul(((at % side) >> 3) + 1, (at >> 13) + 1) % 7 < 2;
  wordsOf(picture.rgba).forEach((_, at, pixels) => (pixels[at] = isInk(at) ? -1 : 0));
  return writePng(picture);
}

/** As much as a mod that replaces the lettering of all six games: ten sheets and three fonts. */
function writeMod() {
  const [sheet, bitmap] = [1024, 2048].map(lettering);
  const glyph = (at) => ({
    ...Object.fromEntries(
      ["draw", "bmp"].flatMap((box) => [..."xywh"].map((side) => [`${box}_${side}`, at])),
    ),
    bmp_idx: 0,
    bmp_flags: 0,
    x_adv: 32,
    chars: [String.fromCharCode(0xe000 + at)],
  });
  const files = { "info.toml": MANIFEST };
  const add = (kind, from, entry) =>
    (files["info.toml"] += `[[build.${kind}]]\nfrom = "${from}"\ninto = ["exe6.dat: ${entry}"]\n`);
  for (const at of upTo(10)) {
    files[`art/${at}.png`] = sheet;
    add("picture", `art/${at}.png`, `${at}.pak`);
  }
  for (const at of upTo(3)) {
    files[`art/${at}/bmp/bmp_0.png`] = bitmap;
    files[`art/${at}/glyphs.json`] = JSON.stringify(upTo(200).map(glyph));
    files[`art/${at}/info.json`] = JSON.stringify({ unk04: 0, unk0A: 0, unk0C: 0, unk0E: 0 });
    add("font", `art/${at}`, `${at}.fnt`);
  }
  clear(mod);
  writeFiles(mod, files);
}

export async function pictures() {
  writeMod();
  const build = () =>
    milliseconds(() => output(process.execPath, [CLI, "build", mod], { JACKIN_CACHE_DIR: cache }));
  const { full, again, node } = await medians({
    full() {
      clear(cache, ...["pictures", "fonts", ".jackin"].map((name) => join(mod, name)));
      return build();
    },
    again: build,
    node: () => milliseconds(() => output(process.execPath, ["-e", "0"])),
  });
  showRatio("Build of ten sheets and three fonts, to node -e 0", full, node, "none");
  showRatio("The same with nothing changed, to node -e 0", again, node, "none");
}
