// A launch of the game: runs the mods against the live process and hands the injector its plan.
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BlobStore } from "../cache/blobs.js";
import { cacheProblem } from "../cache/folder.js";
import { pruneCache } from "../cache/prune.js";
import { storeRecord } from "../cache/records.js";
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
import { encode, PROTOCOL_VERSION, record, type Sendable } from "./wire.js";

export interface Launch {
  plan: Sendable;
  /** What is left to do once the game has gone on. */
  finish(): Promise<void>;
}

export function launch(channel: Channel, caller: Caller): Launch {
  const { installation } = caller;
  const logged: string[] = [];
  const log = (line: string): void => {
    logged.push(printable(line));
    channel.notify("log", logged.at(-1)!);
  };
  const inputs = new Inputs(true);
  const config = readConfig(installation.config, inputs);
  if (config.developerMode) channel.notify("console");
  log(`jackin ${packageVersion()} in ${installation.folder}, ${new Date().toISOString()}`);

  const problem = cacheProblem(caller.cache);
  if (problem !== undefined) log(problem);
  const cache = problem === undefined ? caller.cache : join(tmpdir(), "jackin-cache");
  const process = new LiveProcess(channel, caller.pid, caller.text);
  const { report, effects } = runMods({
    game: new Game(installation, inputs),
    process,
    config,
    inputs,
    cache: () => cache,
    modsFolder: installation.mods,
    onModStart: () => channel.notify("busy", Math.ceil(config.timeoutSeconds * 1000)),
    onLog: (mod, line) => log(`[${mod}] ${line}`),
  });
  channel.notify("busy", 0);
  // What the mods printed is in the log already.
  for (const line of reportLines({ ...report, mods: report.mods.map((mod) => ({ ...mod, log: [] })) }))
    log(line);

  const blobs = new BlobStore(cache);
  const files = servedFiles(effects, inputs);
  const built = files.filter((file) => file.original === undefined);
  const unwritten = built.filter((file) => !blobs.has(file.key));
  const { packs, banks, dlls } = toPlan(effects, report, files);
  const planWhileWriting = (pending: readonly ServedFile[]): Sendable =>
    record({
      files: files.map((file) => [
        file.path,
        file.original ?? blobs.pathOf(file.key),
        pending.includes(file),
      ]),
      packs,
      banks,
      dll_mods: [...new Set(dlls.map((dll) => dll.mod))],
      console: config.developerMode,
      log: pending === unwritten ? "" : logged.join("\n"),
    });

  const write = async (file: ServedFile): Promise<void> => {
    try {
      await blobs.build(file);
    } catch (error) {
      if (!isExpected(error)) throw error;
      log(explain(error));
      inputs.markVolatile(`${file.path} could not be written`);
    }
  };
  const announce = (file: ServedFile): void =>
    channel.notify("written", file.path, blobs.pathOf(file.key), blobs.has(file.key));
  const recordPath = join(cache, "runs", caller.planName);
  const store = (): void => {
    for (const file of built) inputs.addOutput(blobs.pathOf(file.key));
    storeRecord(recordPath, inputs, () =>
      encode(
        record({
          version: PROTOCOL_VERSION,
          exe: caller.exe,
          text: caller.text.address,
          facts: inputs.facts(),
          plan: planWhileWriting([]),
        }),
      ),
    );
    if (inputs.volatile !== undefined)
      log(`The mods will run again at the next launch, because ${inputs.volatile}.`);
  };
  // The record is stored before the last file is announced, so that even a game that ends at once leaves one.
  if (unwritten.length === 0) store();

  return {
    plan: planWhileWriting(unwritten),
    async finish() {
      let remaining = unwritten.length;
      await Promise.all(
        unwritten.map(async (file) => {
          await write(file);
          if (--remaining === 0) store();
          announce(file);
        }),
      );
      pruneCache(cache, [recordPath, ...built.map((file) => blobs.pathOf(file.key)), ...inputs.folders()]);
      // A DLL may call back into its mod for as long as the game runs.
      while (process.dlls.isInUse) channel.serveOne();
    },
  };
}
