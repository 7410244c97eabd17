// Turns a Vorbis stream into Wwise's form, with no loss.
import { fnv1 } from "../bank.js";
import { numbersOf } from "./codebooks.js";
import { readIdentification } from "./identification.js";
import { PacketForms } from "./packets.js";
import { type Codebook, setupForWwise } from "./setup.js";
import type { WwiseStream } from "./stream.js";

/** What Wwise wrote for the one setup that has been seen, quality 4 in stereo. Its rule is not public. */
const SEEN = { setupHash: 0xec69cb18, codes: 3523, memory: [16080, 16560] } as const;
const LARGEST_MEMORY_SEEN = [20904, 21400] as const;
const MEMORY_MARGIN = 1.5;

/** The decoder unpacks the codebooks into this much. Too little would fail the sound, so a guess errs upward. */
function decoderMemory(setupHash: number, books: readonly Codebook[]): readonly [number, number] {
  if (setupHash === SEEN.setupHash) return SEEN.memory;
  const scale = (MEMORY_MARGIN * books.reduce((sum, { used }) => sum + used, 0)) / SEEN.codes;
  const guess = (width: 0 | 1): number =>
    Math.max(LARGEST_MEMORY_SEEN[width], 8 * Math.ceil((SEEN.memory[width] * scale) / 8));
  return [guess(0), guess(1)];
}

/** `packets` are the three headers and the audio. `quality` speeds the search for the codebooks. Throws where Wwise lacks those. */
export function repackVorbis(packets: IterableIterator<Buffer>, quality = 4): WwiseStream {
  const header = (): Buffer => packets.next().value as Buffer;
  const identification = readIdentification(header());
  const { channels, sampleRate } = identification;
  // The comments, which a wem lacks.
  header();
  const setup = setupForWwise(header(), channels, (books) =>
    numbersOf(books, { channels, sampleRate, quality }),
  );
  const forms = new PacketForms(setup.modes);
  function* audio(): Generator<Buffer> {
    for (const packet of packets) if (packet.length > 0) yield forms.toWwise(packet);
  }
  return {
    ...identification,
    setup,
    decoderMemory: decoderMemory(fnv1(setup.packet), setup.books),
    packets: audio(),
  };
}
