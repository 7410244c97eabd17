// Dates as the C library breaks them down and formats them.
import { zoneName } from "./zone-name.js";

/** `struct tm`, with the full year, and the time that it stands for. Months and days of the year start at 0. */
export interface Tm {
  second: number;
  minute: number;
  hour: number;
  day: number;
  month: number;
  year: number;
  weekday: number;
  yearDay: number;
  isDst: boolean;
  /** Seconds east of Greenwich. */
  offset: number;
  /** Undefined in universal time. */
  localTime: Date | undefined;
}

export type WallClock = Pick<Tm, "year" | "month" | "day" | "hour" | "minute" | "second">;

const DAY_MS = 86_400_000;
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

const pad = (value: number, width = 2, fill = "0"): string => String(value).padStart(width, fill);
/** Unlike Date.UTC, it does not take the years below 100 for the 1900s. */
const midnight = (year: number, month: number, day: number): number =>
  new Date(0).setUTCFullYear(year, month, day);
const dayOfYear = (utc: Date): number =>
  Math.floor((utc.getTime() - midnight(utc.getUTCFullYear(), 0, 1)) / DAY_MS);
const daysSinceMonday = (tm: Tm): number => (tm.weekday + 6) % 7;
/** An ISO week belongs to the year of its Thursday. */
const thursday = (tm: Tm): Date => new Date(midnight(tm.year, 0, 1 + tm.yearDay + 3 - daysSinceMonday(tm)));
const zone = ({ offset }: Tm): string =>
  (offset < 0 ? "-" : "+") +
  pad(Math.floor(Math.abs(offset) / 3600)) +
  pad(Math.floor(Math.abs(offset) / 60) % 60);

/** strftime's conversions in the C locale. A string is a format of its own. */
const CONVERSIONS: Record<string, string | ((tm: Tm) => string | number)> = {
  a: (tm) => WEEKDAYS[tm.weekday]!.slice(0, 3),
  A: (tm) => WEEKDAYS[tm.weekday]!,
  b: (tm) => MONTHS[tm.month]!.slice(0, 3),
  B: (tm) => MONTHS[tm.month]!,
  c: "%a %b %e %T %Y",
  C: (tm) => pad(Math.floor(tm.year / 100)),
  d: (tm) => pad(tm.day),
  D: "%m/%d/%y",
  e: (tm) => pad(tm.day, 2, " "),
  F: "%Y-%m-%d",
  g: (tm) => pad(thursday(tm).getUTCFullYear() % 100),
  G: (tm) => thursday(tm).getUTCFullYear(),
  h: "%b",
  H: (tm) => pad(tm.hour),
  I: (tm) => pad(tm.hour % 12 || 12),
  j: (tm) => pad(tm.yearDay + 1, 3),
  m: (tm) => pad(tm.month + 1),
  M: (tm) => pad(tm.minute),
  n: "\n",
  p: (tm) => (tm.hour < 12 ? "AM" : "PM"),
  r: "%I:%M:%S %p",
  R: "%H:%M",
  S: (tm) => pad(tm.second),
  t: "\t",
  T: "%H:%M:%S",
  u: (tm) => daysSinceMonday(tm) + 1,
  U: (tm) => pad(Math.floor((tm.yearDay + 7 - tm.weekday) / 7)),
  V: (tm) => pad(Math.floor(dayOfYear(thursday(tm)) / 7) + 1),
  w: (tm) => tm.weekday,
  W: (tm) => pad(Math.floor((tm.yearDay + 7 - daysSinceMonday(tm)) / 7)),
  x: "%D",
  X: "%T",
  y: (tm) => pad(tm.year % 100),
  Y: (tm) => tm.year,
  z: zone,
  Z: (tm) => (tm.localTime ? zoneName(tm.localTime, tm.offset) : "GMT"),
  "%": () => "%",
  "#c": "%A, %B %d, %Y %T",
  "#x": "%A, %B %d, %Y",
};

/** What Lua accepts: C99's modifiers, and Windows' `#`, which asks for a long date or no leading zeros. */
const SPECIFIER = /%(E[cCxXyY]|O[deHImMSuUVwWy]|#[cxdHIjmMSUwWyY]|[^]?)/g;

const conversionOf = (specifier: string): (typeof CONVERSIONS)[string] | undefined =>
  CONVERSIONS[specifier] ?? CONVERSIONS[specifier.slice(1)];

/** The pattern from its first specifier that is not one. */
export function invalidSpecifier(pattern: string): string | undefined {
  for (const match of pattern.matchAll(SPECIFIER))
    if (conversionOf(match[1]!) === undefined) return pattern.slice(match.index);
  return undefined;
}

/** The pattern and the result hold a byte a character. */
export function strftime(pattern: string, tm: Tm): string {
  return pattern.replace(SPECIFIER, (_, specifier: string) => {
    const conversion = conversionOf(specifier)!;
    if (typeof conversion === "string") return strftime(conversion, tm);
    const text = Buffer.from(String(conversion(tm))).toString("latin1");
    return specifier.startsWith("#") ? text.replace(/^0+(?=.)/, "") : text;
  });
}

/** In seconds. getTimezoneOffset would round the local mean times of old to a minute. */
function offsetAt(milliseconds: number): number {
  const time = new Date(milliseconds);
  const day = midnight(time.getFullYear(), time.getMonth(), time.getDate());
  return (day - milliseconds) / 1000 + time.getHours() * 3600 + time.getMinutes() * 60 + time.getSeconds();
}

/** The offsets of that year's standard and summer time, which are equal where the clocks do not change. */
function seasonalOffsets(time: Date): [standard: number, summer: number] {
  const offsets = [0, 6].map((month) => offsetAt(midnight(time.getFullYear(), month, 1)));
  return [Math.min(...offsets), Math.max(...offsets)];
}

/** Undefined for a time too far away. */
export function breakDown(seconds: number, local: boolean): Tm | undefined {
  const time = new Date(seconds * 1000);
  const offset = local ? offsetAt(time.getTime()) : 0;
  const wall = new Date(time.getTime() + offset * 1000);
  if (Number.isNaN(wall.getTime())) return undefined;
  return {
    second: wall.getUTCSeconds(),
    minute: wall.getUTCMinutes(),
    hour: wall.getUTCHours(),
    day: wall.getUTCDate(),
    month: wall.getUTCMonth(),
    year: wall.getUTCFullYear(),
    weekday: wall.getUTCDay(),
    yearDay: dayOfYear(wall),
    isDst: local && offset > seasonalOffsets(time)[0],
    offset,
    localTime: local ? time : undefined,
  };
}

/** mktime: fields may overflow, and `isDst` says which clock they were read from. NaN for a time too far away. */
export function makeTime(clock: WallClock, isDst: boolean | undefined): number {
  const wall =
    midnight(clock.year, clock.month, clock.day) / 1000 +
    clock.hour * 3600 +
    clock.minute * 60 +
    clock.second;
  // A time that the clocks skip or repeat is read as it was before they changed.
  const [before, after] = [-DAY_MS, DAY_MS].map((shift) => offsetAt(wall * 1000 + shift)) as [number, number];
  const offset = [before, after].find((offset) => offsetAt((wall - offset) * 1000) === offset) ?? before;
  const [standard, summer] = seasonalOffsets(new Date(wall * 1000));
  if (isDst === undefined || isDst === offset > standard) return wall - offset;
  return wall - (isDst ? (summer > standard ? summer : offset + 3600) : standard);
}
