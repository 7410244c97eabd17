import { count, someOf } from "../base/text/phrases.js";
import { printable } from "../base/text/printable.js";
import { extract } from "../modder/workbench/extract.js";
import type { ExtractOptions } from "../modder/workbench/extractor.js";
import { printLines, withProgress } from "./terminal.js";

export async function extractCommand(dat: string, entries: string[], flags: ExtractOptions): Promise<number> {
  const { written, unchanged, warnings } = await withProgress((onProgress) =>
    extract(dat, { ...flags, entries, onProgress }),
  );
  const lines = [
    ...warnings.map((warning) => `warning: ${warning}`),
    `Wrote ${count(written.length, "file")} to ${flags.out}${written.length > 0 ? `: ${someOf(written)}` : "."}`,
    ...(unchanged.length > 0 ? [`Already there, unchanged: ${count(unchanged.length, "file")}.`] : []),
  ];
  printLines(lines.map(printable));
  return 0;
}
