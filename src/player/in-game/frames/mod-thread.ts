// One live mod's thread, so that a slow or endless one holds up no other.
import { receiveMessageOnPort, workerData } from "node:worker_threads";
import { POLL_MS, Watcher } from "../../../base/files/watch.js";
import { openProcessReader } from "../../../base/files/win32.js";
import type { HudItem } from "../../../game/running/hud.js";
import { LiveMod } from "../../../loader/live/live-mod.js";
import { TimeoutError, withDeadline } from "../../../lua/deadline.js";
import { tagged } from "../../../protocol/log.js";
import { GameMemory } from "./game-memory.js";
import type { Answer, GameFrame, Request, ThreadData } from "./messages.js";
import { bannerOf, packItems } from "./pack-items.js";

/** Arming a deadline starts a thread, which is too slow for every frame. So each one covers many. */
const SHIFT_MS = 1000;
const DEADLINE_SECONDS = 4;
/** Every mod starts its Lua at once, at a low priority, just while the game keeps the processor busiest. */
const LOAD_SECONDS = 30;
const FIRST_DT = 1 / 60;

const data = workerData as ThreadData;
const { description, port, asked, answered, isDeveloperMode } = data;
const { name } = description.mod;

function answer(message: Answer): void {
  port.postMessage(message);
  Atomics.add(answered, 0, 1);
  Atomics.notify(answered, 0);
}

const log = (line: string): void => answer({ log: `[${name}] ${line}` });
const logTrouble = (line: string): void => answer({ log: tagged("trouble", `[${name}] ${line}`) });
const gba = new GameMemory(data.ram, () => openProcessReader(data.pid));
const mod = new LiveMod(description, { ...data, gba, log, logTrouble });
const watcher = new Watcher();
let unanswered: GameFrame | undefined;
let lastSeconds: number | undefined;
let isReloaded = false;
let isOn = true;
let lookAt = 0;

function play(frame: GameFrame): void {
  const started = performance.now();
  const dt = lastSeconds === undefined ? FIRST_DT : frame.seconds - lastSeconds;
  let items: HudItem[] = [];
  [unanswered, lastSeconds] = [frame, frame.seconds];
  const writes = gba.during(frame, () => (items = mod.play({ ...frame, dt })));
  if (isOn && isDeveloperMode && mod.error !== undefined)
    items.push(bannerOf(`${name}: ${mod.error.message}`, data.index % 4));
  const hasFailed = !mod.isRunning && !isDeveloperMode && mod.error !== undefined;
  const played = {
    failure: hasFailed ? `its live part is switched off: ${mod.error?.message}` : undefined,
    items: packItems(items),
    captured: mod.captured,
    loads: frame.loads,
    isReloaded,
    // Half of a frame's writes could leave the game in a state that the mod never meant.
    writes: mod.isRunning ? writes : [],
    isOver: isOn && !mod.isRunning && !isDeveloperMode,
    milliseconds: performance.now() - started,
  };
  [unanswered, isReloaded] = [undefined, false];
  answer({ played });
}

function keepUp(): void {
  mod.saveStorageIfDue();
  if (!isOn || !isDeveloperMode || performance.now() < lookAt) return;
  lookAt = performance.now() + POLL_MS;
  if (!watcher.seesEdit(mod.sources)) return;
  isReloaded = true;
  mod.load();
  if (mod.error === undefined) log("its live part is reloaded");
}

/** By the mod's tick in the overlay. It starts anew, as at a launch, with what it has stored. */
function turn(on: boolean): void {
  if (on === isOn) return;
  isOn = on;
  if (isOn) mod.load();
  else mod.close();
  if (mod.isRunning === isOn) log(`its live part is turned ${isOn ? "on" : "off"}`);
}

function serveShift(): void {
  if (unanswered) play(unanswered);
  for (const end = performance.now() + SHIFT_MS; performance.now() < end; keepUp()) {
    const seen = Atomics.load(asked, 0);
    const request = receiveMessageOnPort(port)?.message as Request | undefined;
    if (!request) Atomics.wait(asked, 0, seen, POLL_MS);
    else if ("frame" in request) play(request.frame);
    else if ("message" in request) mod.receive(request.message);
    else if ("isOn" in request) turn(request.isOn);
    else mod.changeSetting(...request.setting);
  }
}

function within(seconds: number, task: () => void): void {
  try {
    withDeadline(seconds, task);
  } catch (error) {
    if (!(error instanceof TimeoutError)) throw error;
    mod.stop(error);
  }
}

within(LOAD_SECONDS, () => mod.load());
for (;;) within(DEADLINE_SECONDS, serveShift);
