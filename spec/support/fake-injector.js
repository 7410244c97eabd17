// The injector's end of the protocol, in this process, so that the real host can be launched without Wine.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { JackinError } from "../../src/base/errors.js";
import { findChange } from "../../src/base/files/facts.js";
import { fileSource } from "../../src/base/files/source.js";
import { decode } from "../../src/formats/wire.js";
import { installationAt } from "../../src/game/installation.js";
import { SimulatedProcess } from "../../src/game/simulated-process.js";
import { finderIn } from "../../src/loader/hooks/code.js";
import { Channel } from "../../src/player/in-game/channel.js";
import { serveInjector } from "../../src/player/in-game/host.js";
import { STORED_LAUNCH } from "../../src/protocol/plan.js";
import { PROTOCOL_VERSION } from "../../src/protocol/version.js";
import { fakeReplay } from "./fake-replay.js";

const PLAN_NAME = "game.plan";
/** Ends a host that only waits for a DLL to call back. */
const GAME_HAS_ENDED = Symbol("the game has ended");

/** One direction. A reader that finds it empty has `fill` give the other side its turn. */
class Queue {
  bytes = Buffer.alloc(0);

  write(bytes) {
    this.bytes = Buffer.concat([this.bytes, bytes]);
  }

  read(into, fill) {
    while (this.bytes.length === 0) fill();
    const count = this.bytes.copy(into);
    this.bytes = this.bytes.subarray(count);
    return count;
  }
}

/** The choices of a player who changes nothing, but for `changes` by the mod's name. */
export function choicesIn({ mods }, changes = {}) {
  return mods.map(({ name, enabled, combines, isMoved, runsNativeCode }) => ({
    name,
    enabled,
    combines,
    isMoved,
    wasSafe: !runsNativeCode,
    settings: [],
    ...changes[name],
  }));
}

/**
 * One start of the game in a Workspace.
 * - `player(catalog, ask)` is called where the launcher opens, and returns the choices, or undefined to play without
 *   mods. `ask("refresh", { choices })` and the like press the launcher's buttons. By default, it presses Play.
 * - `shift` is how far from its preferred address the exe is loaded.
 * - `dll(injector, packet)` answers for every mod's DLLs, as `fakeDll` does. Without it, none can be loaded.
 */
export class FakeInjector {
  log = [];
  /** Each showing of the launcher, as `{ catalog, countsDown }`. */
  launchers = [];
  /** The `written` notices. */
  written = [];
  /** What the progress window was to say. */
  steps = [];
  hostsStarted = 0;
  /** Every write, allocation, free and DLL call that reached the game, in order. */
  deeds = [];

  constructor(
    game,
    {
      player = (catalog) => choicesIn(catalog),
      shift = 0,
      systemLanguage = "en",
      dll,
      cache = join(game.root, "cache"),
    } = {},
  ) {
    this.systemLanguage = systemLanguage;
    this.exe = installationAt(game.exe).exe;
    this.cache = cache;
    this.dll = dll;
    this.player = player;
    this.shift = shift;
    this.memory = new SimulatedProcess(fileSource(this.exe, readFileSync(this.exe).length));
    const { address = 0, size = 0 } = this.memory.text ?? {};
    this.code = { address: address + shift, size };
  }

  /** What the last launch stored, whether or not it still holds. */
  get stored() {
    const path = join(this.cache, "runs", PLAN_NAME);
    const bytes = existsSync(path) ? readFileSync(path) : undefined;
    return bytes?.readUInt32LE(4) === PROTOCOL_VERSION ? decode(STORED_LAUNCH, bytes.subarray(8)) : undefined;
  }

  /** Whether that holds, by the injector's rules. */
  isWarm() {
    const { stored, code } = this;
    if (!stored || (stored.codeAddress ?? code.address) !== code.address) return false;
    return stored.systemLanguage === this.systemLanguage && findChange(stored.facts) === undefined;
  }

  /** Gives the Launch, from a host unless the stored one holds. Its files are written by then. */
  async launch({ isLauncherSummoned = false, lastSession } = {}) {
    const needsHost =
      isLauncherSummoned || lastSession?.hasNews || !this.isWarm() || this.stored.launcher === "always";
    const work = !needsHost && this.stored.processWork;
    const done = work ? fakeReplay(work, this, this.#handlers()) : undefined;
    const asked =
      (needsHost || done) && (await this.askNewHost("runMods", { isLauncherSummoned, lastSession, done }));
    return asked || this.stored.launch;
  }

  /** Starts a host for one request, as the overlay does too, and waits until that host is done. */
  async askNewHost(name, fields) {
    const toHost = new Queue();
    const toInjector = new Queue();
    let rest;
    let isAnswered = false;
    let takeTurn = () => {
      takeTurn = () => host.serveOne();
      rest = serveInjector(host, () => (address, into) => this.#read(address, into));
    };
    const host = new Channel({
      write: (bytes) => toInjector.write(bytes),
      read: (into) =>
        toHost.read(into, () => {
          if (isAnswered && toInjector.bytes.length === 0) throw GAME_HAS_ENDED;
          injector.serveOne();
        }),
    });
    const injector = new Channel({
      write: (bytes) => toHost.write(bytes),
      read: (into) => toInjector.read(into, () => takeTurn()),
    });
    injector.on(this.#handlers(injector));
    this.hostsStarted++;
    const { exe, cache, code } = this;
    injector.send("hello", {
      exe,
      pid: process.pid,
      code,
      cache,
      planName: PLAN_NAME,
      language: this.systemLanguage,
      systemLanguage: this.systemLanguage,
    });
    const answer = injector.send(name, fields);
    isAnswered = true;
    await rest?.catch((error) => {
      if (error !== GAME_HAS_ENDED) throw error;
    });
    while (toInjector.bytes.length > 0) injector.serveOne();
    return answer;
  }

  #read(address, into) {
    try {
      into.set(this.memory.read(address - this.shift, into.length));
      return true;
    } catch {
      return false;
    }
  }

  #handlers(channel) {
    const { memory, shift } = this;
    const noted = (handler) => (request) => {
      const answer = handler(request);
      this.deeds.push(
        Object.values(request).map((field) =>
          field instanceof Uint8Array ? Buffer.from(field).toString("hex") : field,
        ),
      );
      return answer;
    };
    return {
      log: ({ line }) => this.log.push(line),
      busy() {},
      openConsole() {},
      useLanguage: ({ choice }) => choice || this.systemLanguage,
      showStep: ({ step }) => this.steps.push(step),
      unprotect() {},
      keepOriginalCode: () => void (this.findInCode = finderIn(memory)),
      findInCode: ({ bytes, mask }) => this.findInCode(bytes, mask).map((address) => address + shift),
      writeMemory: noted(({ address, bytes }) => memory.write(address - shift, bytes)),
      allocateCode: noted(({ code }) => memory.allocate(code) + shift),
      freeCode: noted(({ address }) => memory.free(address - shift)),
      openDllState: () => {
        if (!this.dll) throw new JackinError("lua54.dll cannot be loaded");
      },
      callDll: noted(({ packet }) => this.dll(this, Buffer.from(packet))),
      listStamps: () => [],
      findChange: ({ facts }) => findChange(facts),
      areSavesDue: () => true,
      useStoredLaunch: () => this.isWarm() && !this.stored.processWork,
      written: (file) => this.written.push(file),
      showLauncher: (request) => {
        this.launchers.push(request);
        return this.player(request.catalog, (name, fields = {}) => channel.send(name, fields));
      },
    };
  }
}
