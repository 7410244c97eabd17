// What the manager window shows. The injector draws it as it is, so all text here is already printable.
import type { ByteSource } from "../../base/bytes.js";
import { explain, isExpected } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { decodeText } from "../../base/text/decode.js";
import { cut } from "../../base/text/phrases.js";
import { printable, printableLines } from "../../base/text/printable.js";
import type { Config } from "../../loader/config/config.js";
import { ModFolder } from "../../loader/mod-files/folder.js";
import type { Mod } from "../../loader/mods/mod.js";
import type { Candidate } from "../../loader/mods/candidate.js";
import type { ModSet } from "../../loader/mods/resolve.js";
import { type Setting, SETTING_TYPES, type SettingValue } from "../../loader/mods/settings.js";
import type { Conflict } from "../../loader/plan/report.js";
import type { ManagerState } from "./state.js";

export type ListedSetting = Record<"name" | "description" | "type" | "value" | "min" | "max", string> & {
  choices: string[];
};

export type CatalogMod = Record<
  "name" | "title" | "version" | "authors" | "link" | "readme" | "problem" | "lastError",
  string
> &
  Record<"enabled" | "isNew" | "runsNativeCode", boolean> & {
    conflicts: string[];
    settings: ListedSetting[];
  };

export type Catalog = { game: string; modsFolder: string; notices: string[]; mods: CatalogMod[] };

const README_NAMES = ["README.md", "README.txt", "README"];
const [LONGEST_README, LONGEST_ERROR, LONGEST_LINE, MOST_CONFLICTS] = [2 ** 15, 2000, 200, 8];

const line = (text = ""): string => printable(cut(text, LONGEST_LINE));
const lines = (text = "", length = LONGEST_ERROR): string => printableLines(cut(text, length)).join("\n");

/** Empty unless it is an http or https address. */
function webLink(url = ""): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  return parsed && ["http:", "https:"].includes(parsed.protocol) ? parsed.href.replaceAll('"', "%22") : "";
}

/** Never ends inside a UTF-8 character, since the whole would then be taken for another encoding. */
function startOf(source: ByteSource): Uint8Array {
  const bytes = source.read(0, Math.min(source.size, LONGEST_README * 32));
  if (bytes.length === source.size) return bytes;
  let end = bytes.length - 1;
  while (end > 0 && bytes[end]! >> 6 === 0b10) end--;
  return bytes.subarray(0, end);
}

function readmeOf(root: string, inputs: Inputs): string {
  try {
    const folder = new ModFolder(root, inputs, true);
    const name = README_NAMES.find((candidate) => folder.isFile(candidate));
    if (name === undefined) return "";
    const { source } = folder.open(name);
    return lines(decodeText(startOf(source)).text, LONGEST_README).trim();
  } catch (error) {
    if (!isExpected(error)) throw error;
    return line(explain(error));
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
    min: String(min),
    max: String(max),
  };
}

function conflictsOf(name: string, conflicts: readonly Conflict[]): string[] {
  const own = conflicts.filter(({ mods }) => mods.includes(name));
  const shown = own
    .slice(0, MOST_CONFLICTS)
    .map(({ target, mods }) =>
      line(`${mods.at(-1)} overwrites ${mods.slice(0, -1).join(" and ")} in ${target}`),
    );
  return own.length > MOST_CONFLICTS ? [...shown, `… and ${own.length - MOST_CONFLICTS} more`] : shown;
}

/** A native mod counts even while it is broken, so that mending it does not start it unasked. */
export function isNativeCode({ entry, mod }: Candidate): boolean {
  return entry.native !== undefined || mod?.manifest.unsafe === true;
}

function aboutText({ root, native }: Mod, inputs: Inputs): string {
  if (!native) return readmeOf(root, inputs);
  const readme = native.folder === undefined ? "" : readmeOf(native.folder, inputs);
  return [lines(native.description), readme].filter(Boolean).join("\n\n");
}

export function listMod(
  candidate: Candidate,
  modSet: ModSet,
  state: ManagerState | undefined,
  inputs: Inputs,
): CatalogMod {
  const {
    entry: { name },
    mod,
    enabled,
    copyOf,
  } = candidate;
  const runsNativeCode = isNativeCode(candidate);
  const seenAsNative = modSet.lookUp(state?.seen, candidate);
  return {
    name,
    title: line(mod?.manifest.title || name),
    version: line(mod?.manifest.version),
    authors: line(mod?.manifest.authors.join(", ")),
    link: webLink(mod?.manifest.url),
    readme: mod ? aboutText(mod, inputs) : "",
    problem: lines(modSet.problemOf(candidate)?.error),
    lastError: lines(state?.failures.get(name)),
    conflicts: conflictsOf(name, state?.conflicts ?? []),
    settings:
      mod?.manifest.settings.map((setting) => listSetting(setting, mod.settings[setting.name]!)) ?? [],
    enabled: enabled && !copyOf,
    // An update that makes a mod unsafe is a new decision.
    isNew: !copyOf && (seenAsNative === undefined || (runsNativeCode && !seenAsNative)),
    runsNativeCode,
  };
}

/** Whether a new mod starts ticked. */
export function startsTicked(
  candidate: Candidate,
  modSet: ModSet,
  config: Config,
  state: ManagerState | undefined,
): boolean {
  const isListed = config.enabledMods !== undefined && candidate.enabled;
  // Only a list that has the mod by today's name approves its code.
  if (isNativeCode(candidate))
    return (
      modSet.isCalledBy(config.enabledMods ?? [], candidate) &&
      modSet.lookUp(state?.seen, candidate) === undefined
    );
  // At the very first showing, a mod that an existing list leaves out was turned off on purpose.
  return isListed || config.enabledMods === undefined || state !== undefined;
}
