import { naming } from "../../base/errors.js";
import { applyBps, applyIps, applyPatch, applyUps, type Patcher } from "../../formats/patch.js";
import { text } from "../../lua/parameters.js";
import { fn, type HostFunction, type Table } from "../../lua/values.js";
import type { ModContext } from "./context.js";
import { exeDat } from "./exedat.js";
import { contents, LuaBuffer } from "./lua-buffer.js";

export function patchApi({ budget, transaction: { archives } }: ModContext): Table {
  const allocate = (size: number): Uint8Array => {
    budget.reserve(size);
    return new Uint8Array(size);
  };
  const applying = (patcher: Patcher): HostFunction =>
    fn([contents, contents], (source, patch) => new LuaBuffer(patcher(source, patch, allocate)));

  /** `current` with what `patched` changed in `original`. */
  const layOver = (current: Uint8Array, original: Uint8Array, patched: Uint8Array): Uint8Array => {
    const merged = allocate(
      patched.length < original.length ? patched.length : Math.max(patched.length, current.length),
    );
    merged.set(current.subarray(0, merged.length));
    for (let at = 0; at < patched.length; at++) {
      // Past the original's end a zero may be mere padding, so it does not overwrite another mod's data.
      if (at >= current.length || patched[at] !== (original[at] ?? 0)) merged[at] = patched[at]!;
    }
    return merged;
  };

  return {
    apply: applying(applyPatch),
    ips: applying(applyIps),
    ups: applying(applyUps),
    bps: applying(applyBps),
    apply_to_file: fn([exeDat, text, contents], ({ archive }, path, patch) => {
      const entry = archive.file(path);
      budget.reserve(entry.size);
      const original = archive.read(entry);
      const patched = naming(`${archive.name}: ${entry.name}`, () => applyPatch(original, patch, allocate));
      archives.write(archive, entry, layOver(archives.read(archive, entry), original, patched));
    }),
  };
}
