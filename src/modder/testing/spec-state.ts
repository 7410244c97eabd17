// One visit to a spec file, in a Lua state and a copy of the mod that nothing else shares.
import { join } from "node:path";
import { textOf } from "../../base/diagnostic.js";
import { explain, isExpected } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { discard } from "../../base/files/move.js";
import { InterruptedError } from "../../base/interrupt.js";
import { toLuaSource } from "../../base/text/decode.js";
import { didYouMean } from "../../base/text/phrases.js";
import type { Game } from "../../game/game.js";
import { SimulatedProcess } from "../../game/simulated-process.js";
import type { InitContext } from "../../loader/api/context.js";
import { installGlobals } from "../../loader/api/globals.js";
import { contents } from "../../loader/api/lua-buffer.js";
import { ModLog } from "../../loader/api/mod-log.js";
import { readModFile } from "../../loader/api/modfiles.js";
import { ExitRequest } from "../../loader/api/stdlib/os.js";
import { ModFolder } from "../../loader/mod-files/folder.js";
import { LoaderFiles } from "../../loader/mods/loader-files.js";
import { Effects, Transaction } from "../../loader/plan/transaction.js";
import { DEFAULT_MEMORY_LIMIT } from "../../loader/runner/run-mod.js";
import { TimeoutError, withDeadline } from "../../lua/deadline.js";
import { chooseEngine } from "../../lua/engines.js";
import { callsIn } from "../../lua/errors.js";
import { MemoryBudget } from "../../lua/memory-budget.js";
import { boolean, listOf, number, optional, text } from "../../lua/parameters.js";
import { LuaState } from "../../lua/state.js";
import { fn, type Table } from "../../lua/values.js";
import { copyMod } from "./copy-mod.js";
import { newGameFunction, StubStoppedError } from "./game-api.js";
import { hexDiff } from "./hex-diff.js";
import type { TestContext } from "./played-game.js";
import type { TestFailure, TestResult } from "./results.js";
import { loadStubLibrary } from "./stub-link.js";
import { scratchFolder } from "./subject.js";

/** Lets a looping mod reach its own time limit first, so that the failure names the mod. */
const GRACE_SECONDS = 1;

export interface SpecSession extends TestContext {
  timeoutSeconds: number;
  /** What the spec file's own `chaudloader` table works on, with `exe` folders of its own. */
  openGame: (folder: string, inputs: Inputs) => Game;
}

export interface DeclaredTest extends Pick<TestResult, "groups" | "name" | "line"> {
  id: string;
  isPending: boolean;
}

export interface Visit {
  declared: DeclaredTest[];
  failure?: TestFailure;
  isPending: boolean;
  output: string[];
}

function runSuite(
  context: InitContext,
  host: Table,
  testContext: TestContext,
  file: string,
  id?: string,
): void {
  const { lua } = context;
  const compare = lua.runLibrary(
    "testing/compare.lua",
    fn([contents, contents], hexDiff),
    fn([contents, contents], (expected, actual) => testContext.text.difference(expected, actual)),
  );
  const tpl = fn([text, optional(text), optional(text)], (snippet, game, database) =>
    testContext.text.compile(snippet, { game }, database),
  );
  const assert = lua.runLibrary("testing/assert.lua", compare, fn([text, listOf(text)], didYouMean));
  const flatten = lua.runLibrary("testing/data.lua");
  const newGame = newGameFunction(context, loadStubLibrary(lua, flatten), flatten, testContext);
  const suite = lua.runLibrary(
    "testing/suite.lua",
    { ...host, file, new_game: newGame, tpl },
    assert,
    flatten,
    compare,
  );
  installGlobals(context);
  lua.call(suite, [lua.compile(toLuaSource(readModFile(context, file)), `@${file}`), id]);
}

function whyStopped(error: unknown, seconds: number): string {
  if (error instanceof InterruptedError) throw error;
  if (error instanceof TimeoutError)
    return `timed out after ${seconds} s; look for an endless loop, or allow more time with --timeout`;
  if (isExpected(error)) return explain(error);
  if (error instanceof StubStoppedError || error instanceof ExitRequest) return error.message;
  return `the Lua engine stopped (${String(error)}); look for runaway recursion or memory use`;
}

/** Runs the test with that id, or with none lists the tests. Nothing that the file does makes this throw. */
export function visitSpec(session: SpecSession, file: string, id?: string): Visit {
  const { subject, timeoutSeconds } = session;
  const log = new ModLog();
  const visit: Visit = { declared: [], isPending: false, output: log.lines };
  let lua: LuaState | undefined;
  const host: Table = {
    found: fn([text, listOf(text), text, optional(number), boolean], (id, groups, name, line, isPending) => {
      visit.declared.push({ id, groups, name, line, isPending });
    }),
    fail: fn([text, optional(number), optional(text)], (raised, line, calls = "") => {
      const { message, traceback } = lua!.hints.addTo(raised, callsIn(calls));
      visit.failure = { message, line, traceback };
    }),
    pend: fn([], () => void (visit.isPending = true)),
  };

  const folder = scratchFolder(session.folder);
  const deferred: (() => void)[] = [];
  try {
    const mod = { ...subject, root: join(folder, "exe", "mods", subject.name) };
    copyMod(subject, mod.root, mod.manifest.unsafe);
    const inputs = new Inputs();
    const game = session.openGame(folder, inputs);
    const process = new SimulatedProcess(game.exe);
    const budget = new MemoryBudget(DEFAULT_MEMORY_LIMIT);
    const onLog = (name: string, line: string): void => log.write(`[${name}] ${line}\n`);
    const deadline = Date.now() + timeoutSeconds * 1000;
    const seconds = timeoutSeconds + GRACE_SECONDS;
    withDeadline(seconds, () => {
      const context: InitContext = {
        phase: "init",
        mod,
        game,
        inputs,
        process,
        budget,
        log,
        lua: (lua = new LuaState(chooseEngine(session.engine), budget)),
        folder: new ModFolder(mod.root, inputs, !mod.manifest.unsafe),
        loaderFiles: new LoaderFiles(join(mod.root, ".."), [mod.root], game.installation.config),
        transaction: new Transaction(new Effects(process), mod.name, budget, () => undefined),
        deadline: Date.now() + seconds * 1000,
        warn: (warning) => log.writeRow([`warning: ${textOf(warning)}`]),
        markVolatile: () => undefined,
        defer: (release) => deferred.push(release),
      };
      runSuite(context, host, { ...session, folder, onLog, defer: context.defer, deadline }, file, id);
      context.lua.close();
    });
  } catch (error) {
    const message = whyStopped(error, timeoutSeconds);
    const wasCutOff = error instanceof TimeoutError || !isExpected(error);
    visit.failure ??= { message, traceback: wasCutOff ? lua?.interruptedCalls() : undefined };
  } finally {
    for (const release of deferred) release();
    log.flush();
    discard(folder);
  }
  return visit;
}
