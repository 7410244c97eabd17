// Writes down a launch's steps. Those that the injector has taken already are answered, and not taken again.
import { JackinError } from "../../../base/errors.js";
import type { ProcessStep } from "../../../protocol/replay.js";
import { areIndependent, NOTHING, type Request, sameRequest, type StepTaker } from "./steps.js";

const MOST_STEPS = 20_000;
const MOST_BYTES = 2 ** 28;

export class Recorder implements StepTaker {
  /** Why the injector could not replay this launch. */
  obstacle: string | undefined;
  /** Last first, by mod, so that a mod that goes astray costs no other. */
  private readonly done = new Map<string, ProcessStep[]>();
  private steps: ProcessStep[] = [];
  private size = 0;
  private isOver = false;

  /** With `isSealed`, nothing beyond the steps that are done happens before `close`. */
  constructor(
    done: readonly ProcessStep[] = [],
    private readonly isSealed = false,
  ) {
    for (const step of done.toReversed()) {
      if (!this.done.has(step.mod)) this.done.set(step.mod, []);
      this.done.get(step.mod)!.push(step);
    }
  }

  take(request: Request, perform: () => Uint8Array): Uint8Array {
    if (this.isOver) return perform();
    try {
      const answer = this.answerFromDone(request) ?? perform();
      this.note(request, answer);
      return answer;
    } catch (error) {
      this.noteFailure(request.mod);
      throw error;
    }
  }

  noteFailure(mod: string): void {
    this.giveUp(`${mod} asked the game for something that failed`);
  }

  noteCallback(mod: string): void {
    if (!this.isOver) this.giveUp(`a DLL calls back into ${mod} while the mods run`);
  }

  /** Once the mods have run. `astray` are those that left out a step which the injector has taken for them. */
  close(): { steps: ProcessStep[]; astray: string[] } {
    this.isOver = true;
    const astray = [...this.done].flatMap(([mod, steps]) => (steps.length > 0 ? mod : []));
    for (const mod of astray) this.giveUp(`${mod} did not do what it did last time`);
    this.done.clear();
    return { steps: this.steps.splice(0), astray };
  }

  private answerFromDone(request: Request): Uint8Array | undefined {
    const steps = this.done.get(request.mod) ?? [];
    if (steps.length === 0 && !this.isSealed) return undefined;
    // Lua walks a table whose keys are addresses in another order once they have moved.
    const at = steps.findLastIndex((step) => sameRequest(step, request) || !areIndependent(step, request));
    const [step] = at < 0 ? [] : steps.splice(at, 1);
    if (!step || !sameRequest(step, request)) {
      this.done.delete(request.mod);
      throw new JackinError("the mod has changed since the game started; start the game again");
    }
    if (step.hasFailed) throw new JackinError(Buffer.from(step.answer).toString());
    return step.answer;
  }

  private note(request: Request, answer: Uint8Array): void {
    this.size += request.bytes.length + answer.length;
    if (this.steps.length === MOST_STEPS || this.size > MOST_BYTES)
      this.giveUp(`${request.mod} does too much with the game's memory for that to be stored`);
    if (this.obstacle !== undefined || this.isSealed) return;
    // Copies, since both may be a Buffer of the mod's, or a view of Lua's memory.
    const copy = (bytes: Uint8Array): Uint8Array => (bytes.length > 0 ? new Uint8Array(bytes) : NOTHING);
    this.steps.push({
      ...request,
      bytes: copy(request.bytes),
      answer: copy(answer),
      pointers: [],
      hasFailed: false,
    });
  }

  private giveUp(reason: string): void {
    this.obstacle ??= reason;
    this.steps = [];
  }
}
