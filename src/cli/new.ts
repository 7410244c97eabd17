import { printable } from "../text/printable.js";
import { newMod } from "../workbench/new.js";
import { printLines } from "./terminal.js";

export function newCommand(folder: string): number {
  const { highlights } = newMod(folder);
  const width = Math.max(...Object.keys(highlights).map((file) => file.length));
  printLines([
    `Wrote a mod into ${printable(folder)}:`,
    ...Object.entries(highlights).map(([file, purpose]) => `  ${file.padEnd(width)}  ${purpose}`),
    'In that folder, "jackin test ." runs its tests and "jackin pack ." makes its zip.',
  ]);
  return 0;
}
