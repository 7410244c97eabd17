// What a stored launch says of the mods' steps.
import { u32s } from "../../../base/bytes.js";
import { crc32 } from "../../../base/crc32.js";
import { partOf } from "../../../loader/mods/mod.js";
import type { StoredLaunch } from "../../../protocol/plan.js";
import type { ProcessStep } from "../../../protocol/replay.js";
import { dllSideChunks } from "../injected-process.js";
import { findMoves, type RecordedRun } from "./rehearsal.js";
import { setupOf } from "./revival.js";

export type StoredWork = Pick<StoredLaunch, "codeAddress" | "processWork">;

export interface WorkToStore {
  /** Holds while nothing moves, and needs no rehearsal. Absent where something always does. */
  atOnce?: StoredWork;
  /** Takes about as long as the mods did, so it is for when the game has gone on. It may find that nothing can be stored. */
  rehearse(): { rehearsed?: StoredWork; note: string };
}

function storedWorkOf(recorded: RecordedRun, steps: readonly ProcessStep[], isMovable: boolean): StoredWork {
  const { code, run } = recorded;
  return {
    codeAddress: isMovable ? undefined : code.address,
    processWork: {
      steps: steps.map((step) =>
        step.kind === "read" ? { ...step, answer: u32s([crc32(step.answer)]) } : step,
      ),
      codeAddress: code.address,
      keepsOriginalCode: run.modSet.candidates.some(
        ({ enabled, mod }) => enabled && mod && partOf(mod, "hooks"),
      ),
      dllChunks: steps.some(({ kind }) => kind === "callDll") ? dllSideChunks() : [],
      setup: setupOf(recorded, run.modSet),
    },
  };
}

function rehearseInTurn(recorded: RecordedRun): ReturnType<WorkToStore["rehearse"]> {
  const anywhere = findMoves(recorded, true);
  if (Array.isArray(anywhere)) {
    const note = "What the mods did to the game is stored, and holds wherever the exe is loaded.";
    return { rehearsed: storedWorkOf(recorded, anywhere, true), note };
  }
  const inPlace = findMoves(recorded, false);
  if (Array.isArray(inPlace)) {
    const note = `What the mods did to the game is stored until the exe moves, because what ${anywhere.culprit} does with its address cannot be moved.`;
    return { rehearsed: storedWorkOf(recorded, inPlace, false), note };
  }
  return {
    note: `The host will run again at the next launch, because what ${inPlace.culprit} does with an address cannot be moved.`,
  };
}

export function workToStore(recorded: RecordedRun): WorkToStore {
  const allocates = recorded.steps.some(({ kind }) => kind === "allocate");
  return {
    atOnce: allocates ? undefined : storedWorkOf(recorded, recorded.steps, false),
    rehearse() {
      const outcome = rehearseInTurn(recorded);
      // They may hold a copy of the game's code, and a host with DLLs lives as long as the game.
      recorded.steps.length = 0;
      return outcome;
    },
  };
}
