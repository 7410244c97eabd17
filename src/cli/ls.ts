import { count } from "../base/text/phrases.js";
import { printable, printableJson } from "../base/text/printable.js";
import type { Cell, Column, ListedEntry } from "../modder/workbench/ls/lister.js";
import { layoutOf, listFiles } from "../modder/workbench/ls/ls.js";
import { paintFor, printLines } from "./terminal.js";

export interface LsFlags {
  game?: string;
  json?: boolean;
}

const textOf = (cell: Cell): string =>
  Array.isArray(cell) ? `[${cell.join(", ")}]` : printable(String(cell));

/** The heading and the cells, all of one width. Plain numbers stand to the right. */
function cellsOf({ key, heading = key, show }: Column, entries: readonly ListedEntry[]): string[] {
  const values = entries.map((entry) => entry[key] ?? "");
  const cells = [
    heading,
    ...values.map((value) => (show && typeof value === "number" ? show(value) : textOf(value))),
  ];
  const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
  const isNumeric = !show && values.some((value) => typeof value === "number");
  return cells.map((cell) => (isNumeric ? cell.padStart(width) : cell.padEnd(width)));
}

export async function lsCommand(
  file: string | undefined,
  entry: string | undefined,
  { game, json }: LsFlags,
): Promise<number> {
  const listing = await listFiles(file, { game, entry });
  if (json) {
    printLines([printableJson(listing)]);
    return 0;
  }
  const { columns, noun } = layoutOf(listing);
  const isUsed = ({ key }: Column): boolean => listing.entries.some((entry) => entry[key] !== null);
  const table = columns
    .filter((column) => listing.entries.length === 0 || isUsed(column))
    .map((column) => cellsOf(column, listing.entries));
  const line = (row: number): string =>
    table
      .map((cells) => cells[row])
      .join("  ")
      .trimEnd();
  printLines([
    paintFor(process.stdout)("dim", line(0)),
    ...listing.entries.map((_, index) => line(index + 1)),
    ...(listing.warnings ?? []).map((warning) => printable(`warning: ${warning}`)),
    `${count(listing.entries.length, ...noun)} in ${printable(listing.file ?? "the game")}.`,
  ]);
  return 0;
}
