// Reads and writes Lua's stack in place, for the few operations that every Buffer access makes. A call into
// wasm costs several times as much. The offsets are those of Lua 5.4's structs on wasm32.
import type { Pointer, Thread } from "./exports.js";

/** In 32-bit words. */
const [THREAD_TOP, THREAD_CALL, CALL_FUNCTION, CLOSURE_UPVALUE, VALUE_TAG] = [3, 5, 0, 4, 2];
/** In bytes. */
const [VALUE_SIZE, USERDATA_HEADER] = [16, 16];
const [INTEGER_TAG, USERDATA_TAG] = [3, 0x47];

/** The word at which a positive index's value lies, or 0 past the top. Index 0 is the running function. */
function valueAt(words: Int32Array, L: Thread, index: number): number {
  const address = words[(words[(L >> 2) + THREAD_CALL]! >> 2) + CALL_FUNCTION]! + index * VALUE_SIZE;
  return index >= 0 && address < words[(L >> 2) + THREAD_TOP]! ? address >> 2 : 0;
}

/** The running C closure's first upvalue, a light userdata. */
export function firstUpvalue(words: Int32Array, L: Thread): number {
  return words[(words[valueAt(words, L, 0)]! >> 2) + CLOSURE_UPVALUE]!;
}

/** Undefined where the value is not an integer, or the index is not a positive one. */
export function peekInteger(words: Int32Array, L: Thread, index: number): number | undefined {
  const at = valueAt(words, L, index);
  if (at === 0 || (words[at + VALUE_TAG]! & 0xff) !== INTEGER_TAG) return undefined;
  const low = words[at]!;
  const high = words[at + 1]!;
  return high === low >> 31 ? low : high * 2 ** 32 + (low >>> 0);
}

/** The memory of a userdata without user values; 0 for any other type, or an index that is not positive. */
export function peekUserdata(words: Int32Array, L: Thread, index: number): Pointer {
  const at = valueAt(words, L, index);
  return (
    at !== 0 && (words[at + VALUE_TAG]! & 0xff) === USERDATA_TAG ? words[at]! + USERDATA_HEADER : 0
  ) as Pointer;
}

export function pushInteger(words: Int32Array, L: Thread, value: number): void {
  const top = words[(L >> 2) + THREAD_TOP]!;
  words[top >> 2] = value;
  words[(top >> 2) + 1] = value === (value | 0) ? value >> 31 : Math.floor(value / 2 ** 32);
  // The rest of the tag's word links to-be-closed variables.
  words[(top >> 2) + VALUE_TAG] = (words[(top >> 2) + VALUE_TAG]! & ~0xff) | INTEGER_TAG;
  words[(L >> 2) + THREAD_TOP] = top + VALUE_SIZE;
}
