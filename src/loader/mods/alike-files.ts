// What can be told of two mods by comparing their files.
import { join } from "node:path";
import { bestEffort } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { foldName } from "../../base/files/paths.js";
import { haveSameContents } from "../../base/files/same-contents.js";
import { isSystemLitter } from "../mod-files/unpack.js";
import type { Candidate, OpenedCandidate } from "./candidate.js";
import { MANIFEST } from "./file-names.js";
import { MARKERS } from "./parts/table.js";

/** "Pack-2" is a name, but iCloud calls its twin "Pack 2". */
const ADDITION = /^[-_. (](?![-_. \d]*$)|^ [2-9]$/;

/** Links may form a loop. */
const MOST_FILES = 20_000;
/** Advice is not worth a slow launch. */
const FOR_ADVICE = { files: 200, bytes: 2 ** 20 };

/** Whether each file below a folder passes, by its path there. False for one that is too large or cannot be read. */
function everyFile(root: string, inputs: Inputs, most: number, passes: (name: string) => boolean): boolean {
  const check = (name: string): boolean => {
    if (most-- <= 0) return false;
    const entries = inputs.list(join(root, name));
    return (
      entries?.every((entry) => isSystemLitter(entry.name) || check(join(name, entry.name))) ?? passes(name)
    );
  };
  let result = false;
  bestEffort(() => (result = check("")));
  return result;
}

/** Whether deleting its download loses nothing, given `other`. jackin does not see all that a folder's mod saves. */
export function isExpendable({ entry }: Candidate, other: Candidate, inputs: Inputs): boolean {
  if (entry.zipped || (entry.native && entry.path === entry.download)) return true;
  if (entry.native) return false;
  return everyFile(entry.path, inputs, FOR_ADVICE.files, (name) => {
    const [own, theirs] = [join(entry.path, name), join(other.entry.path, name)];
    if ([MANIFEST, ...MARKERS].includes(foldName(name))) return true;
    return (inputs.stat(own)?.size ?? 0) <= FOR_ADVICE.bytes && haveSameContents(own, theirs, inputs);
  });
}

/**
 * A sync tool that meets two changes keeps both, and adds what it likes to one's name: `Foo-LAPTOP-4F2K`. Such a twin
 * is alike in every file, apart from those that the mod has saved.
 */
export function isTwinOf(
  twin: OpenedCandidate,
  original: OpenedCandidate,
  inputs: Inputs,
  isSaved: (name: string) => boolean,
): boolean {
  if (twin.identity.title !== original.identity.title) return false;
  if (twin.entry.native || twin.entry.download === original.entry.download) return false;
  const [name, start] = [twin.entry.name, original.entry.name];
  const isMarked = name.startsWith(start) && ADDITION.test(name.slice(start.length));
  if (!isMarked && name !== `Copy of ${start}`) return false;
  const [ours, theirs] = [twin.entry.path, original.entry.path];
  const isAlike = (file: string): boolean =>
    haveSameContents(join(ours, file), join(theirs, file), inputs) || isSaved(file);
  const isInBoth = (file: string): boolean => inputs.stat(join(ours, file)) !== undefined || isSaved(file);
  return everyFile(theirs, inputs, MOST_FILES, isInBoth) && everyFile(ours, inputs, MOST_FILES, isAlike);
}
