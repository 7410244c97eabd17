import { additions } from "./additions.js";
import { fileBytes, memoryBytes } from "./bytes.js";
import type { Differ } from "./differ.js";
import { tableFields } from "./fields.js";
import { fontGlyphs } from "./fonts.js";
import { textLines } from "./text.js";

/** Those that know a format come before `fileBytes`, which shows whatever they have not explained. */
export const DIFFERS: readonly Differ[] = [
  tableFields,
  textLines,
  fontGlyphs,
  fileBytes,
  memoryBytes,
  additions,
];
