// Turns what mods ask of the game's process into the steps of src/protocol/replay.ts, and their answers back.
import { asBuffer, u32s } from "../../../base/bytes.js";
import { bytesAndMaskOf } from "../../../formats/pattern.js";
import { decode, encode, i64 } from "../../../formats/wire.js";
import {
  type DllLink,
  type GameProcess,
  type MemoryRange,
  type ModMemory,
  overlaps,
  plainMemoryOf,
} from "../../../game/process.js";
import type { ProcessStep } from "../../../protocol/replay.js";

export type Request = Pick<ProcessStep, "mod" | "kind" | "address" | "size" | "bytes" | "mask">;

/** Decides how each step is answered. */
export interface StepTaker {
  /** `perform` takes the step in the real process. */
  take(request: Request, perform: () => Uint8Array): Uint8Array;
  noteCallback?(mod: string): void;
  /** Of something that is no step, such as making the DLLs' Lua state. */
  noteFailure?(mod: string): void;
}

export const NOTHING: Uint8Array = new Uint8Array();

export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean => asBuffer(a).equals(b);

/** Whether the two are alike in all that no address can change. */
export const sameShape = (a: Request, b: Request): boolean =>
  a.mod === b.mod &&
  a.kind === b.kind &&
  a.size === b.size &&
  a.bytes.length === b.bytes.length &&
  sameBytes(a.mask, b.mask);

export const sameRequest = (a: Request, b: Request): boolean =>
  sameShape(a, b) && a.address === b.address && sameBytes(a.bytes, b.bytes);

function rangeOf({ kind, address, size, bytes }: Request): MemoryRange | undefined {
  if (kind === "read") return { address, size };
  return kind === "write" ? { address, size: bytes.length } : undefined;
}

/** Whether the two give the same in either order. */
export function areIndependent(a: Request, b: Request): boolean {
  const first = rangeOf(a);
  const second = rangeOf(b);
  return first !== undefined && second !== undefined && !overlaps(first, second);
}

const requestOf = (mod: string, kind: Request["kind"], fields: Partial<Request>): Request => ({
  mod,
  kind,
  address: 0,
  size: 0,
  bytes: NOTHING,
  mask: NOTHING,
  ...fields,
});

function memoryThrough(taker: StepTaker, mod: string, real: ModMemory): ModMemory {
  const take = (kind: Request["kind"], fields: Partial<Request>, perform: () => Uint8Array | void): Buffer =>
    asBuffer(taker.take(requestOf(mod, kind, fields), () => perform() ?? NOTHING));
  return {
    read: (address, size) => take("read", { address, size }, () => real.read(address, size)),
    write: (address, bytes) => void take("write", { address, bytes }, () => real.write(address, bytes)),
    allocate: (bytes) =>
      decode(
        i64,
        take("allocate", { bytes }, () => encode(i64, real.allocate(bytes))),
      ),
    free: (address) => void take("free", { address }, () => real.free(address)),
    scan(pattern, size) {
      const found = take("scan", { ...bytesAndMaskOf(pattern), size }, () => u32s(real.scan(pattern, size)));
      return Array.from({ length: found.length / 4 }, (_, index) => found.readUInt32LE(4 * index));
    },
  };
}

function linkThrough(taker: StepTaker, real: DllLink): DllLink {
  return {
    connect(mod, answer) {
      try {
        real.connect(mod, (packet) => {
          taker.noteCallback?.(mod);
          return answer(packet);
        });
      } catch (error) {
        taker.noteFailure?.(mod);
        throw error;
      }
    },
    send: (mod, bytes) => taker.take(requestOf(mod, "callDll", { bytes }), () => real.send(mod, bytes)),
    isConnected: (mod) => real.isConnected(mod),
    disconnect: (mod) => real.disconnect(mod),
  };
}

/** The same process, with the mods' memory work and DLL calls going through `taker`. */
export function throughSteps(real: GameProcess & { dlls: DllLink }, taker: StepTaker): GameProcess {
  const memory = plainMemoryOf(real);
  return {
    ...memory,
    text: real.text,
    canMove: real.canMove,
    isPacked: real.isPacked,
    dlls: linkThrough(taker, real.dlls),
    recordedMemoryOf: (mod) => memoryThrough(taker, mod, memory),
    keepOriginalCode: real.keepOriginalCode?.bind(real),
    findInCode: real.findInCode?.bind(real),
    prepareForUnsafeMod: real.prepareForUnsafeMod?.bind(real),
    recover: real.recover?.bind(real),
  };
}
