// Which backups stay. Every list here has the newest first.
import { type Backup, keyOfSave } from "./store.js";

const MOST_RECENT = 20;
/** So that an evening of trying mods does not push out last week. */
const MOST_DAYS = 14;

/** The last that was made before jackin had run any mod. The very first counts, since jackin had run none. */
export function beforeAnyMod(backups: readonly Backup[]): Backup | undefined {
  const firstModded = backups.findLastIndex(
    ({ mods }, index) => index < backups.length - 1 && mods?.length !== 0,
  );
  return backups[firstModded + 1];
}

/** For each key, the first backup that has it. */
function firstWithEach(backups: readonly Backup[], keysOf: (backup: Backup) => string[]): Backup[] {
  const firsts = new Map<string, Backup>();
  for (const backup of backups)
    for (const key of keysOf(backup)) if (!firsts.has(key)) firsts.set(key, backup);
  return [...firsts.values()];
}

export function backupsToRemove(backups: readonly Backup[]): Backup[] {
  const goodSaves = ({ files }: Backup): string[] => files.filter((file) => !file.isDamaged).map(keyOfSave);
  const accounts = ({ files }: Backup): string[] => files.map(({ steam, account }) => `${steam}\0${account}`);
  const good = backups.filter(({ files }) => files.every((file) => !file.isDamaged));
  const latestOfEachDay = (some: readonly Backup[]): Backup[] =>
    firstWithEach(some, ({ time }) => [new Date(time).toDateString()]).slice(0, MOST_DAYS);
  const unmodded = beforeAnyMod(backups);
  const kept = new Set([
    // Those with a damaged save take no place from those without.
    ...[backups, good].flatMap((some) => [...some.slice(0, MOST_RECENT), ...latestOfEachDay(some)]),
    ...firstWithEach(backups, goodSaves),
    ...firstWithEach(backups.toReversed(), accounts),
    unmodded,
  ]);
  // Without the first modded one, a later backup with the mods off again would pass for one from before any.
  if (unmodded && beforeAnyMod(backups.filter((backup) => kept.has(backup))) !== unmodded)
    kept.add(backups[backups.indexOf(unmodded) - 1]);
  return backups.filter((backup) => !kept.has(backup));
}
