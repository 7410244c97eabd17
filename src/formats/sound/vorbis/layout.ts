// Writes a Vorbis wem: a seek table, the setup and the audio, each packet behind its size.
import { FormatError } from "../../../base/errors.js";
import { fnv1 } from "../bank.js";
import { waveHeader } from "../riff.js";
import type { Loop } from "../sound.js";
import { newWemFormat } from "../wem-header.js";
import { type VorbisFields, writeFields } from "./fields.js";
import { PacketForms } from "./packets.js";
import type { WwiseStream } from "./stream.js";

const SIZE_PREFIX = 2;
/** A packet gets a row of the seek table once this many samples have passed since the last. */
const SEEK_STEP = 16384;
/** So many bytes earn a row too. With no packet larger, a row's 16 bits always suffice. */
const LARGEST_STEP = 2 ** 15 - SIZE_PREFIX;
const PAGE = 2 ** 18;

/** Packets behind their sizes, in pages, since an object for each would take more than its bytes. */
class PacketStore {
  size = 0;
  private readonly full: Buffer[] = [];
  private page = Buffer.allocUnsafe(PAGE);
  private used = 0;

  add(packet: Buffer): void {
    if (packet.length > LARGEST_STEP)
      throw new FormatError(`it is damaged: a packet has ${packet.length} bytes`);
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
    if (position - last.position < SEEK_STEP && offsets[packet]! - last.offset < LARGEST_STEP) return;
    rows.push(position - last.position, offsets[packet]! - last.offset);
    last = { position, offset: offsets[packet]! };
  });
  const table = Buffer.alloc(rows.length * 2);
  rows.forEach((value, index) => table.writeUInt16LE(value, index * 2));
  return table;
}

/** The first packet after a jump yields nothing, so a loop restarts with the last one that ends at or before its start. */
function loopFields(
  { offsets, positions }: Index,
  { start, end }: Loop,
  size: number,
): Pick<VorbisFields, Extract<keyof VorbisFields, `loop${string}`>> {
  const first = positions.findLastIndex((position) => position <= start);
  const last = positions.findIndex((position) => position >= end);
  return {
    loopStartOffset: offsets[first]!,
    loopEndOffset: offsets[last + 1] ?? size,
    loopStartExtra: start - positions[first]!,
    loopEndExtra: positions[last]! - end,
  };
}

/** For mono or stereo. `finish` is called once the packets are read. */
export function layOutVorbis(
  stream: WwiseStream,
  finish: () => { length: number; loop: Loop | undefined },
): Buffer {
  const { channels, sampleRate, blockExponents, setup, decoderMemory } = stream;
  const forms = new PacketForms(setup.modes);
  const store = new PacketStore();
  store.add(setup.packet);

  const index: Index = { offsets: [], positions: [] };
  let largestPacket = 0;
  let position = 0;
  let lastBlock = 0;
  for (const packet of stream.packets) {
    const block = 2 ** blockExponents[forms.isLong(packet) ? 1 : 0];
    if (lastBlock > 0) position += (lastBlock + block) / 4;
    lastBlock = block;
    largestPacket = Math.max(largestPacket, packet.length);
    index.offsets.push(store.size);
    index.positions.push(position);
    store.add(packet);
  }

  const { length, loop } = finish();
  if (position < length || position - length > 0xffff)
    throw new FormatError(`it is damaged: its packets hold ${position} samples, and it claims ${length}`);
  const table = seekTable(index);
  const bytesPerSecond = Math.min(0xffff_ffff, (store.size * sampleRate) / length);
  const format = newWemFormat("vorbis", { channels, sampleRate, bytesPerSecond, blockSize: 0, bits: 0 });
  writeFields(format, {
    length,
    ...loopFields(index, loop ?? { start: 0, end: length }, store.size),
    seekTableSize: table.length,
    audioOffset: table.length + index.offsets[0]!,
    largestPacket,
    lastPacketExtra: position - length,
    decoderMemory32: decoderMemory[0],
    decoderMemory64: decoderMemory[1],
    setupHash: fnv1(setup.packet),
    shortBlockExponent: blockExponents[0],
    longBlockExponent: blockExponents[1],
  });
  return Buffer.concat([waveHeader(format, loop, table.length + store.size), table, ...store.parts]);
}
