// A DLL of a launch that had no host calls back into its mod. The mod's Lua state is made then, by running its
// Lua against the steps that the injector took.
import { deserialize, serialize } from "node:v8";
import { printable } from "../../../base/text/printable.js";
import { ModSet } from "../../../loader/mods/resolve.js";
import type { SettingValues } from "../../../loader/mods/settings.js";
import { runMods } from "../../../loader/runner/run-mods.js";
import type { ProcessStep } from "../../../protocol/replay.js";
import type { Caller } from "../caller.js";
import type { Channel } from "../channel.js";
import { InjectedProcess } from "../injected-process.js";
import { Recorder } from "./recorder.js";
import { type Rerun, settingsFor } from "./rerun.js";
import { throughSteps } from "./steps.js";

/** The player's choices as they were at the launch, since the overlay may have changed them by then. */
interface Setup extends Pick<Rerun, "cache" | "context" | "config"> {
  settings: Map<string, SettingValues>;
}

export function setupOf({ cache, context, config }: Rerun, { candidates }: ModSet): Uint8Array {
  const settings = new Map(
    candidates.flatMap(({ enabled, entry, mod }) =>
      enabled && mod ? [[entry.name, mod.settings] as const] : [],
    ),
  );
  return serialize({ cache, context, config, settings } satisfies Setup);
}

export function revive(channel: Channel, caller: Caller, stored: Uint8Array, done: ProcessStep[]): void {
  const setup = deserialize(stored) as Setup;
  const settings = settingsFor({ ...setup, channel, installation: caller.installation });
  const running = new Set(setup.settings.keys());
  const modSet = new ModSet(settings, { named: running, running });
  for (const { entry, mod } of modSet.candidates)
    if (mod) mod.settings = setup.settings.get(entry.name) ?? mod.settings;

  const real = new InjectedProcess(channel, caller);
  const recorder = new Recorder(done, true);
  const tell = (line: string): void => channel.send("log", { line: printable(line) });
  let isRevived = false;
  const { report } = runMods({
    ...settings,
    modSet,
    // A hooks.lua has long found its places, and patched them.
    process: { ...throughSteps(real, recorder), findInCode: undefined, prepareForUnsafeMod: undefined },
    // The launch has logged the rest.
    onLog: (mod, line) => isRevived && tell(`[${mod}] ${line}`),
  });
  for (const mod of recorder.close().astray) real.dlls.disconnect(mod);
  for (const mod of new Set(done.flatMap(({ kind, mod }) => (kind === "callDll" ? mod : [])))) {
    const why =
      report.mods.find(({ name }) => name === mod)?.error ?? "it has changed since the game started";
    if (!real.dlls.isConnected(mod)) tell(`the DLLs of ${mod} cannot call back into it: ${why}`);
  }
  isRevived = true;
  channel.send("busy", { milliseconds: 0 });
}
