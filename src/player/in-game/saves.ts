// The backup that goes before a launch.
import { u32s } from "../../base/bytes.js";
import { bestEffort } from "../../base/errors.js";
import { tr, trSome } from "../../base/text/language.js";
import { count, someOf } from "../../base/text/phrases.js";
import { printable } from "../../base/text/printable.js";
import { digestOf } from "../../formats/digest.js";
import { decode, encode } from "../../formats/wire.js";
import { type Installation, OTHER_GAME } from "../../game/installation.js";
import { readRecord, writeRecord } from "../../loader/cache/records.js";
import { type Candidate, isOpened } from "../../loader/mods/candidate.js";
import { tagged } from "../../protocol/log.js";
import { type PlayedMods, SAVES_WATCH, type SavesWatch } from "../../protocol/saves.js";
import { PROTOCOL_VERSION } from "../../protocol/version.js";
import type { SavesOf } from "../saves/steam-saves.js";
import { protectSaves, watchAfterFailure } from "../saves/watch.js";
import type { Caller } from "./caller.js";
import type { Channel } from "./channel.js";

/** Another process may hold the backups' lock for half a minute. */
export const BACKUP_GRACE_MS = 60_000;

export function savesOf(installation: Installation): SavesOf | undefined {
  return installation.volume === OTHER_GAME ? undefined : { volume: installation.volume, installation };
}

export function playedMods(candidates: readonly Candidate[]): PlayedMods {
  const running = candidates.filter(isOpened).filter(({ enabled, problem }) => enabled && !problem);
  const marks = running.map(({ mod, identity }) => [
    mod.name,
    identity.version,
    identity.fingerprint,
    Object.entries(mod.settings).map(([name, value]) => [name, String(value)]),
  ]);
  return {
    digest: digestOf([JSON.stringify(marks)]),
    titles: running.map(({ mod: { manifest } }) => `${manifest.title} ${manifest.version ?? ""}`.trim()),
  };
}

const watchName = ({ planName }: Caller): string => planName.replace(/\..*/, ".saves");

export function lastWatch(caller: Caller): SavesWatch | undefined {
  const bytes = readRecord(caller.cache, watchName(caller));
  const version = u32s([PROTOCOL_VERSION]);
  return bytes?.subarray(0, version.length).equals(version)
    ? decode(SAVES_WATCH, bytes.subarray(version.length))
    : undefined;
}

/** A failure stops no mod. The saves then stay due, so the next launch tries again. Returns news for the player. */
export function backUpSaves(channel: Channel, caller: Caller, played: PlayedMods): string[] {
  const game = savesOf(caller.installation);
  const news: string[] = [];
  if (!game) return news;
  const tell = (line: string): void => channel.send("log", { line: printable(line) });
  const last = lastWatch(caller);
  const remember = (watch: SavesWatch): void => {
    const record = Buffer.concat([u32s([PROTOCOL_VERSION]), encode(SAVES_WATCH, watch)]);
    bestEffort(() => writeRecord(caller.cache, watchName(caller), record));
  };
  channel.send("busy", { milliseconds: BACKUP_GRACE_MS });
  bestEffort(
    () => {
      const { backup, lateRestore, unread, watch } = protectSaves(game, played, last);
      if (lateRestore?.failure) {
        tell(
          tagged(
            "trouble",
            `the interrupted restore of ${lateRestore.id} was not finished: ${lateRestore.failure}`,
          ),
        );
        news.push(tr("A restore of your saves could not be finished. jackin.log says why."));
      } else if (lateRestore) tell(`finished the restore of ${lateRestore.id}, which had been interrupted`);
      for (const cause of unread) tell(tagged("trouble", `not backed up: ${cause}`));
      if (unread.length > 0) news.push(tr("Some of your saves could not be backed up. jackin.log says why."));
      if (backup)
        tell(
          tagged("backed-up", `copied ${count(backup.files.length, "save")} to ${backup.folder}`, backup.id),
        );
      const damaged = backup?.files.filter(({ isDamaged }) => isDamaged).map(({ name }) => name) ?? [];
      if (damaged.length > 0) {
        news.push(
          tr("Damaged saves: {files}. The launcher's Saves page has earlier copies.", {
            files: trSome(damaged),
          }),
        );
        tell(
          tagged(
            "trouble",
            `the checksum of ${someOf(damaged)} fails; the launcher's Saves page has earlier copies`,
          ),
        );
      }
      remember(watch);
    },
    (cause) => {
      remember(watchAfterFailure(played, last));
      tell(tagged("trouble", `the saves were not backed up: ${cause}`));
      news.push(tr("Your saves could not be backed up. jackin.log says why."));
    },
  );
  return news.map(printable);
}

export function backUpIfDue(channel: Channel, caller: Caller, played: PlayedMods): string[] {
  if (!savesOf(caller.installation) || !channel.send("areSavesDue", { played })) return [];
  channel.send("showStep", { step: tr("Backing up your saves…") });
  return backUpSaves(channel, caller, played);
}
