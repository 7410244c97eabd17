// Audio packets, in Vorbis's form and in Wwise's. Vorbis starts one with a bit for its type, then its mode and, for a long
// block, whether each neighbour is long. Wwise keeps only the mode, unless there is just one, when it changes nothing.
import { bitsFor } from "./bits.js";

/** The bytes with their first `dropped` bits replaced by the `added` bits of `start`, in `size` bytes. */
function withStart(packet: Uint8Array, dropped: number, added: number, start: number, size: number): Buffer {
  const out = Buffer.allocUnsafe(size);
  let pending = start | (((packet[0]! | (packet[1]! << 8)) >> dropped) << added);
  const pendingBits = 16 - dropped + added;
  for (let at = 0; at < size; at++) {
    out[at] = pending;
    pending = (pending >> 8) | ((at + 2 < packet.length ? packet[at + 2]! : 0) << (pendingBits - 8));
  }
  return out;
}

export class PacketForms {
  private readonly modeBits: number;
  private readonly modeMask: number;

  /** For each mode, whether its blocks are long. */
  constructor(private readonly modes: readonly boolean[]) {
    this.modeBits = bitsFor(modes.length - 1);
    this.modeMask = 2 ** this.modeBits - 1;
  }

  /** Of a packet in Wwise's form. */
  isLong(packet: Uint8Array | undefined): boolean {
    return packet !== undefined && this.modes[packet[0]! & this.modeMask] === true;
  }

  toWwise(packet: Buffer): Buffer {
    if (this.modeBits === 0) return packet;
    const mode = (packet[0]! >> 1) & this.modeMask;
    const dropped = 1 + this.modeBits + (this.modes[mode] ? 2 : 0);
    return withStart(packet, dropped, this.modeBits, mode, packet.length);
  }

  toVorbis(packet: Buffer, before: Buffer | undefined, after: Buffer | undefined): Buffer {
    if (this.modeBits === 0) return packet;
    const neighbours = this.isLong(packet) ? [before, after] : [];
    let start = (packet[0]! & this.modeMask) << 1;
    let added = 1 + this.modeBits;
    for (const neighbour of neighbours) start |= Number(this.isLong(neighbour)) << added++;
    return withStart(packet, this.modeBits, added, start, packet.length + 1);
  }
}
