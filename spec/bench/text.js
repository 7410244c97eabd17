import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { samplePlugins } from "../../src/game/sample/sample-text.js";
import { CLI, MANIFEST } from "../support/workspace.js";
import { clear, HUMAN_PAUSE_MS, medians, milliseconds, output, showRatio } from "./measure.js";
import { BENCH_FOLDER } from "./workload.js";

const [FILES, SCRIPTS] = [1000, 16];
const [mod, cache] = ["text-mod", "text-cache"].map((name) => join(BENCH_FOLDER, name));
const idOf = (index) => (0x700000 + index * 0x100).toString(16).toUpperCase();

/** As large as a real game's: 500 characters and 200 commands, so that loading them costs as much. */
function plugins() {
  const files = samplePlugins("plugins");
  const hex = (value) => value.toString(16).toUpperCase().padStart(2, "0");
  for (let index = 0; index < 430; index++)
    files["plugins/sample-characters.tbl"] +=
      `${hex(0xf100 + index)}=${String.fromCodePoint(0x4e00 + index)}\n`;
  for (let index = 0; index < 200; index++) {
    const parameter = (offset) =>
      `[Parameter]\nname = value${offset}\noffs = ${offset}\nbits = 8\ndesc = ${"Text. ".repeat(12)}\n`;
    files["plugins/sample.ini"] +=
      `\n[Command]\nname = extra${index}\nmask = FF FF 00 00\nbase = 08 ${hex(index)}\n${parameter(2)}${parameter(3)}`;
  }
  return files;
}

function writeMod() {
  const lines = fc.sample(fc.lorem({ maxCount: 6 }), { seed: 1, numRuns: 997 });
  let next = 0;
  const line = () => `\t${lines[next++ % lines.length]}\n`;
  const box = () => `\t"""\n${line()}${line()}${line()}\t"""\n\tkeyWait\n\t\tany = false\n\tclearMsg\n`;
  const script = (_, number) =>
    `script ${number} sample {\n\tface\n\t\twho = Kid\n\tmsgOpen\n${box()}${box()}\tend\n}\n`;
  const sources = Array.from({ length: FILES }, (_, index) => [
    `tpl/${idOf(index)}.tpl`,
    `@archive ${idOf(index)}\n@size ${SCRIPTS}\n\n${Array.from({ length: SCRIPTS }, script).join("")}`,
  ]);
  const keys =
    '[build]\ntextpet_plugins = "plugins"\n[[build.text]]\ngame = "sample"\nfrom = "tpl"\nto = "msg"\n';
  clear(mod);
  writeFiles(mod, {
    "info.toml": MANIFEST + keys,
    "init.lua": "",
    ...plugins(),
    ...Object.fromEntries(sources),
  });
}

function build(expected) {
  let printed;
  const time = milliseconds(
    () => (printed = output(process.execPath, [CLI, "build", mod], { JACKIN_CACHE_DIR: cache })),
  );
  if (!printed.includes(expected)) throw new Error(`the build said ${printed}`);
  return time;
}

export async function text() {
  writeMod();
  const edited = join(mod, `tpl/${idOf(FILES / 2)}.tpl`);
  const { full, edit, node } = await medians({
    full() {
      clear(cache, join(mod, "msg"), join(mod, ".jackin"));
      return build("wrote 1,000 files");
    },
    async edit() {
      writeFileSync(edited, readFileSync(edited, "utf8").replace("\tend\n", '\t"!"\n\tend\n'));
      await setTimeout(HUMAN_PAUSE_MS);
      return build("wrote 1 file ");
    },
    node: () => milliseconds(() => output(process.execPath, ["-e", "0"])),
  });
  showRatio("Build of 1,000 TPL files, to node -e 0", full, node, "none");
  showRatio("Rebuild after one edit, to node -e 0", edit, node, "≤ 4×");
}
