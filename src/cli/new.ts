import { printable } from "../base/text/printable.js";
import { newMod, type NewOptions } from "../modder/workbench/new.js";
import { printLines } from "./terminal.js";

export function newCommand(folder: string, options: NewOptions): number {
  const { highlights, next } = newMod(folder, options);
  const width = Math.max(...Object.keys(highlights).map((file) => file.length));
  printLines([
    `Wrote a mod into ${printable(folder)}:`,
    ...Object.entries(highlights).map(([file, purpose]) => `  ${file.padEnd(width)}  ${purpose}`),
    `In that folder, ${next}.`,
  ]);
  return 0;
}
