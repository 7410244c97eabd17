// Learns whether a launch's steps still hold at other addresses, by running its Lua again with the process moved.
// Nothing here reaches the game.
import { bestEffort, JackinError } from "../../../base/errors.js";
import { Inputs } from "../../../base/files/inputs.js";
import { decode, encode, i64 } from "../../../formats/wire.js";
import type { DllLink, GameProcess, MemoryRange } from "../../../game/process.js";
import { SimulatedProcess } from "../../../game/simulated-process.js";
import { servedFiles } from "../../../loader/plan/served-files.js";
import { type ModsRun, runMods, type RunSettings } from "../../../loader/runner/run-mods.js";
import type { ProcessStep } from "../../../protocol/replay.js";
import { layoutsOf, type Rehearsed, withBases } from "./moves.js";
import { type Rerun, settingsFor } from "./rerun.js";
import { type Request, sameShape, type StepTaker, throughSteps } from "./steps.js";

export interface RecordedRun extends Rerun {
  run: ModsRun;
  game: RunSettings["game"];
  code: MemoryRange;
  steps: ProcessStep[];
}

/** The steps with their bases, or who stands in the way. */
export type Verdict = ProcessStep[] | { culprit: string };

const SOME_MOD = "a mod";

function absent(): never {
  throw new JackinError("a rehearsal has no game");
}

/** A mod marks itself volatile just before it writes a file or runs a command, which a rehearsal must not do. */
class PureInputs extends Inputs {
  override markVolatile(reason: string, ownReason?: string): never {
    super.markVolatile(reason, ownReason);
    return absent();
  }
}

/** Gives each request the answer that the launch got at that point. */
class Prompter implements StepTaker {
  readonly requests: Request[] = [];
  /** The first mod that asked for something else. */
  astray: string | undefined;
  private allocations = 0;

  constructor(
    private readonly steps: readonly ProcessStep[],
    private readonly shifts: readonly number[],
  ) {}

  take(request: Request): Uint8Array {
    const step = this.steps[this.requests.length];
    if (!step || !sameShape(step, request)) this.astray ??= request.mod;
    if (!step || this.astray !== undefined) return absent();
    this.requests.push({ ...request, bytes: new Uint8Array(request.bytes) });
    if (step.kind !== "allocate") return new Uint8Array(step.answer);
    return encode(i64, decode(i64, step.answer) + this.shifts[++this.allocations]!);
  }
}

function emptyProcess(text: MemoryRange): GameProcess & { dlls: DllLink } {
  const connected = new Set<string>();
  return {
    text,
    canMove: true,
    isPacked: false,
    read: absent,
    write: absent,
    allocate: absent,
    free: absent,
    dlls: {
      connect: (mod) => void connected.add(mod),
      send: absent,
      // So that finalizers run, or not, as they did.
      isConnected: (mod) => connected.has(mod),
      disconnect: (mod) => void connected.delete(mod),
    },
  };
}

/** All that a run comes to beside its steps, by whom it is owed to. */
function outcomeOf(
  { report, effects }: ModsRun,
  game: RunSettings["game"],
): [mod: string, outcome: string][] {
  const files = servedFiles(effects, game).map(({ path, key }) => [path, key]);
  return [
    ...report.mods.map(({ name, status, error, log }): [string, string] => [
      name,
      JSON.stringify([status, error, log]),
    ]),
    [SOME_MOD, JSON.stringify([files, effects.dlls])],
  ];
}

function rehearse(recorded: RecordedRun, shifts: number[]): Rehearsed | string {
  const { run, game, code, steps } = recorded;
  const prompter = new Prompter(steps, shifts);
  const process = throughSteps(emptyProcess({ ...code, address: code.address + shifts[0]! }), prompter);
  const settings = settingsFor(recorded, new PureInputs());
  let outcome: ReturnType<typeof outcomeOf> = [];
  bestEffort(
    () => (outcome = outcomeOf(runMods({ ...settings, modSet: run.modSet, process }), settings.game)),
  );
  const { requests, astray } = prompter;
  const [other] = outcomeOf(run, game).find(([, was], index) => was !== outcome[index]?.[1]) ?? [];
  return (
    astray ??
    steps[requests.length]?.mod ??
    other ??
    (settings.inputs.volatile === undefined ? { shifts, requests } : SOME_MOD)
  );
}

/** Allocations always move. The exe's code does if `movesCode`. */
export function findMoves(recorded: RecordedRun, movesCode: boolean): Verdict {
  const { game, code, steps } = recorded;
  let preferredCode: number | undefined;
  bestEffort(() => (preferredCode = new SimulatedProcess(game.exe).text?.address));
  const allocations = steps
    .filter(({ kind }) => kind === "allocate")
    .map(({ answer, bytes }) => ({ address: decode(i64, answer), size: bytes.length }));
  const rehearsals: Rehearsed[] = [];
  for (const shifts of layoutsOf([code, ...allocations], movesCode, preferredCode)) {
    const rehearsed = rehearse(recorded, shifts);
    if (typeof rehearsed === "string") return { culprit: rehearsed };
    rehearsals.push(rehearsed);
  }
  const moved = steps.map((step, index) => withBases(step, index, rehearsals));
  const stuck = steps[moved.indexOf(undefined)];
  return stuck ? { culprit: stuck.mod } : (moved as ProcessStep[]);
}
