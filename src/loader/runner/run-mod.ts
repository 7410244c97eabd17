import type { ByteSource } from "../../base/bytes.js";
import { aboutMod, type Diagnostic, errorOf, noteOf, type Warn } from "../../base/diagnostic.js";
import { bestEffort, explain, isExpected, JackinError } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { InterruptedError } from "../../base/interrupt.js";
import { toLuaSource } from "../../base/text/decode.js";
import { cut } from "../../base/text/phrases.js";
import type { Game } from "../../game/game.js";
import { TimeoutError, withDeadline } from "../../lua/deadline.js";
import type { Engine } from "../../lua/engine.js";
import { isRefusedAllocation, machineRefusal } from "../../lua/machine-memory.js";
import { MemoryBudget } from "../../lua/memory-budget.js";
import { errorAt, LuaError, OutOfMemoryError, splitPlace } from "../../lua/errors.js";
import { LuaState } from "../../lua/state.js";
import type { InitContext } from "../api/context.js";
import { installGlobals } from "../api/globals.js";
import { ModLog } from "../api/mod-log.js";
import { readModFile } from "../api/modfiles.js";
import { ExitRequest } from "../api/stdlib/os.js";
import { tryHooks } from "../hooks/first-look.js";
import type { ModFolder } from "../mod-files/folder.js";
import type { Saves } from "../mod-files/saved-folder.js";
import type { LoaderFiles } from "../mods/loader-files.js";
import { ENTRY_POINT } from "../mods/manifest.js";
import { type Mod, partOf } from "../mods/mod.js";
import { NO_ENTRY_POINT } from "../mods/parts/init.js";
import { troubleOf } from "../mods/trouble.js";
import type { ModReport } from "../plan/report.js";
import { checkSounds } from "../plan/sound-checks.js";
import { type Effects, Transaction } from "../plan/transaction.js";

export const DEFAULT_MEMORY_LIMIT = 2 ** 30;

/** What all mods of one run share. */
export interface Session {
  game: Game;
  effects: Effects;
  inputs: Inputs;
  loaderFiles: LoaderFiles;
  engine: Engine;
  timeoutSeconds: number;
  memoryLimit: number;
  warn: Warn;
  onLog?: (mod: string, line: string) => void;
}

/** One mod's turn. */
export interface Job {
  mod: Mod;
  saves: Saves;
  keepPartial: boolean;
  combine: boolean;
  openFolder(): ModFolder;
}

export type Outcome = Pick<ModReport, "log" | "traceback" | "cached" | "hooks"> & { failure?: Diagnostic };

function prepare(context: InitContext): void {
  if (!context.folder.isFile(ENTRY_POINT)) throw new JackinError(NO_ENTRY_POINT);
  installGlobals(context);
}

function runEntryPoint(context: InitContext): void {
  const { lua } = context;
  lua.call(lua.compile(toLuaSource(readModFile(context, ENTRY_POINT)), `@${ENTRY_POINT}`), []);
}

function failureOf(step: (context: InitContext) => void, context: InitContext): JackinError | undefined {
  try {
    step(context);
    return undefined;
  } catch (error) {
    // Anything unexpected has unwound through Lua's own frames, so the state is dropped unclosed.
    if (!isExpected(error)) throw error;
    return error instanceof JackinError ? error : new JackinError(explain(error));
  }
}

/** Runs the mod in a fresh state and returns why it failed, if it did. */
function execute(
  base: Omit<InitContext, "lua">,
  { engine, timeoutSeconds }: Session,
  keepPartial: boolean,
): JackinError | undefined {
  const { mod, process } = base;
  if (mod.manifest.unsafe && engine.unsafeRefusal) return new JackinError(engine.unsafeRefusal);
  if (mod.manifest.unsafe) process.prepareForUnsafeMod?.();
  if (!partOf(mod, "init")) return undefined;
  let lua: LuaState | undefined;
  try {
    // Loading the engine and the runtime takes none of the mod's time.
    const context = { ...base, lua: (lua = new LuaState(engine, base.budget)) };
    const unprepared = failureOf(prepare, context);
    return withDeadline(timeoutSeconds, () => {
      const failure = unprepared ?? failureOf(runEntryPoint, context);
      if (failure && !keepPartial) process.dlls?.disconnect(mod.name);
      // Finalizers are the mod's code too, and run within its time.
      if (!process.dlls?.isConnected(mod.name)) context.lua.close();
      return failure;
    });
  } catch (error) {
    if (error instanceof InterruptedError)
      throw new InterruptedError(`interrupted while running ${mod.name}; nothing was written`);
    process.dlls?.disconnect(mod.name);
    process.recover?.();
    base.markVolatile("was stopped");
    if (error instanceof TimeoutError || error instanceof ExitRequest) {
      const failure = errorAt(error.message, lua?.interruptedCalls() ?? [], ENTRY_POINT);
      if (error instanceof TimeoutError) failure.limit = "time";
      return failure;
    }
    if (isRefusedAllocation(error))
      return Object.assign(new LuaError(`${ENTRY_POINT}: ${machineRefusal()}`), { limit: "memory" as const });
    return new JackinError(
      `${ENTRY_POINT}: the Lua engine stopped (${String(error)}); look for runaway recursion or memory use`,
    );
  }
}

const LONGEST_ERROR = 10_000;

/** Lua gives no place for running out of memory, and a mod may raise a message of any length. */
function describe(failure: JackinError, budget: MemoryBudget): Diagnostic {
  const { message } = failure;
  const values = failure instanceof LuaError && failure.limit ? { limit: failure.limit } : undefined;
  if (failure instanceof OutOfMemoryError)
    return errorOf("lua-error", `${ENTRY_POINT}: ${budget.ranOut ? machineRefusal() : message}`, {
      file: ENTRY_POINT,
      values,
    });
  const whole = cut(message, LONGEST_ERROR);
  const { file, line, rest = whole } = splitPlace(whole) ?? {};
  return errorOf("lua-error", rest, { file, line, values });
}

export function transactionFor({ mod, combine }: Job, session: Session): Transaction {
  const warn = aboutMod(mod.name, session.warn);
  return new Transaction(session.effects, mod.name, new MemoryBudget(session.memoryLimit), warn, combine);
}

/** Before the commit, so that the warnings are replayed with the mod's run. */
function warnOfSounds(job: Job, transaction: Transaction, { sounds }: Game): void {
  let folder: ModFolder | undefined;
  const open = (file: string): ByteSource => (folder ??= job.openFolder()).open(file).source;
  checkSounds(transaction.audio.added, open, sounds, (warning) => transaction.warn(warning));
}

/** Runs one mod in the transaction, and ends that. Nothing that the mod does makes this throw. */
export function runMod(job: Job, transaction: Transaction, session: Session): Outcome {
  const { mod, keepPartial } = job;
  const { game, inputs, effects } = session;
  const { budget } = transaction;
  const markVolatile = (because: string): void =>
    inputs.markVolatile(`${mod.name} ${because}`, `it ${because}`);
  const log = new ModLog((line) => session.onLog?.(mod.name, line));
  const deferred: (() => void)[] = [];
  let failure: JackinError | undefined;
  let folder: ModFolder | undefined;
  let hooks: string[] | undefined;
  try {
    folder = job.openFolder();
    failure = execute(
      {
        phase: "init",
        mod,
        game,
        inputs,
        budget,
        transaction,
        log,
        folder,
        loaderFiles: session.loaderFiles,
        process: effects.process,
        deadline: Date.now() + session.timeoutSeconds * 1000,
        markVolatile,
        warn: (warning) => transaction.warn(warning),
        defer: (release) => deferred.push(release),
      },
      session,
      keepPartial,
    );
    if (!failure && partOf(mod, "hooks")) {
      ({ failure, hooks } = tryHooks(
        { ...session, mod, folder, process: effects.process, markVolatile },
        log,
      ));
      if (failure && !keepPartial) effects.process.dlls?.disconnect(mod.name);
    }
  } catch (error) {
    failure = new JackinError(troubleOf(error, inputs));
  } finally {
    if (budget.ranOut) markVolatile("ran out of memory");
    budget.lift();
    for (const release of deferred) release();
    folder?.keepSaves();
    log.flush();
  }

  bestEffort(
    () => inputs.mayHaveWritten && transaction.audio.confirm(),
    (cause) => (failure ??= new JackinError(`${ENTRY_POINT}: ${cause}`)),
  );
  try {
    if (!failure || keepPartial) warnOfSounds(job, transaction, game);
    if (!failure) transaction.commit();
  } catch (error) {
    failure = new JackinError(troubleOf(error, inputs));
  }
  if (!failure) return { log: log.lines, ...(hooks && { hooks }) };
  const notes = [...transaction.memory.failureNotes, ...transaction.dlls.failureNotes];
  if (keepPartial)
    notes.push(
      noteOf("kept-partial", "What it did before the error is kept, because keep_partial lists it."),
    );
  else if (!transaction.isEmpty) {
    notes.push(
      noteOf(
        "rolled-back",
        `Its changes were rolled back. To keep them, add keep_partial = [${JSON.stringify(mod.name)}] under [jackin] in chaudloader.toml.`,
      ),
    );
  }
  if (keepPartial) transaction.commit();
  else transaction.rollBack();
  const traceback =
    failure instanceof LuaError && failure.traceback.length > 0 ? { traceback: failure.traceback } : {};
  return {
    failure: {
      ...(failure.diagnostic ?? describe(failure, budget)),
      ...(notes.length > 0 && { notes }),
    },
    log: log.lines,
    ...traceback,
  };
}
