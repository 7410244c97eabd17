// Changed numbers of the game's tables, and data that was put into free space. The run has named them already.
import { count, hex } from "../../../base/text/phrases.js";
import { describeField } from "../../../game/data/cells.js";
import { differences, fromPairs, partition, type Ranges } from "../../../loader/plan/ranges.js";
import { nameOf } from "../../../loader/plan/target-text.js";
import type { Differ, Difference } from "./differ.js";

/** The zeros with which a file was grown up to the added data. */
function paddingOf(before: Uint8Array, after: Uint8Array): Ranges {
  const grown = after.subarray(before.length);
  const used = differences(new Uint8Array(grown.length), grown).map((edge) => edge + before.length);
  return grown.length > 0 ? partition([before.length, after.length], used).outside : [];
}

export const tableFields: Differ = (turn) =>
  turn.files.flatMap(({ archive, entry, before, after }) => {
    const explained: [number, number][] = [];
    const rows = turn.effects.flatMap((effect): Difference | [] => {
      if (effect.kind !== "file" || effect.archive !== archive || effect.entry !== entry) return [];
      const { field, added, bytes, at } = effect;
      const target = nameOf(effect);
      if (field || added !== undefined) explained.push([at.first, at.last + 1]);
      if (field) {
        const { from, to, shown, ...name } = field;
        return {
          kind: "field",
          target,
          place: describeField(name),
          old: from,
          new: to,
          ...(shown && { shown }),
          field: name,
        };
      }
      if (added === undefined) return [];
      return {
        kind: "added",
        target,
        place: hex(added, 8),
        old: null,
        new: count(bytes, "byte"),
        address: added,
      };
    });
    turn.explain(archive, entry, fromPairs(explained));
    if (rows.some(({ kind }) => kind === "added")) turn.explain(archive, entry, paddingOf(before, after));
    return rows;
  });
