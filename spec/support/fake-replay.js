// The fake injector's replay, and a DLL for it. These let the host's half be tried on many sequences of launches.
// What the real injector does with the same steps is tested in spec/native/replay.spec.js.
import { u32s } from "../../src/base/bytes.js";
import { crc32 } from "../../src/base/crc32.js";
import { findMatches, maskedPattern } from "../../src/formats/pattern.js";
import { decode, encode, i64 } from "../../src/formats/wire.js";

const NOTHING = Buffer.alloc(0);
const tagged = (tag, value) => Buffer.concat([Buffer.from(tag), encode(i64, value)]);

/** A DLL whose `luaopen_` writes `patch` at that offset of the code, and returns the integer `module`. */
export const fakeDll =
  ({ module, patch, at }) =>
  ({ memory }, packet) => {
    const isLoad = packet.includes("load_function");
    if (!isLoad) memory.write(memory.text.address + at, Buffer.from(patch));
    return Buffer.concat([tagged("i", 2), Buffer.from("y"), isLoad ? tagged("F", -1) : tagged("i", module)]);
  };

function moved(step, shifts) {
  const bytes = Buffer.from(step.bytes);
  for (const { offset, base } of step.pointers)
    bytes.writeBigInt64LE(bytes.readBigInt64LE(offset) + BigInt(shifts[base]), offset);
  return { ...step, bytes, address: step.address + (shifts[step.addressBase] ?? 0) };
}

function answerTo({ mod, kind, address, size, bytes, mask }, { memory, shift }, handlers) {
  if (kind === "read") return memory.read(address - shift, size);
  if (kind === "write") return handlers.writeMemory({ address, bytes }) ?? NOTHING;
  if (kind === "free") return handlers.freeCode({ address }) ?? NOTHING;
  if (kind === "allocate") return encode(i64, handlers.allocateCode({ code: bytes }));
  if (kind === "callDll") return handlers.callDll({ mod, packet: bytes });
  const code = memory.read(memory.text.address, memory.text.size);
  return u32s([...findMatches(code, maskedPattern(bytes, mask))].slice(0, size));
}

/** Undefined where all of it held. Otherwise the steps that were taken. */
export function fakeReplay({ steps, codeAddress }, injector, handlers) {
  const shifts = [injector.code.address - codeAddress];
  const done = [];
  for (const stored of steps) {
    const step = moved(stored, shifts);
    let answer;
    try {
      answer = answerTo(step, injector, handlers);
    } catch {
      return done;
    }
    if (step.kind === "allocate") shifts.push(decode(i64, answer) - decode(i64, step.answer));
    const compared = step.kind === "read" ? u32s([crc32(answer)]) : answer;
    const holds = step.kind === "allocate" || Buffer.from(compared).equals(step.answer);
    if (holds || step.kind === "callDll") done.push({ ...step, answer });
    if (!holds) return done;
  }
  return undefined;
}
