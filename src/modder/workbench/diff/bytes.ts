// Changes that have no better name than their bytes.
import { asBuffer } from "../../../base/bytes.js";
import { count, hex } from "../../../base/text/phrases.js";
import { append, coverage, differences, pairs, type Ranges } from "../../../loader/plan/ranges.js";
import { nameOf } from "../../../loader/plan/target-text.js";
import type { Differ, Difference } from "./differ.js";

/** A changed number often keeps some of its bytes, and should still be one row. */
const LONGEST_GAP = 3;
/** A mod that ships a whole ROM may differ in a million places. */
const MOST_RUNS = 500;
const MOST_BYTES = 64;

function joined(ranges: Ranges): Ranges {
  const runs: Ranges = [];
  for (let at = 0; at < ranges.length; at += 2) {
    const last = runs.at(-1) ?? -Infinity;
    append(runs, ranges[at]! - last <= LONGEST_GAP ? last : ranges[at]!, ranges[at + 1]!);
  }
  return runs;
}

export function hexOf(bytes: Uint8Array, most = MOST_BYTES): string | null {
  if (bytes.length === 0) return null;
  const digits = asBuffer(bytes).toString("hex", 0, most).toUpperCase();
  return digits.replace(/..(?!$)/g, "$& ") + (bytes.length > most ? " …" : "");
}

/** `base` is the address of the first byte. */
function runRows(
  about: Pick<Difference, "kind" | "target">,
  { before, after }: { before: Uint8Array; after: Uint8Array },
  ranges: Ranges,
  base = 0,
): Difference[] {
  const runs = joined(ranges);
  const rows = pairs(runs.slice(0, MOST_RUNS * 2)).map(([start, end]): Difference => {
    const [offset, length] = [base + start, end - start];
    return {
      ...about,
      place: length === 1 ? hex(offset) : `${hex(offset)}, ${count(length, "byte")}`,
      old: hexOf(before.subarray(start, end)),
      new: hexOf(after.subarray(start, end)),
      encoding: "hex",
      offset,
      length,
    };
  });
  const rest = runs.slice(MOST_RUNS * 2);
  if (rest.length === 0) return rows;
  const place = `${count(coverage(rest), "byte")} in ${count(rest.length / 2, "more place")}`;
  return [...rows, { ...about, kind: "omitted", place, old: null, new: null }];
}

export const fileBytes: Differ = ({ files }) =>
  files.flatMap((file) => {
    const { archive, entry, before, after, unexplained } = file;
    const target = nameOf({ kind: "file", archive, entry });
    const size = { kind: "size", target, place: "size", old: before.length, new: after.length };
    const isResized = (unexplained.at(-1) ?? 0) > Math.min(before.length, after.length);
    return [...(isResized ? [size] : []), ...runRows({ kind: "bytes", target }, file, unexplained)];
  });

export const memoryBytes: Differ = ({ memory }) =>
  memory.flatMap((block) =>
    runRows(
      { kind: "memory", target: nameOf({ kind: "memory" }) },
      block,
      differences(block.before, block.after),
      block.address,
    ),
  );
