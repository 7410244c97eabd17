import type { HudItem } from "./hud.js";

/** What the HUD itself draws for an item: a bar is two rectangles. */
export function primitivesOf(item: HudItem): HudItem[] {
  if (item.kind !== "bar") return [item];
  const { value = 0, background = 0, width, pivot } = item;
  const whole: HudItem = { ...item, kind: "rect", color: background };
  if (value === 0) return [whole];
  // The pivot stays where it is on the whole bar, so that the two turn together.
  return [whole, { ...item, kind: "rect", width: width * value, pivot: [pivot[0] / value, pivot[1]] }];
}
