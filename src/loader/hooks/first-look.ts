// Runs the lines of a hooks.lua before the game does, so that a mod whose places are not there fails whole.
import { type Diagnostic, errorOf } from "../../base/diagnostic.js";
import { isExpected } from "../../base/errors.js";
import { InterruptedError } from "../../base/interrupt.js";
import type { GameProcess } from "../../game/process.js";
import { TimeoutError, withDeadline } from "../../lua/deadline.js";
import { splitPlace } from "../../lua/errors.js";
import type { ModLog } from "../api/mod-log.js";
import { codeOf } from "./code.js";
import { HooksError, type HooksOptions, HooksState, type Place } from "./hooks-state.js";
import { Machine } from "./machine.js";

const MOST_PRINTED = 2 ** 20;

export interface Look extends Pick<HooksOptions, "mod" | "folder" | "game" | "engine"> {
  process: Partial<GameProcess>;
  timeoutSeconds: number;
  markVolatile?: (because: string) => void;
}

/** No handler runs, and nothing is written. */
export function lookAtHooks(look: Look): { places: Place[]; printed: string[]; failure?: HooksError } {
  const printed: string[] = [];
  let room = MOST_PRINTED;
  const log = (line: string): void => void ((room -= line.length) >= 0 && printed.push(line));
  const state = new HooksState({
    ...look,
    order: 0,
    code: codeOf(look.process),
    machine: new Machine(),
    log,
  });
  let places: Place[] = [];
  try {
    withDeadline(look.timeoutSeconds, () => {
      try {
        state.start();
      } catch (error) {
        if (!(error instanceof HooksError)) throw error;
      }
      places = state.describe();
    });
    state.close();
  } catch (error) {
    if (error instanceof InterruptedError) throw error;
    look.process.recover?.();
    look.markVolatile?.("was stopped");
    const isWorded = error instanceof TimeoutError || isExpected(error);
    state.stoppedBy(isWorded ? error.message : `the Lua engine stopped (${String(error)})`);
  }
  return { places, printed, failure: state.error };
}

export function diagnosticOf({ message, code = "lua-error" }: HooksError): Diagnostic {
  const { file, line, rest = message } = splitPlace(message) ?? {};
  const remedy = code === "misfit" ? { remedy: "look for a version of the mod for this game update" } : {};
  return errorOf(code, rest, { file, line, ...remedy });
}

/** For a mod's turn in a run. What the file prints is logged only if it fails, since otherwise the game runs it again. */
export function tryHooks(look: Look, log: ModLog): { hooks?: string[]; failure?: HooksError } {
  const { places, printed, failure } = lookAtHooks(look);
  if (failure) {
    log.flush();
    for (const line of printed) log.write(`${line}\n`);
    return { failure: Object.assign(failure, { diagnostic: diagnosticOf(failure) }) };
  }
  // The injector knows one folder only.
  look.folder.exposeOnDisk();
  return { hooks: places.flatMap(({ hooks }) => hooks) };
}
