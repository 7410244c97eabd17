// `table = "accents.tbl"`, which gives new characters their codes, for the text and for the font alike.
import { findFrom } from "../../base/files/paths.js";
import type { Table } from "../../formats/tpl/table.js";
import { ModFolder } from "../../loader/mod-files/folder.js";
import { loadOwnTable } from "../../loader/mods/text-plugins.js";
import { textKey, withDefault } from "./keys.js";
import type { Source } from "./sources.js";
import type { Build } from "./step.js";

export const tableKey = withDefault(textKey("accents.tbl"), undefined);

export function loadTable({ root, inputs }: Build, file: string): Table {
  return loadOwnTable(new ModFolder(root, inputs, true), file);
}

/** The source, such that it is compiled again when the table changes. */
export function drawingOnTable({ root }: Build, source: Source, file: string | undefined): Source {
  return file === undefined
    ? source
    : { ...source, parts: [...(source.parts ?? [source.path]), findFrom(root, file)] };
}
