import validVersion from "semver/functions/valid.js";
import { type Diagnostic, errorOf, noteOf, type Warn, warningOf } from "../../base/diagnostic.js";
import { diagnose, JackinError } from "../../base/errors.js";
import { hex } from "../../base/text/phrases.js";
import { MAX_TOML_BYTES, parseToml, type TomlTable } from "../../base/text/toml.js";
import { type Profile, type Volume, VOLUMES } from "../../game/installation.js";
import type { ModFolder } from "../mod-files/folder.js";
import { meetsCargoRequirement } from "./cargo-requirement.js";
import { readDeclarations } from "./declarations.js";
import { ENTRY_POINT, MANIFEST } from "./file-names.js";
import { type Leniency, leniently } from "./leniency.js";
import type { Setting } from "./settings.js";

export { ENTRY_POINT, MANIFEST };
/** The chaudloader release whose API jackin offers. */
export const CHAUDLOADER_VERSION = "0.15.0";

export interface Manifest {
  /** The same in every version of the mod, and in no other mod. */
  id?: string;
  title: string;
  version: string;
  authors: string[];
  url?: string;
  /** One line for the manager's list. */
  description?: string;
  /** The path of a PNG file, from the mod's folder. */
  icon?: string;
  unsafe: boolean;
  requiresGame?: Volume[];
  requiresExeCrc32?: number[];
  requiresLoaderVersion?: string;
  depends: string[];
  loadAfter: string[];
  settings: Setting[];
}

export const MANIFEST_KEYS = [
  "id",
  "title",
  "version",
  "authors",
  "url",
  "description",
  "icon",
  "unsafe",
  "requires_game",
  "requires_exe_crc32",
  "requires_loader_version",
  "depends",
  "load_after",
  "settings",
  "build",
];

function missing(key: string, example: string): JackinError {
  return new JackinError(
    errorOf("missing-key", `${MANIFEST}: ${key} is missing`, {
      file: MANIFEST,
      remedy: `add a line such as ${key} = "${example}"`,
      values: { key },
    }),
  );
}

function readVersion(table: TomlTable, warn: Warn): string {
  const written = table.get("version");
  if (written === undefined) throw missing("version", "1.0.0");
  const version =
    typeof written === "number" || typeof written === "bigint"
      ? String(written)
      : table.string("version")!.trim();
  if (validVersion(version) && /^\d/.test(version)) return version;
  if (!/^v?\d+(\.\d+)*([-+ ]?[a-z][\w.+-]*)?$/i.test(version)) {
    throw table.mistake("version", `a version such as "1.0.0", not "${version}"`);
  }
  warn(
    warningOf("chaudloader", `${MANIFEST}: version "${version}" is not semver, and chaudloader refuses it`, {
      file: MANIFEST,
      remedy: 'write three numbers, as in "1.0.0"',
      values: { version },
    }),
  );
  return version;
}

function readVolumes(table: TomlTable): Volume[] | undefined {
  return table.strings("requires_game")?.map((name) => {
    const volume = VOLUMES.find((known) => known.toLowerCase() === name.trim().toLowerCase());
    if (!volume) throw table.mistake("requires_game", `a list of "Vol1" and "Vol2", not "${name}"`);
    return volume;
  });
}

function readChecksums(table: TomlTable): number[] | undefined {
  return table.list("requires_exe_crc32")?.map((crc) => {
    if (typeof crc === "bigint" && crc === BigInt.asUintN(32, crc)) return Number(crc);
    throw table.mistake(
      "requires_exe_crc32",
      "a list of 32-bit numbers without quotes, such as [0x1234ABCD]",
    );
  });
}

function readLoaderRequirement(table: TomlTable): string | undefined {
  const requirement = table.string("requires_loader_version");
  if (requirement !== undefined && meetsCargoRequirement(CHAUDLOADER_VERSION, requirement) === undefined) {
    throw table.mistake(
      "requires_loader_version",
      `a requirement such as ">=0.13.0, <1", not "${requirement}"`,
    );
  }
  return requirement;
}

export function readManifestTable(folder: ModFolder, warn: Warn): TomlTable {
  if (!folder.locate(MANIFEST).exists) {
    const remedy = folder.locate(`${MANIFEST}.txt`).exists
      ? `rename ${MANIFEST}.txt, whose ending Windows may be hiding`
      : `add one with a title and a version, beside ${ENTRY_POINT}`;
    throw new JackinError(errorOf("missing-file", `${MANIFEST} is missing`, { file: MANIFEST, remedy }));
  }
  return parseToml(MANIFEST, folder.read(MANIFEST, MAX_TOML_BYTES), warn);
}

function warningOnly(warn: Warn): Warn {
  return (mistake) =>
    warn({ ...mistake, severity: "warning", message: `${mistake.message}; the mod loads without it` });
}

/** The names in the list, whatever else it holds. */
function readModNames(table: TomlTable, key: string, leniency: Leniency): string[] {
  const listed = table.list(key) ?? [];
  const names = listed.filter((name): name is string => typeof name === "string" && name.trim() !== "");
  if (names.length < listed.length)
    leniency.ignore(
      diagnose(table.mistake(key, `a list of mods' names in quotes, such as ${key} = ["a", "b"]`)),
    );
  return names;
}

/** What is only for show. A key of that name may be another tool's, so a mistake in it is never more than a warning. */
function readLooks(table: TomlTable, warn: Warn): Pick<Manifest, "description" | "icon"> {
  const leniency = { warn, ignore: warningOnly(warn) };
  const [description, icon] = ["description", "icon"].map((key) =>
    leniently(() => table.string(key)?.trim(), leniency),
  );
  return { ...(description && { description }), ...(icon && { icon }) };
}

/** Throws only for what chaudloader refuses too. Any other mistake goes to `ignore`, and its value is left out. */
export function toManifest(table: TomlTable, warn: Warn, ignore = warningOnly(warn)): Manifest {
  const leniency = { warn, ignore };
  /** chaudloader knows its own keys in lower case alone. */
  const optional = <T>(key: string, read: (key: string) => T): T | undefined =>
    table.spelling(key) === key ? read(key) : leniently(() => read(key), leniency);
  const title = table.string("title");
  if (title === undefined) throw missing("title", "My mod");
  return {
    id: leniently(() => table.string("id")?.trim() || undefined, leniency),
    title,
    version: readVersion(table, warn),
    authors: optional("authors", (key) => table.strings(key)) ?? [],
    url: optional("url", (key) => table.string(key)),
    ...readLooks(table, warn),
    unsafe: optional("unsafe", (key) => table.boolean(key)) ?? false,
    requiresGame: optional("requires_game", () => readVolumes(table)),
    requiresExeCrc32: optional("requires_exe_crc32", () => readChecksums(table)),
    requiresLoaderVersion: optional("requires_loader_version", () => readLoaderRequirement(table)),
    depends: readModNames(table, "depends", leniency),
    loadAfter: readModNames(table, "load_after", leniency),
    settings: leniently(() => readDeclarations(table.table("settings"), leniency), leniency) ?? [],
  };
}

/** Why the mod is not for this game or loader, if it is not. */
export function unmetRequirement(
  manifest: Manifest,
  game: { volume: Profile; exeCrc32: number },
): Diagnostic | undefined {
  const { requiresGame, requiresExeCrc32, requiresLoaderVersion } = manifest;
  if (requiresGame && !requiresGame.some((volume) => volume === game.volume)) {
    return noteOf(
      "wrong-game",
      `it is for ${requiresGame.join(" or ") || "no volume"} (requires_game), and this is ${game.volume}`,
      { remedy: "move it to that game's mods folder", values: { wanted: requiresGame, found: game.volume } },
    );
  }
  if (requiresExeCrc32 && !requiresExeCrc32.includes(game.exeCrc32)) {
    const wanted = requiresExeCrc32.map((crc) => hex(crc, 8));
    const found = hex(game.exeCrc32, 8);
    return noteOf(
      "wrong-exe",
      `it needs an exe with CRC-32 ${wanted.join(" or ")} (requires_exe_crc32), and this one has ${found}`,
      { remedy: "look for a version of the mod for this game update", values: { wanted, found } },
    );
  }
  if (requiresLoaderVersion && !meetsCargoRequirement(CHAUDLOADER_VERSION, requiresLoaderVersion)) {
    return noteOf(
      "wrong-loader",
      `it needs loader version "${requiresLoaderVersion}" (requires_loader_version), and jackin offers chaudloader ${CHAUDLOADER_VERSION}`,
      {
        remedy: "look for an update of the mod or of jackin",
        values: { wanted: requiresLoaderVersion, found: CHAUDLOADER_VERSION },
      },
    );
  }
  return undefined;
}
