// A launch of the game: the launcher, then the mods against its process.
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UsageError } from "../../base/errors.js";
import { BulkStamps } from "../../base/files/bulk-stamps.js";
import { Inputs } from "../../base/files/inputs.js";
import { packageVersion } from "../../base/package.js";
import { inEnglish, tr } from "../../base/text/language.js";
import { printable } from "../../base/text/printable.js";
import { encode } from "../../formats/wire.js";
import { Game } from "../../game/game.js";
import { noteUseOfCompiledCode, saveCompiledCode } from "../../loader/cache/compiled-code.js";
import { forgetRecord } from "../../loader/cache/records.js";
import { recallIn } from "../../loader/cache/recall.js";
import { cacheProblem } from "../../loader/cache/folder.js";
import { type Config, readConfig } from "../../loader/config/config.js";
import { luaHooksOf } from "../../loader/hooks/library.js";
import { ModSet } from "../../loader/mods/resolve.js";
import { toPlan } from "../../loader/plan/plan.js";
import { reportLines } from "../../loader/plan/report-text.js";
import { servedFiles } from "../../loader/plan/served-files.js";
import { runMods, type RunSettings } from "../../loader/runner/run-mods.js";
import { CATALOG } from "../../protocol/catalog.js";
import { tagged } from "../../protocol/log.js";
import type { BodyOf } from "../../protocol/message.js";
import type { TO_HOST } from "../../protocol/messages.js";
import type { Launch, StoredLaunch } from "../../protocol/plan.js";
import { configOrProblem, forbidsLauncher } from "../manager/broken-config.js";
import { crashMarkerOf, crashRemedy, crashSummary, forgetCrash, readCrash } from "../manager/crash-notice.js";
import { noteRun } from "../manager/last-run.js";
import { newsOf, sinceLastGood } from "../manager/last-session.js";
import { lineupOf } from "../manager/lineup.js";
import { Manager } from "../manager/manager.js";
import { backupRequests } from "./backup-list.js";
import type { Caller } from "./caller.js";
import type { Channel } from "./channel.js";
import { deliver, entryFor } from "./delivery.js";
import { liveLuaOf } from "./frames/messages.js";
import { followChoice } from "./language.js";
import { LaunchLog } from "./launch-log.js";
import { type Consultation, consultPlayer } from "./launcher.js";
import { InjectedProcess } from "./injected-process.js";
import { carryOverIniFiles, makeFoldersFor, settleModsFolder, withStartOptions } from "./native-mods.js";
import { Recorder } from "./replay/recorder.js";
import { throughSteps } from "./replay/steps.js";
import { workToStore } from "./replay/stored-work.js";
import { backUpIfDue, playedMods, savesOf } from "./saves.js";
import { noteLineup } from "../profiles/last-good.js";
import { shown } from "./shown-catalog.js";
import { planNamesOf, playedProfile } from "./profiles.js";
import { playOf, rememberPlay } from "../../loader/plan/fingerprint.js";

interface Outcome {
  /** Absent where the stored launch holds. */
  answer?: Launch;
  /** What is left to do once the game has gone on. */
  finish?: () => Promise<void>;
}

interface Resolved {
  sources: Pick<RunSettings, "game" | "config" | "inputs" | "cache" | "modsFolder">;
  modSet: ModSet;
}

/** Unpacking a large zip is silent work, so the injector is asked to wait that much longer. */
const UNZIP_GRACE_MS = 60_000;

const NO_MODS: Launch = {
  plan: { files: [], packs: [], banks: [], dlls: [], native: [] },
  pendingFiles: [],
  packMods: [],
  bankMods: [],
  news: [],
};

export function usableCache({ cache }: Caller, log: LaunchLog): string {
  const problem = cacheProblem(cache);
  if (problem === undefined) return cache;
  log.add(problem);
  return join(tmpdir(), "jackin-cache");
}

const launcherMode = ({ launcher, disableAutostart }: Config): StoredLaunch["launcher"] =>
  !launcher ? "never" : disableAutostart ? "always" : "onRequest";

export function launch(channel: Channel, caller: Caller, request: BodyOf<typeof TO_HOST.runMods>): Outcome {
  const { isLauncherSummoned: isSummoned, lastSession, done } = request;
  const { installation } = caller;
  const log = new LaunchLog(channel);
  const firstConfig = configOrProblem(installation.config);
  const isBroken = firstConfig instanceof UsageError;
  if (isBroken && forbidsLauncher(installation.config)) throw firstConfig;
  if (!isBroken && firstConfig.developerMode) channel.send("openConsole", {});
  if (!isBroken) followChoice(channel, firstConfig.language);
  log.add(`jackin ${packageVersion()} in ${installation.folder}, ${new Date().toISOString()}`);
  const cache = usableCache(caller, log);
  if (done) for (const name of planNamesOf(caller)) forgetRecord(cache, name);
  const zipCache = (): string => {
    channel.send("busy", { milliseconds: UNZIP_GRACE_MS });
    return cache;
  };
  settleModsFolder(installation);
  const look = (): { inputs: Inputs; game: Game } => {
    const bulk = new BulkStamps((folder) => channel.send("listStamps", { folder }));
    const inputs = new Inputs(true, bulk);
    return { inputs, game: new Game(installation, inputs, recallIn(cache)) };
  };
  const first = look();

  // Not through `log`, which a warm launch would show again.
  const tell = (line: string): void => channel.send("log", { line });
  const crash = readCrash(installation);
  if (crash) tell(inEnglish(() => crashSummary(crash)));
  channel.on(backupRequests(channel, caller));
  const asksPlayer = !done && (isBroken || firstConfig.launcher);
  const {
    wasShown,
    isWithoutMods,
    override,
    modSet: undisturbed,
  }: Consultation = asksPlayer
    ? consultPlayer(channel, { ...first, cache: zipCache, crash, lastSession }, isSummoned, log.add)
    : { wasShown: false };
  if (isWithoutMods) {
    const news = backUpIfDue(channel, caller, playedMods([]));
    tell(tagged("gave-up", "the player asked, so the game starts without mods this once"));
    return { answer: { ...NO_MODS, news } };
  }
  if (crash && !wasShown) tell(crashRemedy(crash));
  if (crash) forgetCrash(installation);
  if (!override && wasShown && channel.send("useStoredLaunch", {})) return {};

  const resolve = ({ inputs, game }: typeof first, known?: ModSet): Resolved => {
    const config = { ...readConfig(installation.config, inputs), ...override?.lists };
    const sources = { game, config, inputs, cache: zipCache, modsFolder: installation.mods };
    return { sources, modSet: known ?? new ModSet({ ...sources, withDisabled: true }) };
  };
  // The launcher may have changed the config, the settings and the mods.
  const found = resolve(asksPlayer && !undisturbed ? look() : first, undisturbed);
  const { sources, modSet } = makeFoldersFor(found.modSet, installation) ? resolve(look()) : found;
  const { game, config, inputs } = sources;
  followChoice(channel, config.language);
  // The stored plan holds only until the next crash.
  inputs.stat(crashMarkerOf(installation));
  if (override) inputs.markVolatile(override.reason);
  modSet.known.remember("in the game");
  const today = { game, config, modSet };
  const profile = playedProfile(today, inputs);
  if (profile.name) log.add(`the profile is ${profile.name}`);
  const played = playedMods(modSet.candidates);
  const newsOfSaves = backUpIfDue(channel, caller, played);

  const process = new InjectedProcess(channel, caller);
  const recorder = new Recorder(done);
  const context = ["in the game", caller.exe];
  const run = runMods({
    ...sources,
    modSet,
    process: throughSteps(process, recorder),
    modCache: {
      folder: cache,
      context,
      // The injector looks, because under Wine it is ten times as quick as Node.
      findChange: (facts) => channel.send("findChange", { facts }),
    },
    onModStart(mod, because) {
      tell(printable(`the mod ${mod} runs, because ${because}`));
      tell(printable(tagged("mod-running", `running the mod ${mod}`, mod)));
      channel.send("showStep", { step: printable(tr("Running {mod}…", { mod })) });
      channel.send("busy", { milliseconds: Math.ceil(config.timeoutSeconds * 1000) });
    },
    onLog: (mod, line) => log.add(`[${mod}] ${line}`),
  });
  const { report, effects, nativeMods, liveMods, hookingMods, roots } = run;
  const { steps } = recorder.close();
  if (recorder.obstacle !== undefined) inputs.markVolatile(recorder.obstacle);
  tell(tagged("planned", "the mods have run"));
  const play = (report.play = playOf(report, effects, today, inputs, cache));
  rememberPlay(play, cache, today, inputs);
  // What the mods printed is in the log already.
  reportLines({ ...report, mods: report.mods.map((mod) => ({ ...mod, log: [] })) }).forEach(log.add);

  carryOverIniFiles(installation, modSet);
  const { state, mustTell } = noteRun(installation, config, report, modSet, lastSession);
  if (mustTell) inputs.markVolatile("the launcher has a failure to show");
  const { overlayKey } = config;
  const files = servedFiles(effects, game);
  const plan = toPlan(effects, files, nativeMods, (file) => entryFor(file, cache).path);
  const catalog = new Manager({ ...sources, modSet, state }).asRunning();
  const lineup = lineupOf(catalog, game.exeCrc32, report.mods);
  if (profile.name) noteLineup({ installation, cache: () => cache }, profile.name, lineup);
  if (crash && !wasShown && lastSession?.lastGood)
    tell(inEnglish(() => sinceLastGood(lastSession, lineup).words));
  const news = newsOf(lineup, new Set(state.failures.keys()), lastSession);
  const stored = {
    codeAddress: effects.usedCodeAddress,
    launcher: launcherMode(config),
    opensConsole: config.developerMode,
    languageChoice: config.language ?? "",
    systemLanguage: caller.systemLanguage,
    played: savesOf(installation) && played,
    launch: {
      plan: { ...plan, native: withStartOptions(plan.native, { ...sources, modSet }) },
      pendingFiles: [],
      lineup,
      ...effects.audio.needs(),
      news: [...(profile.name ? [tr("Profile: {name}", { name: profile.name })] : []), ...news.lasting],
      live: liveLuaOf({
        installation,
        roots,
        mods: liveMods,
        exeCrc32: game.exeCrc32,
        isDeveloperMode: config.developerMode,
      }),
      hooks: luaHooksOf(hookingMods, game, config.developerMode),
      overlay: overlayKey && {
        key: overlayKey.code,
        keyName: overlayKey.name,
        catalog: encode(CATALOG, shown({ ...catalog, fingerprint: play.fingerprint })),
      },
    },
  };
  channel.send("busy", { milliseconds: 0 });
  noteUseOfCompiledCode();
  const recorded = { channel, installation, cache, context, config, run, game, code: caller.code, steps };
  const work = steps.length > 0 && inputs.volatile === undefined ? workToStore(recorded) : undefined;
  const delivery = deliver({
    channel,
    caller,
    cache,
    inputs,
    log,
    files,
    stored,
    work,
    profile: profile.own,
  });
  return {
    answer: {
      ...delivery.answer,
      news: [
        ...(crash && !wasShown ? [crashSummary(crash)] : []),
        ...news.once,
        ...delivery.answer.news,
        ...newsOfSaves,
      ],
    },
    async finish() {
      await delivery.finish();
      saveCompiledCode();
      // A DLL may call back into its mod for as long as the game runs.
      while (process.dlls.isInUse) channel.serveOne();
    },
  };
}
