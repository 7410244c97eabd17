import { u32s } from "../../src/base/bytes.js";
import { crc32 } from "../../src/base/crc32.js";

/** A rom.dic of `[label, address, size]` rows. Its labels are in another order than its rows. */
export function dicOf(assets, { withLabels = true } = {}) {
  const rows = assets.map(([label, address, size]) =>
    u32s([crc32(Buffer.from(label)), address, 7, 0, 9, size]),
  );
  const labels = assets.map(([label]) => Buffer.from(`${label}\0`)).reverse();
  return Buffer.concat([...rows, ...(withLabels ? [u32s([0, assets.length]), ...labels] : [])]);
}
