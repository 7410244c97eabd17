// Turns a Vorbis stream into a wem, with no loss: a seek table, the setup and the audio, each packet behind its size.
import { fnv1 } from "../bank.js";
import { waveHeader } from "../riff.js";
import type { Loop } from "../sound.js";
import { newWemFormat } from "../wem-header.js";
import { numbersOf } from "./codebooks.js";
import { type VorbisFields, writeFields } from "./fields.js";
import { readIdentification } from "./identification.js";
import { PacketForms } from "./packets.js";
import { type Codebook, setupForWwise } from "./setup.js";

const SIZE_PREFIX = 2;
/** A packet gets a row of the seek table once this many samples have passed since the last. */
const SEEK_STEP = 16384;
const PAGE = 2 ** 18;

/** What Wwise wrote for the one setup that has been seen, quality 4 in stereo. Its rule is not public. */
const SEEN = { setupHash: 0xec69cb18, codes: 3523, memory: [16080, 16560] } as const;
const LARGEST_MEMORY_SEEN = [20904, 21400] as const;
const MEMORY_MARGIN = 1.5;

/** The decoder unpacks the codebooks into this much. Too little would fail the sound, so a guess errs upward. */
function decoderMemory(setupHash: number, books: readonly Codebook[]): readonly number[] {
  if (setupHash === SEEN.setupHash) return SEEN.memory;
  const scale = (MEMORY_MARGIN * books.reduce((sum, { used }) => sum + used, 0)) / SEEN.codes;
  return SEEN.memory.map((size, index) =>
    Math.max(LARGEST_MEMORY_SEEN[index]!, 8 * Math.ceil((size * scale) / 8)),
  );
}

/** Packets behind their sizes, in pages, since an object for each would take more than its bytes. */
class PacketStore {
  size = 0;
  private readonly full: Buffer[] = [];
  private page = Buffer.allocUnsafe(PAGE);
  private used = 0;

  add(packet: Buffer): void {
    if (this.used + SIZE_PREFIX + packet.length > PAGE) {
      this.full.push(this.page.subarray(0, this.used));
      this.page = Buffer.allocUnsafe(PAGE);
      this.used = 0;
    }
    this.used = this.page.writeUInt16LE(packet.length, this.used);
    this.used += packet.copy(this.page, this.used);
    this.size += SIZE_PREFIX + packet.length;
  }

  get parts(): Buffer[] {
    return [...this.full, this.page.subarray(0, this.used)];
  }
}

/** For each audio packet: where it starts, and how many samples have come out once it is decoded. */
interface Index {
  offsets: number[];
  positions: number[];
}

/** Each row is the samples and the bytes since the last. */
function seekTable({ offsets, positions }: Index): Buffer {
  const rows: number[] = [];
  let last = { position: 0, offset: 0 };
  positions.forEach((position, packet) => {
    if (position - last.position < SEEK_STEP) return;
    rows.push(position - last.position, offsets[packet]! - last.offset);
    last = { position, offset: offsets[packet]! };
  });
  const table = Buffer.alloc(rows.length * 2);
  rows.forEach((value, index) => table.writeUInt16LE(value, index * 2));
  return table;
}

/** The first packet after a jump yields nothing, so a loop restarts with the last one that ends at or before its start. */
function loopFields({ offsets, positions }: Index, { start, end }: Loop, size: number) {
  const first = positions.findLastIndex((position) => position <= start);
  const last = positions.findIndex((position) => position >= end);
  return {
    loopStartOffset: offsets[first]!,
    loopEndOffset: offsets[last + 1] ?? size,
    loopStartExtra: start - positions[first]!,
    loopEndExtra: positions[last]! - end,
  } satisfies Partial<VorbisFields>;
}

/**
 * `packets` are the three headers and the audio, in mono or stereo. `finish` is called once they are read. `quality`
 * speeds the search for the codebooks.
 */
export function repackVorbis(
  packets: IterableIterator<Buffer>,
  finish: () => { length: number; loop: Loop | undefined },
  quality = 4,
): Buffer {
  const header = (): Buffer => packets.next().value as Buffer;
  const { channels, sampleRate, blockExponents } = readIdentification(header());
  header();
  const setup = setupForWwise(header(), channels, (books) =>
    numbersOf(books, { channels, sampleRate, quality }),
  );
  const forms = new PacketForms(setup.modes);
  const store = new PacketStore();
  store.add(setup.packet);

  const index: Index = { offsets: [], positions: [] };
  let largestPacket = 0;
  let position = 0;
  let lastBlock = 0;
  for (const original of packets) {
    const packet = forms.toWwise(original);
    const block = 2 ** blockExponents[forms.isLong(packet) ? 1 : 0];
    if (lastBlock > 0) position += (lastBlock + block) / 4;
    lastBlock = block;
    largestPacket = Math.max(largestPacket, packet.length);
    index.offsets.push(store.size);
    index.positions.push(position);
    store.add(packet);
  }

  const { length, loop } = finish();
  const table = seekTable(index);
  const setupHash = fnv1(setup.packet);
  const [decoderMemory32, decoderMemory64] = decoderMemory(setupHash, setup.books) as [number, number];
  const bytesPerSecond = (store.size * sampleRate) / length;
  const format = newWemFormat("vorbis", { channels, sampleRate, bytesPerSecond, blockSize: 0, bits: 0 });
  writeFields(format, {
    length,
    ...loopFields(index, loop ?? { start: 0, end: length }, store.size),
    seekTableSize: table.length,
    audioOffset: table.length + index.offsets[0]!,
    largestPacket,
    lastPacketExtra: position - length,
    decoderMemory32,
    decoderMemory64,
    setupHash,
    shortBlockExponent: blockExponents[0],
    longBlockExponent: blockExponents[1],
  });
  return Buffer.concat([waveHeader(format, loop, table.length + store.size), table, ...store.parts]);
}
