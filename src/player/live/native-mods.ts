// Native mods as native/injector/chumod_dusk/ takes them.
import { mkdirSync } from "node:fs";
import { bestEffort, JackinError } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { remove } from "../../base/files/move.js";
import { foldName, joinAnyCase, namesIn } from "../../base/files/paths.js";
import { machineOf } from "../../game/game.js";
import type { Installation } from "../../game/installation.js";
import { findMods } from "../../loader/mods/discover.js";
import type { Discovery, Mod } from "../../loader/mods/mod.js";
import { nativeKindOf, openNativeMod } from "../../loader/mods/native.js";
import { record, type Sendable } from "./wire.js";

export function nativeModToWire({ name, manifest, native }: Mod): Sendable {
  const { kind, library, imports, folder = "", toml, facts } = native!;
  return record({ name, kind, library, imports, folder, title: manifest.title, toml, facts });
}

/** Reads one mod afresh, for a reload. */
export function describeNativeMod(
  { exe, mods }: Installation,
  name: string,
  { cache, warn }: Omit<Discovery, "inputs">,
): Sendable {
  const inputs = new Inputs();
  const entry = findMods(mods, { inputs, cache, warn: () => undefined }).find(
    (found) => found.native && foldName(found.name) === foldName(name),
  );
  if (!entry) throw new JackinError(`${name} is no longer in the mods folder; put it back`);
  const machine = machineOf(inputs.open(exe, exe));
  return nativeModToWire(openNativeMod(entry, { inputs, cache, warn, machine, modsFolder: mods }));
}

/** Does now what the injector would do to the mods folder, which would make the stored plan stale at once. */
export function settleModsFolder({ mods }: Installation): void {
  bestEffort(() => remove(joinAnyCase(mods, "reload.flag")));
  if (namesIn(mods).some(nativeKindOf)) bestEffort(() => mkdirSync(joinAnyCase(mods, "log")));
}
