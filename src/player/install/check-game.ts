// The doctor's checks of the game's archives, the config and the mods. No mod is run.
import { join } from "node:path";
import { type Diagnostic, errorOf, noteOf, textOf, textWithMod } from "../../base/diagnostic.js";
import { diagnose, explain, isExpected } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { cacheFolder, namesIn } from "../../base/files/paths.js";
import { someOf } from "../../base/text/phrases.js";
import { isFolderEntry, readZipDirectory } from "../../formats/zip-directory.js";
import { streamZipEntry } from "../../formats/zip-entry.js";
import { VERIFY_GAME_FILES } from "../../game/archive.js";
import { Game, MODDABLE_ARCHIVE } from "../../game/game.js";
import type { Installation } from "../../game/installation.js";
import { type Config, DEFAULT_CONFIG, readConfig } from "../../loader/config/config.js";
import { ModSet } from "../../loader/mods/resolve.js";
import { collisionsIn } from "../manager/effects.js";
import { readState } from "../manager/state.js";

const REORDER =
  "the later mod wins; move one in the launcher, or set order under [jackin] in chaudloader.toml";
const MEND_CONFIG = "mend chaudloader.toml, or start the game, whose launcher offers a new one";

const asNote = (warning: Diagnostic): Diagnostic =>
  noteOf(warning.code, textWithMod(warning), { mod: warning.mod, values: warning.values });

/** Turns a check's failure into a problem, so that the other checks still run. */
export function attempt(remedy: string, check: () => Diagnostic[], subject = ""): Diagnostic[] {
  try {
    return check();
  } catch (error) {
    if (!isExpected(error)) throw error;
    return [errorOf(diagnose(error).code, subject + explain(error), { remedy })];
  }
}

export function checkArchives({ data }: Installation, onProgress?: (step: string) => void): Diagnostic[] {
  const names = namesIn(data).filter((name) => MODDABLE_ARCHIVE.test(name));
  if (names.length === 0)
    return [
      errorOf("game-files", `${data} holds none of the game's archives`, { remedy: VERIFY_GAME_FILES }),
    ];
  const readThrough = (name: string): Diagnostic[] => {
    onProgress?.(`Checking ${name}`);
    const source = new Inputs().open(join(data, name), "it");
    for (const entry of readZipDirectory(source).entries)
      if (!isFolderEntry(entry)) streamZipEntry(source, entry, () => undefined);
    return [];
  };
  return names.flatMap((name) => attempt(VERIFY_GAME_FILES, () => readThrough(name), `data/${name}: `));
}

/** The failures and collisions of the last run, among the mods that would run again. */
function checkLastRun(installation: Installation, modSet: ModSet): Diagnostic[] {
  const state = readState(installation);
  const collisions = collisionsIn(modSet, state);
  const running = modSet.candidates
    .filter((mod) => mod.enabled && !modSet.problemOf(mod))
    .map(({ entry }) => entry.name);
  return running.flatMap((name) => {
    const error = state?.failures.get(name);
    if (error !== undefined)
      return noteOf("last-launch", `mod ${name} failed when it last ran: ${textOf(error)}`, {
        mod: name,
        remedy: 'update the mod, or turn it off with "jackin disable"',
      });
    return (collisions.get(name) ?? [])
      .filter(({ winner, other }) => winner === name && running.includes(other))
      .map(({ other, places, remedy = REORDER }) =>
        noteOf("conflict", `mod ${name} overwrites ${other} in ${someOf(places)}`, {
          mod: name,
          values: { other },
          remedy,
        }),
      );
  });
}

function checkMods(installation: Installation, config: Config): Diagnostic[] {
  const inputs = new Inputs();
  const modSet = new ModSet({
    inputs,
    config,
    cache: cacheFolder,
    game: new Game(installation, inputs),
    modsFolder: installation.mods,
  });
  const findings = modSet.candidates.flatMap((candidate) => {
    const { name } = candidate.entry;
    if (!candidate.enabled)
      return noteOf("disabled", `mod ${name} is off`, {
        mod: name,
        remedy: 'turn it on with "jackin enable"',
      });
    const reason = modSet.problemOf(candidate);
    if (reason?.severity === "note")
      return noteOf(reason.code, `mod ${name} is skipped: ${textOf(reason)}`, {
        mod: name,
        values: reason.values,
      });
    return reason
      ? errorOf(reason.code, `mod ${name} cannot load: ${textOf(reason)}`, {
          mod: name,
          values: reason.values,
          remedy: 'download the mod again, or turn it off with "jackin disable"',
        })
      : [];
  });
  return [...findings, ...modSet.warnings.map(asNote), ...checkLastRun(installation, modSet)];
}

export function checkConfigAndMods(installation: Installation): Diagnostic[] {
  let config = DEFAULT_CONFIG;
  const findings = attempt(MEND_CONFIG, () => {
    config = readConfig(installation.config, new Inputs());
    return config.warnings.map(asNote);
  });
  return [...findings, ...attempt("make sure that you may read it", () => checkMods(installation, config))];
}
