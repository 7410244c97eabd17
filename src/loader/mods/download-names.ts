// What browsers, file managers and mod sites add to a name. A bare number is never among it: "Pack 2" is a name.
import { foldName } from "../../base/files/paths.js";
import { memoised } from "../../base/memoised.js";

/** Between the name of a download and that of one mod among several in it. */
export const PART_SEPARATOR = " - ";

const COPY_WORDS = "copy|kopie|copie|copia|cópia|копия|コピー|副本|複製|복사본";
/** GameBanana's, where a name is taken, and a commit's. */
const HASH = /(_(?=[a-f]*\d)(?=\d*[a-f])[0-9a-f]{5}|-(?=[a-f]*\d)(?=\d*[a-f])[0-9a-f]{7,40})$/;
const ADDITIONS = [
  / ?[([]\d{1,3}[)\]]$/,
  new RegExp(`( [-—])? (${COPY_WORDS})( \\d+)?$`),
  // Nexus Mods: the mod's number, its version, and the time of the upload.
  /-\d+(-[a-z0-9]+)*?-\d{9,10}$/,
  HASH,
  // GitHub: a branch.
  /-(main|master)$/,
  /\.(zip|7z|rar)$/,
];
const VERSION =
  /(?:[ _.-]+|[ _-]*[([])(?:v(?:er)?[ .]?(\d+(?:[._-]\d+){0,3})|(\d+(?:[._]\d+){1,3}|\d+(?:-\d+){2}))[a-z]?(?:[-+_ .]?(?:alpha|beta|rc|pre|hotfix)[.\d]*)?[)\]]?$/;
/** No file's name is longer, and the patterns are slow on text that is. */
const LONGEST_NAME = 255;

const numbersOf = (version: string): string =>
  (/\d+([._-]\d+)*/.exec(version)?.[0] ?? "").replace(/[_-]/g, ".").replace(/(\.0+)+$/, "");

/**
 * The name in a form that is the same for every download of a mod. Given the mod's own `version`, no other
 * is taken off, since a folder may be called "Chapter 1.2".
 */
export function plainName(name: string, version?: string): string {
  let plain = foldName(name.slice(0, LONGEST_NAME)).replaceAll("%20", " ").trim();
  for (let before = ""; before !== plain;) {
    before = plain;
    for (const addition of ADDITIONS) plain = plain.replace(addition, "") || plain;
    const [, marked, bare = marked] = VERSION.exec(plain) ?? [];
    if (bare && (version === undefined || numbersOf(bare) === numbersOf(version)))
      plain = plain.replace(VERSION, "") || plain;
  }
  // GitHub turns the spaces of a release's files into dots.
  return plain.replace(/([\s_+-]|(?<!\d)\.|\.(?!\d))+/g, " ").trim();
}

/** Every mod is compared with every other, and the patterns are slow. */
export const withoutAdditions = memoised(plainName);

/** The numbers that may grow from one download to the next. */
export function numbersIn(name: string): number[] {
  return (name.replace(HASH, "").match(/\d+/g) ?? []).map(Number);
}

/** As `plainName`, for a name that jackin gave, which may have several parts. */
export const plainEntryName = memoised((name) => {
  const parts = name.replace(new RegExp(` - (${COPY_WORDS})`, "gi"), "").split(PART_SEPARATOR);
  return parts.map((part) => plainName(part)).join(" ");
});

/** Whether a folder of this name says nothing of which mod it holds. */
export function isCommonFolder(name: string): boolean {
  return /^(build|dist|out|output|release|debug|bin|src|mods?|exe|files|x64|vol(ume)?\.? ?[12])$/.test(
    withoutAdditions(name),
  );
}
