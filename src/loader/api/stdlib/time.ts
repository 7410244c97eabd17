// The host's half of `os.date` and `os.time`; runtime/time.lua has the rest.
import { asBuffer } from "../../../base/bytes.js";
import { breakDown, invalidSpecifier, makeTime, strftime, type Tm } from "../../../lua/calendar.js";
import type { MemoryBudget } from "../../../lua/memory-budget.js";
import { boolean, number, optional, stringBytes } from "../../../lua/parameters.js";
import { fn, Results, type Table } from "../../../lua/values.js";

/** How many times its own length a pattern can cost the host. */
const MOST_GROWTH = 64;

const toTable = (tm: Tm): Table => ({
  year: tm.year,
  month: tm.month + 1,
  day: tm.day,
  hour: tm.hour,
  min: tm.minute,
  sec: tm.second,
  yday: tm.yearDay + 1,
  wday: tm.weekday + 1,
  isdst: tm.isDst,
});

/** Each gives nil for a time that is too far away. */
export function timeHost(budget: MemoryBudget): Table {
  return {
    fields: fn([number, boolean], (seconds, local) => {
      const tm = breakDown(seconds, local);
      return tm && toTable(tm);
    }),
    /** For a bad pattern, nil and the pattern from its fault on. */
    format: fn([number, boolean, stringBytes], (seconds, local, bytes) => {
      budget.reserve(bytes.length * MOST_GROWTH);
      const pattern = asBuffer(bytes).toString("latin1");
      const invalid = invalidSpecifier(pattern);
      if (invalid) return new Results([undefined, Buffer.from(invalid, "latin1")]);
      const tm = breakDown(seconds, local);
      return tm && Buffer.from(strftime(pattern, tm), "latin1");
    }),
    make: fn(
      [number, number, number, number, number, number, optional(boolean)],
      (year, month, day, hour, minute, second, isDst) => {
        const seconds = makeTime({ year, month: month - 1, day, hour, minute, second }, isDst);
        const tm = breakDown(seconds, true);
        return tm && new Results([seconds, toTable(tm)]);
      },
    ),
  };
}
