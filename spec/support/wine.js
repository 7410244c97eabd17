import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { packageRoot } from "../../src/base/package.js";
import { ensureWinePackages } from "../../src/tooling/native-packages.js";
import { startDisplay } from "./screen.js";

export { NATIVE_BIN } from "../../src/tooling/native-sources.js";

// A Wine server draws on one display and ends with its owner, so each of mocha's workers has its own.
const WORKER = Number(process.env.MOCHA_WORKER_ID ?? 0);
const PREFIX =
  resolve(packageRoot, process.env.JACKIN_WINE_PREFIX ?? "build/wine-prefix") + (WORKER ? `-${WORKER}` : "");
const READY_MARK = join(PREFIX, ".ready");

// Wine settles on a display with its first program, whichever test starts that, and Direct3D needs one.
process.env.DISPLAY = await startDisplay();

export function toWindowsPath(path) {
  return `Z:${resolve(path).replaceAll("/", "\\")}`;
}

/**
 * Debian's Wine has no preloader to keep 0x7ffe0000 free, and one start in some thousands ends with status 1
 * because Linux has put the heap there. Containers may forbid turning that randomness off.
 */
const FIXED_HEAP = spawnSync("setarch", ["-R", "true"]).status === 0 ? ["setarch", "-R"] : [];
const [WINE, ...WINE_WORDS] = [...FIXED_HEAP, "wine"];

function startWine() {
  ensureWinePackages();
  const env = {
    ...process.env,
    WINEPREFIX: PREFIX,
    // Wine says on this channel why it could not start a program.
    WINEDEBUG: "-all,err+virtual",
    // Wine's own drawing thread is killed inside Mesa when a program ends with a Direct3D device alive, and
    // about one such end in ten then crashes or hangs. Without that thread, the caller draws.
    WINE_D3D_CONFIG: "csmt=0",
    // Disabled: the offers to install Mono and Gecko, desktop menu entries, and the crash dialog.
    WINEDLLOVERRIDES: "dxgi=n,b;mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
    LC_ALL: "C.UTF-8",
  };
  const options = { env, stdio: "ignore" };
  fs.mkdirSync(PREFIX, { recursive: true });
  // The server opens every file. Under root it must obey their permissions, as a player's does.
  const asPlayer =
    process.getuid() === 0
      ? [
          "setpriv",
          "--bounding-set=-dac_override,-dac_read_search",
          "--inh-caps=-dac_override,-dac_read_search",
        ]
      : [];
  const [program, ...words] = [...asPlayer, "wineserver", "--persistent"];
  spawnSync(program, words, options);
  process.on("exit", () => spawnSync("wineserver", ["-k"], options));
  process.once("SIGINT", () => process.exit(130));
  // Mocha ends its workers so, which by default runs no exit handler.
  process.once("SIGTERM", () => process.exit(143));
  if (!fs.existsSync(READY_MARK)) {
    execFileSync(WINE, [...WINE_WORDS, "winecfg", "-v", "win10"], options);
    fs.writeFileSync(READY_MARK, "");
  }
  // Wine's services start with the first program and keep its output open, so it must not be a test's.
  execFileSync(WINE, [...WINE_WORDS, "cmd", "/c", "exit"], options);
  return env;
}

let environment;

/** The environment of a Windows 10 prefix, whose server runs until this process ends. */
export function wineEnv() {
  environment ??= startWine();
  return { ...environment };
}

/** The environment with one more DLL override, such as `d3d11=` to disable that DLL. */
export const withOverride = (override) => ({ WINEDLLOVERRIDES: `${wineEnv().WINEDLLOVERRIDES};${override}` });

/**
 * Runs a Windows program to its end; rejects if that takes longer than `timeout` milliseconds.
 * `status` is its exit code, or the name of the signal that ended it.
 */
export async function wine(exe, args = [], { cwd, env, timeout = 60_000 } = {}) {
  const fullEnv = { ...wineEnv(), ...env };
  // Files, because node.exe cannot use the sockets that Node gives a child as pipes.
  const folder = fs.mkdtempSync(join(tmpdir(), "jackin-wine-"));
  const paths = ["stdout", "stderr"].map((name) => join(folder, name));
  const outputs = paths.map((path) => fs.openSync(path, "a"));
  try {
    const options = { cwd, env: fullEnv, stdio: ["ignore", ...outputs], timeout, killSignal: "SIGKILL" };
    const child = spawn(WINE, [...WINE_WORDS, exe, ...args], options);
    const [code, signal] = await once(child, "exit");
    const [stdout, stderr] = paths.map((path) => fs.readFileSync(path, "utf8"));
    if (child.killed) throw new Error(`${exe} did not end within ${timeout} ms\n${stdout}${stderr}`);
    return { status: signal ?? code, stdout, stderr };
  } finally {
    outputs.forEach((output) => fs.closeSync(output));
    fs.rmSync(folder, { recursive: true });
  }
}
