// Both engines have a 32-bit size_t, and the game's Lua a 64-bit one. Its other C types, a 32-bit long among
// them, and its alignment of 8 are the engines' too.
import { asBuffer } from "../base/bytes.js";

const [SIZE_T, COUNTED_STRING] = Buffer.from("Ts");

/** A layout for `string.pack` with each size_t spelled as 8 bytes. Undefined where there can be none. */
export function widenLayout(layout: Uint8Array): Uint8Array | undefined {
  if (!layout.some((option) => option === SIZE_T || option === COUNTED_STRING)) return undefined;
  // The space keeps a digit after T the error that it is.
  const widened = asBuffer(layout)
    .toString("latin1")
    .replace(/T|s(?!\d)/g, (option) => (option === "T" ? "I8 " : "s8"));
  return Buffer.from(widened, "latin1");
}
