// What the manager window shows. The injector draws it as it is, so all text here is already printable.
import { basename } from "node:path";
import type { ByteSource } from "../../base/bytes.js";
import { type Diagnostic, textOf } from "../../base/diagnostic.js";
import type { Inputs } from "../../base/files/inputs.js";
import { decodeText } from "../../base/text/decode.js";
import { tr } from "../../base/text/language.js";
import { type Installation, OTHER_GAME } from "../../game/installation.js";
import type { Config } from "../../loader/config/config.js";
import { ModFolder } from "../../loader/mod-files/folder.js";
import { troubleOf } from "../../loader/mods/trouble.js";
import { type Mod, nativeOf, partOf } from "../../loader/mods/mod.js";
import { type Candidate, isUnsafe } from "../../loader/mods/candidate.js";
import type { ModSet } from "../../loader/mods/resolve.js";
import { type Setting, SETTING_TYPES, type SettingValue } from "../../loader/mods/settings.js";
import type { ListedCollision, ListedMod, ListedSetting, ShownCatalog } from "../../protocol/catalog.js";
import { changesOf, type Collision, onlyLooks } from "./effects.js";
import { explanationOf } from "./explanation.js";
import type { ManagerState } from "./state.js";
import { warningsAbout } from "./warnings.js";
import { firstLines, line, lines, webLink } from "./window-text.js";

/** With its README still as text. in-game/shown-catalog.ts adds what only a window needs. */
export interface CatalogMod extends Omit<ListedMod, "id" | "readme" | "combinedAtFirst"> {
  readme: string;
  readmeKeepsLines: boolean;
  /** Where its README and its pictures lie. Its `icon` counts from there. */
  folder?: string;
}

export interface Catalog extends Omit<ShownCatalog, "mods"> {
  mods: CatalogMod[];
}

export interface CatalogSources {
  modSet: ModSet;
  config: Config;
  state: ManagerState | undefined;
  inputs: Inputs;
  warnings: readonly Diagnostic[];
  collisions: ReadonlyMap<string, Collision[]>;
}

type Readme = Pick<CatalogMod, "readme" | "readmeKeepsLines">;

const README_NAMES = ["README.md", "README.txt", "README"];
const NO_README: Readme = { readme: "", readmeKeepsLines: true };
const LONGEST_README = 2 ** 15;
const MOST_PLACES = 3;
const MOST_WARNINGS = 6;

export function emptyCatalog({ volume, exe, mods }: Installation): Catalog {
  const game =
    volume === OTHER_GAME ? line(basename(exe)) : `Battle Network Legacy Collection Vol. ${volume.slice(-1)}`;
  return {
    game,
    modsFolder: mods,
    brokenConfig: "",
    focus: "",
    outcome: "",
    englishOutcome: "",
    notices: [],
    canGoBack: false,
    warnings: [],
    hasNewWarnings: false,
    profile: "",
    profiles: [],
    fingerprint: "",
    hasSaves: volume !== OTHER_GAME,
    removed: [],
    offersUndo: false,
    mods: [],
  };
}

/** Never ends inside a UTF-8 character, since the whole would then be taken for another encoding. */
function startOf(source: ByteSource): Uint8Array {
  const bytes = source.read(0, Math.min(source.size, LONGEST_README * 32));
  if (bytes.length === source.size) return bytes;
  let end = bytes.length - 1;
  while (end > 0 && bytes[end]! >> 6 === 0b10) end--;
  return bytes.subarray(0, end);
}

function readmeOf(root: string, inputs: Inputs): Readme {
  try {
    const folder = new ModFolder(root, inputs, true);
    const name = README_NAMES.find((candidate) => folder.isFile(candidate));
    if (name === undefined) return NO_README;
    const { source } = folder.open(name);
    const readme = lines(decodeText(startOf(source)).text, LONGEST_README).trim();
    return { readme, readmeKeepsLines: !name.endsWith(".md") };
  } catch (error) {
    return { ...NO_README, readme: line(textOf(troubleOf(error, inputs))) };
  }
}

function listSetting(
  { name, description, choices = [], min = -Infinity, max = Infinity }: Setting,
  value: SettingValue,
): ListedSetting {
  return {
    name,
    description: lines(description),
    type: SETTING_TYPES[typeof value]!,
    value: String(value),
    choices: choices.map(String),
    isEdited: false,
    min: String(min),
    max: String(max),
  };
}

function listCollision({ other, winner, places, remedy, combinable }: Collision): ListedCollision {
  return {
    other,
    places: firstLines(places, MOST_PLACES).map(line).join("\n"),
    // The remedy of a combinable one is an edit of the config, for which the window has a button.
    remedy: combinable ? "" : lines(remedy),
    combinable: combinable ? winner : "",
  };
}

const titleOf = ({ entry, mod }: Pick<Candidate, "mod"> & { entry: { name: string } }): string =>
  line(mod?.manifest.title || entry.name);

function predecessorsOf(candidate: Candidate, modSet: ModSet): CatalogMod["follows"] {
  const { depends = [], loadAfter = [] } = (!candidate.copyOf && candidate.mod?.manifest) || {};
  return [...depends, ...loadAfter].flatMap((name) => {
    const earlier = modSet.find(name);
    if (!earlier) return [];
    const titles = { mod: titleOf(candidate), other: titleOf(earlier) };
    return {
      name: earlier.entry.name,
      reason: depends.includes(name)
        ? tr('"{mod}" depends on "{other}", which must come first.', titles)
        : tr('"{mod}" is made to load after "{other}", which must come first.', titles),
    };
  });
}

function aboutText(mod: Mod, inputs: Inputs): Readme {
  const native = nativeOf(mod);
  if (!native) return readmeOf(mod.root, inputs);
  const found = native.folder === undefined ? NO_README : readmeOf(native.folder, inputs);
  return { ...found, readme: [lines(native.about.description), found.readme].filter(Boolean).join("\n\n") };
}

function looksOf(mod: Mod | undefined): Pick<CatalogMod, "description" | "icon" | "folder"> {
  const native = mod && nativeOf(mod);
  const description = mod?.manifest.description ?? native?.about.description ?? "";
  return {
    description: line(description.replace(/\s+/g, " ").trim()),
    icon: mod?.manifest.icon,
    folder: native && !partOf(mod, "scripts") ? native.folder : mod?.root,
  };
}

export function listMod(
  candidate: Candidate,
  { modSet, config, state, inputs, warnings, collisions }: CatalogSources,
): CatalogMod {
  const {
    entry: { name },
    mod,
    enabled,
    copyOf,
  } = candidate;
  const problem = modSet.problemOf(candidate);
  const failure = state?.failures.get(name);
  return {
    name,
    title: titleOf(candidate),
    version: line(mod?.manifest.version),
    authors: line(mod?.manifest.authors.join(", ")),
    ...looksOf(mod),
    download: line(basename(candidate.entry.download)),
    link: webLink(mod?.manifest.url),
    ...(mod ? aboutText(mod, inputs) : NO_README),
    problem: lines(problem && textOf(problem)),
    lastError: lines(failure && textOf(failure)),
    explanation: lines(
      explanationOf(problem ?? failure, (other) => titleOf(modSet.find(other) ?? { entry: { name: other } })),
    ),
    warnings: lines(firstLines(warningsAbout(name, warnings), MOST_WARNINGS).join("\n")),
    changes: lines(changesOf(candidate, modSet, state).join("\n"), Infinity),
    collisions: collisions.get(name)?.map(listCollision) ?? [],
    follows: predecessorsOf(candidate, modSet),
    combines: !copyOf && modSet.isListed(config.combine, candidate),
    isMoved: false,
    isCopy: copyOf !== undefined,
    settings:
      mod?.manifest.settings.map((setting) => listSetting(setting, mod.settings[setting.name]!)) ?? [],
    enabled: enabled && !copyOf,
    isNew: !copyOf && modSet.known.verdictOn(candidate).isNew,
    runsNativeCode: isUnsafe(candidate),
    onlyLooks: onlyLooks(candidate, state?.looksOnly),
    isLive: mod !== undefined && partOf(mod, "live") !== undefined,
  };
}
