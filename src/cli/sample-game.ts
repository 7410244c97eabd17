import { printable } from "../base/text/printable.js";
import { writeSampleGame } from "../game/sample/sample-game.js";
import { printLines } from "./terminal.js";

export function sampleGameCommand(folder: string, flags: { volume: "Vol1" | "Vol2" }): number {
  printLines([`Wrote a sample ${flags.volume} to ${printable(writeSampleGame(folder, flags.volume))}.`]);
  return 0;
}
