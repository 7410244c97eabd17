// The parts that a mod can have. Whatever needs to know what a mod is, or what makes one unsafe, asks here.
import { foldName } from "../../../base/files/paths.js";
import type { TomlTable } from "../../../base/text/toml.js";
import type { ModFolder } from "../../mod-files/folder.js";
import type { NativeKind } from "../entry.js";
import { MANIFEST } from "../file-names.js";
import { hooks } from "./hooks.js";
import { init, INIT_PART } from "./init.js";
import { live } from "./live.js";
import { chumod, dusk } from "./native.js";
import type { PartType } from "./part-type.js";
import { scripts } from "./scripts.js";

/** Each row is under the `kind` of the part that it opens. */
export const PARTS = { init, live, hooks, scripts, chumod, dusk };

export type PartKind = keyof typeof PARTS;
export type Part<Kind extends PartKind = PartKind> = NonNullable<ReturnType<(typeof PARTS)[Kind]["open"]>>;

type FolderRow = Exclude<(typeof PARTS)[PartKind], { marker: RegExp }>;
type FolderPart = Extract<Part, { file: string }>;

const FOLDER_ROWS = Object.values(PARTS).filter((row): row is FolderRow => !(row.marker instanceof RegExp));
const MARKED_ROWS = FOLDER_ROWS.flatMap(({ marker, ...row }) => (marker ? { ...row, marker } : []));

/** The files that show a folder to be a mod's. */
export const MARKERS = MARKED_ROWS.map(({ marker }) => marker);
/** The files that decide which rights a mod has. */
export const RIGHTS_FILES = [
  MANIFEST,
  ...MARKED_ROWS.flatMap(({ marker, isUnsafe }) => (isUnsafe ? marker : [])),
];
export const PART_KEYS = FOLDER_ROWS.flatMap(({ keys = [] }) => keys);

export const typeOf = ({ kind }: Part): PartType<Part> => PARTS[kind];

/** The part that a file of this name is, if it is a mod by itself. */
export function nativeKindOf(name: string): NativeKind | undefined {
  return (["chumod", "dusk"] as const).find((kind) => PARTS[kind].marker.test(name));
}

/** The rows whose markers the folder has. */
export function markedIn(folder: ModFolder): FolderRow[] {
  return MARKED_ROWS.filter(({ marker }) => folder.locate(marker).exists);
}

/** A mod with no other part must have an init.lua, and fails for the lack of one when its turn comes. */
export function openParts(folder: ModFolder, manifest: TomlTable): [FolderPart, ...FolderPart[]] {
  const [first = INIT_PART, ...others] = FOLDER_ROWS.flatMap((row) => row.open(folder, manifest) ?? []);
  return [first, ...others];
}

/** Whether writing a file of this name could give the mod in the folder more rights. */
export function decidesRights(folder: ModFolder, name: string): boolean {
  const folded = foldName(name);
  return (
    RIGHTS_FILES.includes(folded) ||
    MARKED_ROWS.some(
      ({ isUnsafe, signs, marker }) => isUnsafe && signs?.test(folded) && folder.locate(marker).exists,
    )
  );
}
