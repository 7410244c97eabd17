import { printable, printableJson, printableLines } from "../base/text/printable.js";
import { doctor } from "../player/install/doctor.js";
import { paintFor, printLines, withProgress } from "./terminal.js";

export async function doctorCommand(flags: { game?: string; exe?: string; json?: boolean }): Promise<number> {
  const diagnoses = await withProgress((onProgress) => doctor({ ...flags, onProgress }));
  const paint = paintFor(process.stdout);
  const lines = diagnoses.flatMap(({ volume, folder, healthy, findings }) => [
    `${volume} in ${printable(folder)}: ${healthy ? paint("green", "no problems found") : paint("red", "needs mending")}`,
    ...findings.flatMap(({ level, message, remedy }) => [
      `  ${paint(level === "problem" ? "red" : "yellow", level)}: ${printableLines(message).join("\n      ")}`,
      ...(remedy === null ? [] : [`    remedy: ${printableLines(remedy).join("\n      ")}`]),
    ]),
  ]);
  printLines(flags.json ? [printableJson(diagnoses)] : lines);
  return diagnoses.every(({ healthy }) => healthy) ? 0 : 1;
}
