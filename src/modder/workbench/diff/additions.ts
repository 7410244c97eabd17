// What a mod loads or replaces whole, such as a sound. The report's own words are all there is to say of it.
import { type Effect, keyOf } from "../../../loader/plan/target.js";
import { detailOf, nameOf } from "../../../loader/plan/target-text.js";
import type { Differ } from "./differ.js";

const isShownByValue = (effect: Effect): boolean => "archive" in effect || effect.kind === "memory";

export const additions: Differ = ({ effects, earlierEffects }) => {
  const earlierSounds = new Map(
    earlierEffects.flatMap((effect) => (effect.kind === "sound" ? [[keyOf(effect), effect.file]] : [])),
  );
  return effects
    .filter((effect) => !isShownByValue(effect))
    .map((effect) => ({
      kind: effect.kind,
      target: nameOf(effect),
      place: null,
      ...(effect.kind === "sound"
        ? { old: earlierSounds.get(keyOf(effect)) ?? "the game's own", new: effect.file }
        : { old: null, new: detailOf(effect) }),
    }));
};
