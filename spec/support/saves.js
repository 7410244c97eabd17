import { packSave, SAVE_ADDRESS, SAVE_LAYOUTS } from "../../src/formats/save.js";

export const layoutNamed = (name) => SAVE_LAYOUTS.find((layout) => layout.name === name);

/** A masked save with these u16 by their address in memory. */
export function saveOf(name, words = {}) {
  const layout = layoutNamed(name);
  const memory = Buffer.alloc(layout.size);
  if (layout.mask) memory.writeUInt32LE(0x318cb0cc, layout.mask);
  for (const [address, value] of Object.entries(words)) memory.writeUInt16LE(value, address - SAVE_ADDRESS);
  return packSave(memory, layout);
}
