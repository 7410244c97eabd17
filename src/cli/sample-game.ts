import { writeSampleGame } from "../sample/sample-game.js";
import { printable } from "../text/printable.js";
import { printLines } from "./terminal.js";

export function sampleGameCommand(folder: string, flags: { volume: "Vol1" | "Vol2" }): number {
  printLines([`Wrote a sample ${flags.volume} to ${printable(writeSampleGame(folder, flags.volume))}.`]);
  return 0;
}
