// Dates as the C library breaks them down and formats them.

/** `struct tm`, a 32-bit word a field. */
export const TM_FIELDS = [
  "second",
  "minute",
  "hour",
  "day",
  "month",
  "year",
  "weekday",
  "yearDay",
  "isDst",
  "offset",
] as const;
export type Tm = Record<(typeof TM_FIELDS)[number], number>;

const DAY_MS = 86_400_000;
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

const pad = (value: number, width = 2, fill = "0"): string => String(value).padStart(width, fill);
const dayOfYear = (utc: Date): number =>
  Math.floor((utc.getTime() - Date.UTC(utc.getUTCFullYear(), 0)) / DAY_MS);
const daysSinceMonday = (tm: Tm): number => (tm.weekday + 6) % 7;
/** An ISO week belongs to the year of its Thursday. */
const thursday = (tm: Tm): Date =>
  new Date(Date.UTC(tm.year + 1900, 0, 1 + tm.yearDay + 3 - daysSinceMonday(tm)));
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
  C: (tm) => pad(Math.floor((tm.year + 1900) / 100)),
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
  y: (tm) => pad((tm.year + 1900) % 100),
  Y: (tm) => tm.year + 1900,
  z: zone,
  Z: (tm) => (tm.offset === 0 ? "UTC" : zone(tm)),
  "%": () => "%",
};

export function strftime(pattern: string, tm: Tm): string {
  return pattern.replace(/%[EO]?(.)/g, (_, letter: string) => {
    const conversion = CONVERSIONS[letter] ?? "";
    return typeof conversion === "string" ? strftime(conversion, tm) : String(conversion(tm));
  });
}

export function breakDown(time: Date, local: boolean): Tm {
  const offset = local ? -time.getTimezoneOffset() * 60 : 0;
  const wall = new Date(time.getTime() + offset * 1000);
  const winter = Math.max(...[0, 6].map((month) => new Date(time.getFullYear(), month).getTimezoneOffset()));
  return {
    second: wall.getUTCSeconds(),
    minute: wall.getUTCMinutes(),
    hour: wall.getUTCHours(),
    day: wall.getUTCDate(),
    month: wall.getUTCMonth(),
    year: wall.getUTCFullYear() - 1900,
    weekday: wall.getUTCDay(),
    yearDay: dayOfYear(wall),
    isDst: Number(local && time.getTimezoneOffset() < winter),
    offset,
  };
}
