// Repacks some of the game's own Vorbis wems as a build would, to hold the fields that no decoder checks against Wwise's.
import { type ByteSource, memorySource } from "../../../base/bytes.js";
import { tryFormat } from "../../../base/errors.js";
import { readFields, type VorbisFields } from "../../../formats/sound/vorbis/fields.js";
import { layOutVorbis } from "../../../formats/sound/vorbis/layout.js";
import { repackVorbis } from "../../../formats/sound/vorbis/repack.js";
import { streamIn, unpackVorbis } from "../../../formats/sound/vorbis/unpack.js";
import { readWem } from "../../../formats/sound/wem-header.js";
import { type Assumption, holdsIf, type Observation, unknown } from "./assumption.js";
import { streamsOf } from "./sounds.js";

/** Of those with a loop, and as many without. */
const MOST_TRIED = 4;

type Facts = VorbisFields & { seekTable: string };

function factsOf(source: ByteSource): Facts {
  const { format, data } = readWem(source).wave;
  const fields = readFields(format);
  return {
    ...fields,
    seekTable: source.read(data.offset, Math.min(fields.seekTableSize, data.size)).toString("hex"),
  };
}

function repacked(source: ByteSource): ByteSource {
  const { wave, length, loop } = readWem(source);
  const derived = repackVorbis(unpackVorbis(streamIn(source, wave)));
  // The way through plain Vorbis would add a byte to each packet.
  const { packets } = streamIn(source, wave);
  return memorySource(layOutVorbis({ ...derived, packets }, () => ({ length, loop })));
}

const same =
  (...keys: (keyof Facts)[]) =>
  (own: Facts, ours: Facts) =>
    keys.every((key) => own[key] === ours[key]);

const COMPARISONS: Record<string, (own: Facts, ours: Facts) => boolean> = {
  "seek table": same("seekTable"),
  // These count from the end of the seek table, so they hold whatever that is.
  "loop offsets": same("loopStartOffset", "loopEndOffset", "loopStartExtra", "loopEndExtra"),
  "decoder memory": (own, ours) => ours.decoderMemory64 >= own.decoderMemory64,
  "other fields": same("largestPacket", "lastPacketExtra", "setupHash"),
};

export const vorbisFields: Assumption = {
  id: "vorbis-fields",
  claim:
    "A build writes a Vorbis wem's seek table and loop offsets as Wwise does, and asks for enough decoder memory",
  check({ game }) {
    const wems = streamsOf(game).flatMap(({ source }) => {
      const info = tryFormat(() => readWem(source));
      return info?.codec === "vorbis" && info.channels <= 2 ? { source, loops: info.loop !== undefined } : [];
    });
    const tried = [true, false].flatMap((loops) =>
      wems.filter((wem) => wem.loops === loops).slice(0, MOST_TRIED),
    );
    if (tried.length === 0) return [unknown("the packs hold no Vorbis sound")];
    const pairs = tried.flatMap(
      ({ source }) => tryFormat(() => [[factsOf(source), factsOf(repacked(source))] as const]) ?? [],
    );
    const share = (subject: string, right: number, total: number): Observation => ({
      subject,
      ...(total === 0
        ? unknown("no sound could be repacked")
        : holdsIf(right === total, `in ${right} of ${total} tried`)),
    });
    return [
      share("known codebooks", pairs.length, tried.length),
      ...Object.entries(COMPARISONS).map(([subject, isRight]) =>
        share(subject, pairs.filter((pair) => isRight(...pair)).length, pairs.length),
      ),
    ];
  },
};
