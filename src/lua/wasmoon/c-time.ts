// The C library's calendar functions, which os.date and os.time need from the host.
import { breakDown, strftime, type Tm, TM_FIELDS } from "../calendar.js";
import type { Pointer } from "./exports.js";

interface Heap {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
}

export function timeImports(heap: Heap): WebAssembly.ModuleImports {
  const load = (at: Pointer): Tm =>
    Object.fromEntries(TM_FIELDS.map((field, i) => [field, heap.words[(at >> 2) + i]])) as Tm;
  const store = (at: Pointer, tm: Tm): void =>
    heap.words.set(
      TM_FIELDS.map((field) => tm[field]),
      at >> 2,
    );
  const converter = (local: boolean) => (seconds: bigint, at: Pointer) =>
    store(at, breakDown(new Date(Number(seconds) * 1000), local));
  return {
    _emscripten_get_now_is_monotonic: () => 1,
    _tzset_js: () => undefined,
    _gmtime_js: converter(false),
    _localtime_js: converter(true),
    _mktime_js: (at: Pointer) => {
      const tm = load(at);
      const time = new Date(tm.year + 1900, tm.month, tm.day, tm.hour, tm.minute, tm.second);
      if (Number.isNaN(time.getTime())) return -1n;
      store(at, breakDown(time, true));
      return BigInt(time.getTime() / 1000);
    },
    strftime: (out: Pointer, room: number, pattern: Pointer, at: Pointer) => {
      const text = String.fromCharCode(...heap.bytes.subarray(pattern, heap.bytes.indexOf(0, pattern)));
      const result = Buffer.from(strftime(text, load(at))).subarray(0, room);
      heap.bytes.set(result, out);
      return result.length;
    },
  };
}
