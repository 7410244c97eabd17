import { buildTestMods } from "../support/sdk.js";
import { WineGame } from "../support/wine-game.js";
import { median, showRatio } from "./measure.js";

export async function hooks() {
  const game = new WineGame().write({ "mods/bench.dusk": buildTestMods()("hook-bench.dusk") });
  await game.play(["start"]);
  const rounds = game.printed("bench.dusk").map((line) => JSON.parse(line));
  if (rounds.length === 0 || rounds.some(({ missed }) => missed > 0)) throw new Error(game.log);
  const [hooked, plain] = ["hooked", "plain"].map((way) => median(rounds.map((round) => round[way])));
  showRatio("A call with one pre-hook, against an indirect call", hooked, plain, "≤ 10×", "ns");
}
