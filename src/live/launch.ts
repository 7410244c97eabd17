// A launch of the game: runs the mods against the live process and hands the injector its plan.
import { BlobStore } from "../cache/blobs.js";
import { writableCache } from "../cache/folder.js";
import { explain, isExpected } from "../errors.js";
import { Inputs } from "../files/inputs.js";
import { Game } from "../game/game.js";
import { readConfig } from "../mods/config.js";
import { packageVersion } from "../package.js";
import { toPlan } from "../plan/plan.js";
import { type ServedFile, servedFiles } from "../plan/served-files.js";
import { runMods } from "../runner/run-mods.js";
import { printable } from "../text/printable.js";
import { reportLines } from "../text/report-text.js";
import type { Channel } from "./channel.js";
import { LiveProcess } from "./live-process.js";
import type { Caller } from "./request.js";
import { record, type Sendable } from "./wire.js";

export interface Launch {
  plan: Sendable;
  /** What is left to do once the game has gone on. */
  finish(): Promise<void>;
}

async function writeInBackground(channel: Channel, blobs: BlobStore, file: ServedFile): Promise<void> {
  try {
    await blobs.build(file);
    channel.notify("written", file.path, true);
  } catch (error) {
    if (!isExpected(error)) throw error;
    channel.notify("log", printable(explain(error)));
    channel.notify("written", file.path, false);
  }
}

export function launch(channel: Channel, { installation, pid, text, cache: preferredCache }: Caller): Launch {
  const log = (line: string): void => channel.notify("log", printable(line));
  const inputs = new Inputs();
  const config = readConfig(installation.config, inputs);
  if (config.developerMode) channel.notify("console");
  log(`jackin ${packageVersion()} in ${installation.folder}, ${new Date().toISOString()}`);

  const cache = writableCache(preferredCache, log);
  const process = new LiveProcess(channel, pid, text);
  const { report, effects } = runMods({
    game: new Game(installation, inputs),
    process,
    config,
    inputs,
    cache,
    modsFolder: installation.mods,
    onModStart: () => channel.notify("busy", Math.ceil(config.timeoutSeconds * 1000)),
    onLog: (mod, line) => log(`[${mod}] ${line}`),
  });
  channel.notify("busy", 0);

  const blobs = new BlobStore(cache);
  const files = servedFiles(effects, inputs);
  const unwritten = files.filter((file) => file.original === undefined && !blobs.has(file.key));
  const { packs, banks, dlls } = toPlan(effects, report, files);
  return {
    plan: record({
      files: files.map((file) => [
        file.path,
        file.original ?? blobs.pathOf(file.key),
        unwritten.includes(file),
      ]),
      packs,
      banks,
      dll_mods: [...new Set(dlls.map((dll) => dll.mod))],
      // What the mods printed is in the log already.
      report: reportLines({ ...report, mods: report.mods.map((mod) => ({ ...mod, log: [] })) }).join("\n"),
    }),
    async finish() {
      await Promise.all(unwritten.map((file) => writeInBackground(channel, blobs, file)));
      // A DLL may call back into its mod for as long as the game runs.
      while (process.dlls.isInUse) channel.serveOne();
    },
  };
}
