// The live host's main thread. It hands each frame to the mods that are idle, and answers with what they drew.
import { constants, setPriority } from "node:os";
import { join } from "node:path";
import { deserialize } from "node:v8";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { bestEffort } from "../../../base/errors.js";
import { packageRoot } from "../../../base/package.js";
import { printable } from "../../../base/text/printable.js";
import { COPY_SIZE } from "../../../game/running/gba.js";
import { CONTROL_COUNT, FIRST_BUTTON } from "../../../game/running/input.js";
import type { LiveDescription } from "../../../loader/live/description.js";
import type { Choices } from "../../../protocol/catalog.js";
import type { FrameAnswer, PlayedFrame, SentFrame } from "../../../protocol/frames.js";
import { tagged } from "../../../protocol/log.js";
import { parseSetting } from "../../manager/save.js";
import type { Channel } from "../channel.js";
import {
  type Answer,
  type GameFrame,
  type LivePlan,
  type Played,
  type Request,
  type ThreadData,
} from "./messages.js";
import { packItems } from "./pack-items.js";

/** Half a frame. A mod that takes longer is not waited for, and is shown a frame later. */
const PATIENCE_MS = 8;

const sharedCounter = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

class ModThread {
  isBusy = false;
  isOver = false;
  isQuick = false;
  /** The answer that holds its last writes. It gets no frame from before they landed, or it would undo them. */
  awaitedAnswer = 0;
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly ram = new Uint8Array(new SharedArrayBuffer(COPY_SIZE));
  private readonly asked = sharedCounter();
  private crash: Played | undefined;

  constructor(
    readonly description: LiveDescription,
    shared: Omit<ThreadData, "description" | "port" | "ram" | "asked">,
    private readonly log: (line: string) => void,
  ) {
    const { port1, port2 } = new MessageChannel();
    const workerData: ThreadData = { ...shared, description, port: port2, ram: this.ram, asked: this.asked };
    this.port = port1;
    this.worker = new Worker(join(packageRoot, "dist/live.cjs"), {
      workerData,
      transferList: [port2],
      stdout: true,
      stderr: true,
    });
    this.worker.on("error", (error) => {
      const failure = `its live part is switched off: ${error.message}`;
      log(tagged("trouble", `[${description.mod.name}] ${failure}`));
      this.crash = {
        failure,
        items: packItems([]),
        writes: [],
        captured: [],
        loads: 0,
        isReloaded: false,
        isOver: true,
        milliseconds: 0,
      };
    });
  }

  ask(request: Request): void {
    this.port.postMessage(request);
    Atomics.add(this.asked, 0, 1);
    Atomics.notify(this.asked, 0);
  }

  start(frame: GameFrame, ram: Uint8Array): void {
    if (frame.game !== undefined) this.ram.set(ram);
    this.isBusy = true;
    this.ask({ frame });
  }

  /** The frame that it has finished since the last call, if any. */
  collect(): Played | undefined {
    let played = this.crash;
    for (let next; (next = receiveMessageOnPort(this.port));) {
      const answer = next.message as Answer;
      if ("log" in answer) this.log(answer.log);
      else played = answer.played;
    }
    if (!played || this.isOver) return undefined;
    [this.isBusy, this.isOver, this.isQuick] = [false, played.isOver, played.milliseconds < PATIENCE_MS];
    if (played.isOver) void this.worker.terminate();
    return played;
  }
}

export class LiveHost {
  private readonly threads: ModThread[];
  private readonly answered = sharedCounter();
  private readonly ram = new Uint8Array(COPY_SIZE);
  private answers = 0;
  private down = new Uint8Array(CONTROL_COUNT);
  private readonly presses = new Uint8Array(CONTROL_COUNT);

  constructor(channel: Channel, setup: Uint8Array, pid: number) {
    const { mods, ...rest } = deserialize(setup) as LivePlan;
    // Busy mods must not take the processor from the game.
    bestEffort(() => setPriority(constants.priority.PRIORITY_BELOW_NORMAL));
    const log = (line: string): void => channel.send("log", { line: printable(line) });
    this.threads = mods.map(
      (mod, index) => new ModThread(mod, { ...rest, index, pid, answered: this.answered }, log),
    );
  }

  /** native/injector/launch/live_lua.cpp is the other half. */
  frame(sent: SentFrame): FrameAnswer {
    const { microseconds, game, loads, base, extent, landedAnswers } = sent;
    for (const { offset, bytes } of sent.changes) this.ram.set(bytes, offset);
    this.followChoices(sent.choices);
    // A copy, since a view would take all of the frame's bytes to the thread.
    for (const { mod, bytes } of sent.messages) this.threadOf(mod)?.ask({ message: new Uint8Array(bytes) });
    this.noteInput(sent);
    const { down, presses } = this;
    const frame = { game, loads, base, extent, down, presses, seconds: microseconds / 1e6 };
    const results: PlayedFrame[] = [];
    this.answers++;
    const collect = (): void =>
      this.threads.forEach((thread, index) => {
        const played = thread.collect();
        if (!played) return;
        if (played.writes.length > 0) thread.awaitedAnswer = this.answers;
        const writes = played.writes.map(([address, bytes]) => ({ address, bytes }));
        results.push({ ...played, mod: index, writes });
      });
    collect();
    const started = this.threads.filter(
      ({ isBusy, isOver, awaitedAnswer }) => !isBusy && !isOver && awaitedAnswer <= landedAnswers,
    );
    for (const thread of started) thread.start(frame, this.ram);
    for (const end = performance.now() + PATIENCE_MS; ;) {
      const seen = Atomics.load(this.answered, 0);
      collect();
      if (performance.now() >= end || !started.some(({ isBusy, isQuick }) => isBusy && isQuick)) break;
      Atomics.wait(this.answered, 0, seen, end - performance.now());
    }
    return { played: results, goesOn: this.threads.some(({ isOver }) => !isOver) };
  }

  private threadOf(mod: string): ModThread | undefined {
    return this.threads.find(({ description, isOver }) => description.mod.name === mod && !isOver);
  }

  private noteInput({ keys, keyPresses, buttons }: SentFrame): void {
    const before = this.down;
    this.down = new Uint8Array(CONTROL_COUNT);
    this.down.set(keys);
    this.down.set(buttons, FIRST_BUTTON);
    this.presses.set(keyPresses);
    for (let button = FIRST_BUTTON; button < CONTROL_COUNT; button++)
      if (this.down[button] && !before[button]) this.presses[button]!++;
  }

  private followChoices(choices: Choices): void {
    for (const { name, enabled, settings } of choices) {
      const thread = this.threadOf(name);
      for (const [key, text] of thread ? settings : []) {
        const setting = thread!.description.mod.manifest.settings.find((declared) => declared.name === key);
        // Half-typed values are passed over; saving one says what is wrong with it.
        if (setting) bestEffort(() => thread!.ask({ setting: [key, parseSetting(setting, text, name)] }));
      }
      thread?.ask({ isOn: enabled });
    }
  }
}
