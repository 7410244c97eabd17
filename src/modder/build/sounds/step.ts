// The step that turns sound files into wems.
import { memorySource } from "../../../base/bytes.js";
import { errorOf, warningOf } from "../../../base/diagnostic.js";
import { JackinError } from "../../../base/errors.js";
import { findFrom } from "../../../base/files/paths.js";
import { type Codec, readWem } from "../../../formats/sound/wem-header.js";
import { convertingStep } from "../conversion.js";
import type { Product } from "../converter.js";
import type { Build } from "../step.js";
import { mismatchIn, SOUND_KEYS, type SoundBlock } from "./block.js";
import { startEncoders } from "./encoders.js";
import { combineNewSounds, type SoundFacts } from "./new-sounds.js";
import { Originals } from "./originals.js";
import { blockWhoseSourceIsOutput, fileOf, sourceOf } from "./source.js";
import { replacing, type Target, targetOf } from "./target.js";
import type { Refusal } from "./worker.js";

function errorFor(build: Build, block: SoundBlock, file: string, { cause, blames }: Refusal): JackinError {
  const message = `${file}: ${cause}`;
  const isInManifest = blames === "loop" && block.loop !== undefined;
  const remedy = {
    loop: isInManifest ? "count in the file's own samples" : "mend that, or set loop in info.toml",
    format: "save it again from a sound editor, as WAV, Ogg Vorbis, FLAC or MP3",
    system: undefined,
  }[blames];
  const code = blames === "system" ? blames : isInManifest ? "bad-value" : "bad-format";
  const place = isInManifest ? build.placeOf([...block.at, "loop"]) : { file, line: 1 };
  return new JackinError(errorOf(code, isInManifest ? message : cause, { ...place, remedy }));
}

function warnOfUnusedQuality(build: Build, { quality, at }: SoundBlock, codec: Codec): void {
  if (quality === undefined || codec === "vorbis") return;
  const message = `quality is ignored, since it is for vorbis and this sound is ${codec}`;
  build.add(warningOf("bad-value", message, build.placeOf([...at, "quality"])));
}

export const soundStep = convertingStep({
  name: "sound",
  keys: SOUND_KEYS,
  endings: [".wem", ".bnk"],
  isAsync: true,
  isParallel: true,
  sources: sourceOf,
  remedies: { sameName: "give one another to", unfitName: "give the event another name" },
  start(build) {
    const originals = new Originals(build);
    const encode = startEncoders(build.settings.signal);
    const targets = new Map<SoundBlock, Target>();
    return {
      identityOf(block, blocks) {
        const mismatch = mismatchIn(block, blocks);
        if (mismatch) return void build.fail([...block.at, mismatch[0]], mismatch[1], "bad-value");
        // The mod was packed without it, as has been said.
        if (!build.inputs.stat(findFrom(build.root, block.from))) return undefined;
        const reader = blockWhoseSourceIsOutput(build, block, blocks);
        if (reader) {
          const message = `the wem would take the place of the source ${reader.from}; move that file, or set to = "FOLDER"`;
          return void build.fail([...block.at, "from"], message, "bad-value");
        }
        const target = targetOf(build, block, originals);
        if (!target) return undefined;
        targets.set(block, target);
        warnOfUnusedQuality(build, block, target.codec);
        return JSON.stringify(target);
      },
      compilerFor:
        (block) =>
        async ({ name, path }): Promise<Product[]> => {
          const { codec, places } = targets.get(block)!;
          const { size } = build.inputs.open(path, name);
          const options = { codec, loop: block.loop, quality: block.quality, sampleRate: block.rate };
          const outcome = await encode({ path, size, options });
          if (!("wem" in outcome)) throw errorFor(build, block, name, outcome);
          const loops = readWem(memorySource(outcome.wem)).loop !== undefined;
          return [
            {
              file: fileOf(block),
              bytes: outcome.wem,
              facts: { codec, loops, places } satisfies SoundFacts & Target,
            },
          ];
        },
      finish: () => originals.save(),
    };
  },
  combine: combineNewSounds,
  apply(block, outputs, module, _, blocks) {
    const isTaken = (id: number, language: number): boolean =>
      blocks.some((other) => other !== block && other.language === language && other.replace?.includes(id));
    for (const { path, facts } of outputs) {
      for (const [id, language] of (facts as Target).places) {
        if (isTaken(id, language)) continue;
        module.add(replacing(id, path, language));
      }
    }
  },
});
