import type { Identification } from "./identification.js";
import type { Setup } from "./setup.js";

/** Vorbis in Wwise's form: what a wem holds, less all that follows from it. */
export interface WwiseStream extends Identification {
  setup: Setup;
  /** The bytes that its decoder needs, in a 32-bit game and in a 64-bit one. */
  decoderMemory: readonly [number, number];
  packets: Iterable<Buffer>;
}
