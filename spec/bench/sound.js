import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeWav } from "../../src/formats/sound/wav.js";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { ensureSoundTestPackages } from "../../src/tooling/native-packages.js";
import { CLI, MANIFEST } from "../support/workspace.js";
import { clear, medians, milliseconds, output, showRatio, showRow } from "./measure.js";
import { BENCH_FOLDER } from "./workload.js";

const RATE = 48_000;
const NOTE = RATE / 4;
const [mod, cache, peakFile] = ["sound-mod", "sound-cache", "peak"].map((name) => join(BENCH_FOLDER, name));

/** Fading chords over a drum of noise, so that the encoder has both tones and attacks to deal with. */
function writeTrack(name, seconds) {
  let seed = 1;
  const noise = () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff - 0.5;
  function* chunks() {
    for (let note = 0; note < seconds * 4; note++) {
      const step = 0.03 * 2 ** (((note * 7) % 24) / 12);
      const sample = (at, pitch) =>
        0.2 * (1 - at / NOTE) * (Math.sin(at * pitch) + Math.sin(at * pitch * 2.5)) +
        0.4 * noise() * Math.exp(-at / 900);
      yield [step, step * 1.5].map((pitch) =>
        Float32Array.from({ length: NOTE }, (_, at) => sample(at, pitch)),
      );
    }
  }
  const parts = writeWav({ sampleRate: RATE, channels: 2, length: seconds * RATE, chunks });
  writeFileSync(join(mod, name), Buffer.concat([...parts]));
}

/** Each source is `[file, codec]`. `before` is a program that runs the build. */
function build(sources, { isFresh = true, before = [] } = {}) {
  const blocks = sources.map(
    ([file, codec], id) => `[[build.sound]]\nfrom = "${file}"\nreplace = ${id}\ncodec = "${codec}"\n`,
  );
  writeFiles(mod, { "info.toml": MANIFEST + blocks.join("") });
  if (isFresh) clear(cache, join(mod, "audio"), join(mod, ".jackin"));
  const [program, ...rest] = [...before, process.execPath, CLI, "build", mod];
  return milliseconds(() => output(program, rest, { JACKIN_CACHE_DIR: cache }));
}

export async function sound() {
  ensureSoundTestPackages();
  clear(mod);
  writeFiles(mod, { "info.toml": MANIFEST });
  writeTrack("tune.wav", 180);
  writeTrack("long.wav", 600);
  const tune = ["tune.wav", "vorbis"];
  const times = await medians({
    oggenc: () =>
      milliseconds(() =>
        output("oggenc", ["-Q", "-q", "4", join(mod, "tune.wav"), "-o", join(mod, "tune.ogg")]),
      ),
    adpcm: () => build([["tune.wav", "adpcm"]]),
    two: () => build([tune, tune]),
    vorbis: () => build([tune]),
    unchanged: () => build([tune], { isFresh: false }),
  });
  showRatio("Build of a three-minute WAV to Vorbis, to oggenc", times.vorbis, times.oggenc, "≤ 2×");
  showRatio("The same to ADPCM, to oggenc", times.adpcm, times.oggenc, "≤ 2×");
  showRatio("Two such files, to one", times.two, times.vorbis, "none");
  showRatio("Rebuild with no edit, to the first build", times.unchanged, times.vorbis, "none");
  for (const codec of ["vorbis", "adpcm"]) {
    build([["long.wav", codec]], { before: ["/usr/bin/time", "-o", peakFile, "-f", "%M"] });
    const megabytes = Math.round((Number(readFileSync(peakFile, "utf8")) * 1024) / 1e6);
    showRow(`Peak memory for a ten-minute WAV, ${codec}`, `${megabytes} MB`, "≤ 300 MB", "");
  }
}
