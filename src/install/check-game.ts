// The doctor's checks of the game's archives, the config and the mods. No mod is run.
import { join } from "node:path";
import { explain, isExpected } from "../errors.js";
import { Inputs } from "../files/inputs.js";
import { cacheFolder, namesIn } from "../files/paths.js";
import { isFolderEntry, readZipDirectory } from "../formats/zip-directory.js";
import { streamZipEntry } from "../formats/zip-entry.js";
import { VERIFY_GAME_FILES } from "../game/archive.js";
import { Game, MODDABLE_ARCHIVE } from "../game/game.js";
import type { Installation } from "../game/installation.js";
import { type Config, isEnabled, namesMod, readConfig } from "../mods/config.js";
import { findMods, openMod } from "../mods/discover.js";
import { unmetRequirement } from "../mods/manifest.js";
import { type Finding, note, problem } from "./finding.js";

/** Turns a check's failure into a problem, so that the other checks still run. */
export function attempt(remedy: string, check: () => Finding[], subject = ""): Finding[] {
  try {
    return check();
  } catch (error) {
    if (!isExpected(error)) throw error;
    return [problem(subject + explain(error), remedy)];
  }
}

export function checkArchives({ data }: Installation, onProgress?: (step: string) => void): Finding[] {
  const names = namesIn(data).filter((name) => MODDABLE_ARCHIVE.test(name));
  if (names.length === 0) return [problem(`${data} holds none of the game's archives`, VERIFY_GAME_FILES)];
  const readThrough = (name: string): Finding[] => {
    onProgress?.(`Checking ${name}`);
    const source = new Inputs().open(join(data, name), "it");
    for (const entry of readZipDirectory(source).entries)
      if (!isFolderEntry(entry)) streamZipEntry(source, entry, () => undefined);
    return [];
  };
  return names.flatMap((name) => attempt(VERIFY_GAME_FILES, () => readThrough(name), `data/${name}: `));
}

function checkMods(installation: Installation, config: Config | undefined): Finding[] {
  const notes: Finding[] = [];
  const inputs = new Inputs();
  const discovery = {
    inputs,
    cache: cacheFolder,
    warn: (warning: string) => void notes.push(note(warning)),
  };
  const game = new Game(installation, inputs);
  const entries = findMods(installation.mods, discovery);
  const faults = entries
    .filter(({ name }) => !config || isEnabled(config, name))
    .flatMap((entry) => {
      const check = (): Finding[] => {
        const unmet = unmetRequirement(openMod(entry, discovery).manifest, game);
        return unmet ? [note(`mod ${entry.name} is skipped: ${unmet}`)] : [];
      };
      return attempt(
        'download the mod again, or turn it off with "jackin disable"',
        check,
        `mod ${entry.name} cannot load: `,
      );
    });
  for (const { name } of entries)
    if (config && !isEnabled(config, name))
      notes.push(note(`mod ${name} is off`, 'turn it on with "jackin enable"'));
  for (const listed of config?.enabledMods ?? [])
    if (!entries.some(({ name }) => namesMod([listed], name)))
      notes.push(note(`enabled_mods names ${listed}, which is not in mods`));
  return [...faults, ...notes];
}

export function checkConfigAndMods(installation: Installation): Finding[] {
  let config: Config | undefined;
  const findings = attempt("mend chaudloader.toml, or delete it to turn every mod on", () => {
    config = readConfig(installation.config, new Inputs());
    return config.warnings.map((warning) => note(warning));
  });
  return [...findings, ...attempt("make sure that you may read it", () => checkMods(installation, config))];
}
