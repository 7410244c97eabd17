// A pack of the real one's size: listing it, extracting it, and what a launch pays to check a mod against it.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { layOutPck } from "../../src/formats/pck.js";
import { soundOf } from "../../src/formats/sound/sound.js";
import { encodeWem } from "../../src/formats/sound/wem.js";
import { writeFiles, writeGame } from "../../src/game/sample/game-files.js";
import { CLI, MANIFEST } from "../support/workspace.js";
import { clear, medians, milliseconds, output, showRatio, showRow } from "./measure.js";
import { BENCH_FOLDER } from "./workload.js";

const RATE = 48_000;
const PACK_SIZE = 400e6;
const REPLACED = 100;
const [root, out, peakFile] = ["pack-game", "pack-out", "peak"].map((name) => join(BENCH_FOLDER, name));

function noiseWem(seconds) {
  let seed = 1;
  const noise = () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff - 0.5;
  const channels = [0, 1].map(() => Float32Array.from({ length: seconds * RATE }, noise));
  return encodeWem(soundOf(RATE, channels), { codec: "vorbis", loop: true });
}

function writePack(path, wem, count) {
  const sounds = Array.from({ length: count }, (_, id) => ({ id, language: 0, size: wem.length }));
  writeFileSync(path, layOutPck(sounds).header);
  sounds.forEach(() => appendFileSync(path, wem));
}

const jackin = (...words) => milliseconds(() => output(process.execPath, [CLI, ...words]));

function showPeak(measure, ...words) {
  clear(out);
  output("/usr/bin/time", ["-o", peakFile, "-f", "%M", process.execPath, CLI, ...words, "--out", out]);
  showRow(measure, `${Math.round((Number(readFileSync(peakFile, "utf8")) * 1024) / 1e6)} MB`, "≤ 300 MB", "");
  clear(out);
}

export async function packs() {
  clear(root);
  const game = writeGame(root, {});
  const [big, small] = [join(game, "audio/Vol2.pck"), join(root, "small.pck")];
  const [long, short] = [noiseWem(20), noiseWem(1)];
  const count = Math.ceil(PACK_SIZE / long.length);
  writePack(big, long, count);
  writePack(small, short, count);
  const wems = Object.fromEntries(Array.from({ length: REPLACED }, (_, id) => [`${id}.wem`, short]));
  const replace = `for id = 0, ${REPLACED - 1} do chaudloader.pck.replace_wem(id, id .. ".wem") end`;
  writeFiles(join(root, "sounds/m"), { "info.toml": MANIFEST, "init.lua": replace, ...wems });
  writeFiles(join(root, "silent/m"), { "info.toml": MANIFEST, "init.lua": "" });
  const runOf = (mods) => () => jackin("run", "--no-cache", "--game", game, "--mods", join(root, mods));
  const times = await medians({
    big: () => jackin("ls", big),
    small: () => jackin("ls", small),
    sounds: runOf("sounds"),
    silent: runOf("silent"),
  });
  showRatio(`ls of ${count} sounds in 400 MB, to as many short ones`, times.big, times.small, "about 1×");
  showRatio(`A run that replaces ${REPLACED} sounds, to an empty mod's`, times.sounds, times.silent, "none");
  showPeak("Peak memory for extracting that pack", "extract", big);
  showPeak("The same with --wav", "extract", big, "--wav");
  clear(root);
}
