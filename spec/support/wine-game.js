import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { unzipSync } from "fflate";
import { EXE_NAMES } from "../../src/game/installation.js";
import { unpackRelease } from "./release.js";
import { NATIVE_BIN, toWindowsPath, wine } from "./wine.js";
import { temporaryFolder, Workspace } from "./workspace.js";

export const ARCHIVE = "..\\exe\\data\\exe6.dat";
export const OPEN_ARCHIVE = ["open", "kernelbase-w", ARCHIVE];

export const filesUnder = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(join(folder, name)).isFile())
    .sort();

let release;

/** A DLL built from native/test-game/fixtures. */
export const fixture = (name) => fs.readFileSync(join(NATIVE_BIN, `fixture-${name}.dll`));

/** The options of a mod that ships that fixture as `<name>.dll`. */
export const withDll = (name) => ({ unsafe: true, files: { [`${name}.dll`]: fixture(name) } });

/** Lua that makes the stand-in's `hit-points` step see this value. */
export const setHitPoints = (value) => `
  ${findHitPoints}
  chaudloader.unsafe.write_process_memory(hit_points + 1, string.pack("<I4", ${value}))
`;

/** Lua that sets `hit_points` to the address of the stand-in's patchable function. */
export const findHitPoints = String.raw`
  local text = chaudloader.GAME_ENV.sections.text
  local code = chaudloader.unsafe.read_process_memory(text.address, text.size):to_string()
  local hit_points = text.address + code:find("\xB8\x64\x00\x00\x00\xC3", 1, true) - 1
`;

export async function until(condition, what) {
  for (const deadline = Date.now() + 30_000; !condition(); await sleep(25))
    if (Date.now() > deadline) throw new Error(`gave up waiting until ${what}`);
}

const textOf = (path) =>
  fs.statSync(path, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(path, "utf8") : "";

/** One run of the stand-in, and what it recorded. */
class Launch {
  folder = temporaryFolder();

  constructor(game, steps, env) {
    this.game = game;
    this.exit = wine(game.path(game.exeName), [toWindowsPath(this.folder), ...steps.flat().map(String)], {
      cwd: game.exe,
      env: { JACKIN_CACHE_DIR: toWindowsPath(game.cache), ...env },
    });
  }

  async finished() {
    const { status, stderr } = await this.exit;
    expect(status, `the stand-in's exit code\n${this.#context()}${stderr}`).to.equal(0);
    return this;
  }

  /** Resolves once the stand-in has reached its `wait-for` step. */
  waiting() {
    return until(() => this.all("wait-for").length > 0, "the stand-in waits");
  }

  /** The events of one kind, with the bytes of a file that was opened as `served`. */
  all(kind) {
    return this.#lines()
      .map((line) => JSON.parse(line))
      .filter(({ event }) => event === kind)
      .map((event) => ({
        ...event,
        served: event.served && fs.readFileSync(join(this.folder, event.served)),
      }));
  }

  one(kind) {
    const events = this.all(kind);
    expect(events, `${kind} events\n${this.#context()}`).to.have.length(1);
    return events[0];
  }

  #lines() {
    return textOf(join(this.folder, "events.jsonl")).split("\n").slice(0, -1);
  }

  #context() {
    return [...this.#lines(), this.game.log].join("\n");
  }
}

/** The ROM in the archive of an `open` event. */
export const romOf = ({ served }) => Buffer.from(unzipSync(served)["exe6/rom.srl"]);

/** A game whose exe is the stand-in, with the release unzipped beside it. */
export class WineGame extends Workspace {
  cache = temporaryFolder();

  constructor({ volume = "Vol2", exeName = EXE_NAMES[volume], folder = "game", ...description } = {}) {
    super({ volume, ...description }, join(temporaryFolder(), folder));
    this.exeName = exeName;
    this.remove(EXE_NAMES[volume]);
    fs.copyFileSync(join(NATIVE_BIN, "test-game.exe"), this.path(exeName));
    release ??= unpackRelease();
    for (const name of filesUnder(release)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.linkSync(join(release, name), this.path(name));
    }
    this.configure();
  }

  /** Replaces files rather than writing into them, since every game shares the release's. */
  write(files) {
    for (const name of Object.keys(files)) this.remove(name);
    return super.write(files);
  }

  remove(name) {
    fs.rmSync(this.path(name), { force: true });
    return this;
  }

  configure(toml = "", ours = "") {
    return this.write({ "chaudloader.toml": `${toml}\n[jackin]\nlauncher = false\n${ours}\n` });
  }

  /** Runs `action` while no folder of the game's takes a new file, and checks that none did. */
  async whileReadOnly(action) {
    const paths = () => ["", ...fs.readdirSync(this.exe, { recursive: true })].map((name) => this.path(name));
    const snapshot = () => paths().map((path) => [path, fs.statSync(path).mtimeMs]);
    const folders = paths().filter((path) => fs.statSync(path).isDirectory());
    const untouched = snapshot();
    for (const folder of folders) fs.chmodSync(folder, 0o555);
    try {
      await action();
    } finally {
      for (const folder of folders) fs.chmodSync(folder, 0o755);
    }
    expect(snapshot()).to.deep.equal(untouched);
  }

  /** Runs the release's own command, as a player does. */
  async command(...words) {
    const env = { JACKIN_CACHE_DIR: toWindowsPath(this.cache) };
    const { status, stdout, stderr } = await wine("cmd", ["/c", "jackin\\jackin.cmd", ...words], {
      cwd: this.exe,
      env,
    });
    expect(status, stdout + stderr).to.equal(0);
    return stdout;
  }

  /** Resolves once the log has `text` that many times. */
  async logs(text, times = 1) {
    await until(() => this.log.split(text).length > times, `the log says "${text}"`).catch((error) => {
      throw new Error(`${error.message}\n${this.log}`);
    });
  }

  /** Starts the stand-in on steps from native/test-game/steps, each a name or a list with its arguments. */
  start(steps, env = {}) {
    return new Launch(this, steps, env);
  }

  play(steps, env) {
    return this.start(steps, env).finished();
  }

  /** For mods that use the game's memory or a DLL: a launch that lasts until the host has stored what they did. */
  async playUntilStored(env, steps = []) {
    this.remove("jackin.log");
    const end = join(temporaryFolder(), "end");
    const launch = this.start(["start", ...steps, ["wait-for", toWindowsPath(end)]], env);
    await until(
      () => /to the game is stored|no host was started/.test(this.log),
      "the launch is stored",
    ).finally(() => fs.writeFileSync(end, ""));
    return launch.finished();
  }

  get log() {
    return textOf(this.path("jackin.log")).replaceAll("\r\n", "\n");
  }

  get fallbackLog() {
    return textOf(join(this.cache, "jackin.log"));
  }

  printed(mod) {
    const lines = this.log.split("\n").filter((line) => line.includes(`[${mod}] `));
    return lines.map((line) => line.slice(line.indexOf(`[${mod}] `) + `[${mod}] `.length));
  }

  /** Each mod's status, from the report in the log. */
  get statuses() {
    const rows = this.log.matchAll(/ {2}(ok|failed|skipped|disabled) +(\S+) {2}A mod/g);
    return Object.fromEntries(Array.from(rows, ([, status, name]) => [name, status]));
  }

  /** The ids of this game's running hosts, which Wine shows as ordinary processes. */
  hosts() {
    const ownFolder = `\\${basename(dirname(this.root))}\\`;
    return fs.readdirSync("/proc").filter((id) => {
      try {
        const commandLine = fs.readFileSync(`/proc/${id}/cmdline`, "utf8");
        return commandLine.includes(ownFolder) && commandLine.includes("node.exe");
      } catch {
        return false; // Not a process, or one that has just ended.
      }
    });
  }
}
