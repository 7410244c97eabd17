// Which speaker each channel is for, and how more than two are mixed down to stereo.
import { lengthOf, newChunk, type Sound } from "./sound.js";

const SIDE = Math.SQRT1_2;
const LEFT = [SIDE, 0];
const RIGHT = [0, SIDE];
const MIDDLE = [0.5, 0.5];

/** How much of a speaker goes left and right, by its bit in a WAV's channel mask. As usual, the subwoofer's is dropped. */
const GAINS = [
  ...[
    [1, 0],
    [0, 1],
    [SIDE, SIDE],
    [0, 0],
  ],
  ...[LEFT, RIGHT, [1, 0], [0, 1], MIDDLE, LEFT, RIGHT],
  ...[MIDDLE, LEFT, MIDDLE, RIGHT, LEFT, MIDDLE, RIGHT],
];

/** What WAV and FLAC mean by a number of channels, where they give no mask. */
const USUAL_MASKS = [0, 0x4, 0x3, 0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f];

/** Undefined where the mask names none. It may name fewer than there are channels. */
export function speakersOfMask(mask: number, channels: number): number[] | undefined {
  const bits = [...GAINS.keys()].filter((bit) => mask & (1 << bit));
  return bits.length === 0 ? undefined : bits.slice(0, channels);
}

export function atMostStereo(sound: Sound): Sound {
  const { channels, sampleRate } = sound;
  if (channels <= 2) return sound;
  const speakers = sound.speakers ?? speakersOfMask(USUAL_MASKS[Math.min(channels, 8)]!, channels)!;
  const gains = Array.from({ length: channels }, (_, channel) => GAINS[speakers[channel] ?? -1] ?? MIDDLE);
  // Scaled so that all channels at their loudest do not clip.
  const loudest = Math.max(1, ...[0, 1].map((side) => gains.reduce((sum, gain) => sum + gain[side]!, 0)));
  return {
    sampleRate,
    channels: 2,
    *chunks() {
      for (const chunk of sound.chunks()) {
        const mixed = newChunk(2, lengthOf(chunk));
        mixed.forEach((out, side) =>
          chunk.forEach((samples, channel) => {
            const gain = gains[channel]![side]! / loudest;
            if (gain > 0)
              for (let index = 0; index < out.length; index++) out[index]! += gain * samples[index]!;
          }),
        );
        yield mixed;
      }
    },
  };
}
