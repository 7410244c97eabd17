// Writes the game and the mods that a test asked for into a scratch folder.
import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { stringify } from "smol-toml";
import { isExpected, JackinError } from "../../base/errors.js";
import { remove } from "../../base/files/move.js";
import { foldName, isWithin, joinAnyCase, realLocation, splitInside } from "../../base/files/paths.js";
import { type Installation, installationAt } from "../../game/installation.js";
import { type Files, mpakFiles, writeFiles, writeGame } from "../../game/sample/game-files.js";
import { buildImage } from "../../game/sample/pe-image.js";
import { sampleArchives, sampleCode } from "../../game/sample/sample-game.js";
import { ENTRY_POINT, MANIFEST } from "../../loader/mods/manifest.js";
import { copyMod } from "./copy-mod.js";
import { type GameSetup, isContents } from "./setup.js";
import { openSubject, type Subject } from "./subject.js";
import type { TestText } from "./test-text.js";

export function stageGame(
  folder: string,
  { manifest }: Subject,
  setup: GameSetup,
  tpl: TestText,
): Installation {
  const volume = setup.volume ?? (manifest.requiresGame?.includes("Vol2") === false ? "Vol1" : "Vol2");
  const archives: Record<string, Files> = {};
  const add = (archive: string, files: Files): void =>
    void Object.assign((archives[foldName(archive)] ??= {}), files);
  const sample = setup.sample ?? true;
  for (const [archive, files] of Object.entries(sample ? sampleArchives(volume) : {})) add(archive, files);
  for (const [archive, files] of Object.entries(setup.archives ?? {})) add(archive, files);
  for (const [archive, mpaks] of Object.entries(setup.scripts ?? {}))
    for (const [mpak, scripts] of Object.entries(mpaks)) {
      const compiled = Object.entries(scripts).map(
        ([address, script]) => [address, tpl.entriesOf(script, { mpak, game: setup.text_game })] as const,
      );
      add(archive, mpakFiles(mpak, Object.fromEntries(compiled)));
    }
  const text = setup.code ?? (sample ? sampleCode() : undefined);
  return installationAt(writeGame(folder, { volume, archives, text }))!;
}

/** The real exe and archives, in a scratch `exe` folder, so that a relative path never leads to them. */
export function borrowGame(folder: string, real: Installation): Installation {
  const exe = join(folder, "exe");
  return { ...real, folder: exe, mods: join(exe, "mods"), config: join(exe, "chaudloader.toml") };
}

/** Finds the file as a mod does: in any letter case, with either slash. */
export function modFilePath(root: string, path: string): string {
  const parts = splitInside(path);
  if (!parts) throw new JackinError(`"${path}" is outside the mod's folder; use a path inside it`);
  return joinAnyCase(root, ...parts);
}

function replaceFiles(root: string, files: Files): void {
  for (const [name, contents] of Object.entries(files)) {
    const path = modFilePath(root, name);
    // A link must be replaced, not written through.
    if (!isWithin(root, realLocation(join(path, ".."))))
      throw new JackinError(`"${name}" lies behind a link that leads outside the mod's folder`);
    remove(path);
    writeFiles(join(path, ".."), { [basename(path)]: contents });
  }
}

/** A DLL that has not been built is made up, so that the loader finds what it looks for. */
function addMissingDlls(root: string, paths: string[]): void {
  for (const path of paths.filter((dll) => !existsSync(modFilePath(root, dll)))) {
    const module = splitInside(path)!
      .at(-1)!
      .replace(/\.dll$/i, "")
      .replaceAll(".", "_");
    const exports = ["chaudloader_init", `luaopen_${module}`, `luaopen_${module.toLowerCase()}`];
    replaceFiles(root, { [path]: buildImage({ text: new Uint8Array(1), exports }) });
  }
}

/** A safe mod's test is told nothing of a place that it may not read, beyond whether a mod is there. */
function openOther(subject: Subject, from: string, scratch: string): Subject {
  try {
    return openSubject(resolve(subject.path, from), scratch);
  } catch (error) {
    if (subject.hasEveryRight || !isExpected(error)) throw error;
    throw new JackinError(`"${from}" is not a mod that opens; jackin check on it says why`);
  }
}

export function stageMods({ mods, folder }: Installation, subject: Subject, setup: GameSetup): void {
  const root = join(mods, subject.name);
  copyMod(subject, root, subject.manifest.unsafe);
  replaceFiles(root, setup.files ?? {});
  addMissingDlls(root, Object.keys(setup.dlls ?? {}));
  if (setup.settings) writeFiles(mods, { [`config/${subject.name}.toml`]: stringify({ ...setup.settings }) });

  for (const [name, mod] of Object.entries(setup.mods ?? {})) {
    if (foldName(name) === foldName(subject.name))
      throw new JackinError(`mods["${name}"] has the name of the mod under test; choose another`);
    // Under a second name for its folder, a test could put code of its own among another mod's files.
    if (!subject.hasEveryRight && existsSync(joinAnyCase(mods, name, MANIFEST)))
      throw new JackinError(`mods["${name}"] is another mod's folder on Windows; choose another name`);
    const files: Files = isContents(mod) ? { [ENTRY_POINT]: mod } : mod;
    if (typeof files.from === "string") {
      const other = openOther(subject, files.from, folder);
      copyMod(other, join(mods, name), other.manifest.unsafe && subject.hasEveryRight);
    } else
      replaceFiles(join(mods, name), {
        [MANIFEST]: stringify({ title: name, version: "1.0.0", unsafe: subject.manifest.unsafe }),
        ...files,
      });
  }
}
