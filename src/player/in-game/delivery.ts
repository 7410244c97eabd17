// Hands the injector a plan, writes its files while the game goes on, and stores it for the next launch.
import { dirname } from "node:path";
import { u32s } from "../../base/bytes.js";
import { causeOf, isExpected } from "../../base/errors.js";
import { assemble } from "../../base/files/assemble.js";
import { fewAtOnce } from "../../base/files/at-once.js";
import type { Inputs } from "../../base/files/inputs.js";
import { printable } from "../../base/text/printable.js";
import { encode } from "../../formats/wire.js";
import { CacheEntry } from "../../loader/cache/entry.js";
import { forgetRecord, storeForInjector } from "../../loader/cache/records.js";
import { leaveCache } from "../../loader/cache/use.js";
import type { ServedFile } from "../../loader/plan/served-files.js";
import { tagged } from "../../protocol/log.js";
import { type Launch, STORED_LAUNCH, type StoredLaunch } from "../../protocol/plan.js";
import { PROTOCOL_VERSION } from "../../protocol/version.js";
import type { Caller } from "./caller.js";
import type { Channel } from "./channel.js";
import type { LaunchLog } from "./launch-log.js";
import type { StoredWork, WorkToStore } from "./replay/stored-work.js";
import type { PlayedProfile } from "./profiles.js";
import { factsWithout } from "../../loader/mods/choice-files.js";

export interface Delivery {
  channel: Channel;
  caller: Caller;
  cache: string;
  inputs: Inputs;
  log: LaunchLog;
  files: readonly ServedFile[];
  /** With no file pending. */
  stored: Omit<StoredLaunch, "exe" | "facts" | "log" | "profileKey">;
  profile: PlayedProfile["own"];
  /** Absent where no mod used the game's memory or a DLL. */
  work?: WorkToStore;
}

/** Where a file that jackin builds is kept. */
export const entryFor = (file: ServedFile, cache: string): CacheEntry =>
  new CacheEntry(cache, "files", file.key);

export function deliver({ channel, caller, cache, inputs, log, files, stored, work, profile }: Delivery): {
  answer: Launch;
  finish: () => Promise<void>;
} {
  const entryOf = (file: ServedFile): CacheEntry => entryFor(file, cache);
  const built = files.filter((file) => file.original === undefined);
  CacheEntry.hold(...built.map(entryOf));
  const unwritten = built.filter((file) => !entryOf(file).isWhole());

  const name = caller.planName.replace(".plan", profile?.planEnding ?? ".plan");
  const storeWith = (storedWork?: StoredWork): void =>
    storeForInjector(cache, name, inputs, () =>
      Buffer.concat([
        u32s([PROTOCOL_VERSION]),
        encode(STORED_LAUNCH, {
          ...stored,
          ...storedWork,
          exe: caller.exe,
          facts: profile ? factsWithout(inputs.facts(), profile.choiceFiles) : inputs.facts(),
          profileKey: profile?.key,
          log: log.text,
        }),
      ]),
    );
  const store = (): void => {
    for (const file of built) inputs.addOutput(entryOf(file).path);
    if (!work || work.atOnce) storeWith(work?.atOnce);
    if (inputs.volatile !== undefined)
      log.add(`The host will run again at the next launch, because ${inputs.volatile}.`);
  };
  const storeRehearsed = (): void => {
    if (!work || inputs.volatile !== undefined) return;
    const { rehearsed, note } = work.rehearse();
    if (rehearsed) storeWith(rehearsed);
    else forgetRecord(cache, name);
    channel.send("busy", { milliseconds: 0 });
    channel.send("log", { line: printable(note) });
  };
  // The record is stored before the last file is announced, so that even a game that ends at once leaves one.
  let remaining = unwritten.length;
  if (remaining === 0) store();

  const write = async (file: ServedFile): Promise<void> => {
    try {
      await entryOf(file).build((draft) => assemble(draft, file.pieces()));
    } catch (error) {
      if (!isExpected(error)) throw error;
      log.add(
        tagged("trouble", `cannot write ${file.path} to ${dirname(entryOf(file).path)}: ${causeOf(error)}`),
      );
      inputs.markVolatile(`${file.path} could not be written`);
    }
    if (--remaining === 0) store();
    channel.send("written", {
      path: file.path,
      source: entryOf(file).path,
      isWhole: entryOf(file).isWhole(),
    });
  };

  return {
    answer: { ...stored.launch, pendingFiles: unwritten.map((file) => file.path) },
    async finish() {
      const inTurn = fewAtOnce();
      await Promise.all(unwritten.map((file) => inTurn(() => write(file))));
      storeRehearsed();
      leaveCache(caller.pid);
    },
  };
}
