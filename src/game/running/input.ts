// Keys and controller buttons by name, as JackinInput in native/include/jackin/game.h numbers them.
import { JackinError } from "../../base/errors.js";
import { cut, didYouMean } from "../../base/text/phrases.js";

/** A key is its virtual-key code, and a controller's button is this much above its bit. */
export const FIRST_BUTTON = 256;
export const CONTROL_COUNT = FIRST_BUTTON + 16;

const from = (first: number, names: string): [string, number][] =>
  names
    .split(" ")
    .flatMap((name, index): [string, number][] => (name === "-" ? [] : [[name, first + index]]));
const numbered = (stem: string, first: number, length: number): string =>
  Array.from({ length }, (_, index) => `${stem}${first + index}`).join(" ");

const CONTROLS = new Map([
  ...from(0x01, "mouse_left mouse_right - mouse_middle - - - backspace tab - - - enter"),
  ...from(0x10, "shift ctrl alt pause caps_lock - - - - - - escape"),
  ...from(0x20, "space page_up page_down end home left up right down - - - - insert delete"),
  ...from(0x30, numbered("", 0, 10)),
  ...from(0x41, [..."abcdefghijklmnopqrstuvwxyz"].join(" ")),
  ...from(0x60, `${numbered("numpad_", 0, 10)} multiply add - subtract decimal divide`),
  ...from(0x70, numbered("f", 1, 12)),
  ...from(0xa0, "left_shift right_shift left_ctrl right_ctrl left_alt right_alt"),
  ...from(0xba, "semicolon equals comma minus period slash grave"),
  ...from(0xdb, "left_bracket backslash right_bracket apostrophe"),
  ...from(
    FIRST_BUTTON,
    "pad_up pad_down pad_left pad_right pad_start pad_back pad_left_stick pad_right_stick",
  ),
  ...from(FIRST_BUTTON + 8, "pad_lb pad_rb pad_lt pad_rt pad_a pad_b pad_x pad_y"),
]);

/** Each control that has a name, as the manual spells it. */
export const NAMED_CONTROLS: readonly (readonly [name: string, control: number])[] = [...CONTROLS];

const bare = (name: string): string => name.toLowerCase().replace(/[ _-]/g, "");
const BY_BARE_NAME = new Map(Array.from(CONTROLS, ([name, control]) => [bare(name), control]));

/** Letter case and the marks between words do not count, so "PageUp" is "page_up". */
export function controlNamed(name: string): number {
  const control = CONTROLS.get(name) ?? BY_BARE_NAME.get(bare(cut(name, 40)));
  if (control !== undefined) return control;
  const hint =
    didYouMean(cut(name, 40), CONTROLS.keys()) || '; names are like "a", "f5", "space" and "pad_a"';
  throw new JackinError(`there is no key or button "${cut(name, 40)}"${hint}`);
}

const SHIFT = 0x10;
const LEFT_SHIFT = 0xa0;
const SIDED_KEYS = 3;

/** A game may ask for Shift, Ctrl or Alt under any of three codes, so those are kept from it together. */
export function controlsCapturedWith(control: number): number[] {
  const either = Math.min(...controlsHeldWith(control));
  if (either < SHIFT || either >= SHIFT + SIDED_KEYS) return [control];
  const left = LEFT_SHIFT + 2 * (either - SHIFT);
  return [either, left, left + 1];
}

/** All that goes down when a player holds this: Shift, Ctrl and Alt count under two codes. */
export function controlsHeldWith(control: number): number[] {
  if (control >= SHIFT && control < SHIFT + SIDED_KEYS) return [control, LEFT_SHIFT + 2 * (control - SHIFT)];
  const side = control - LEFT_SHIFT;
  return side >= 0 && side < 2 * SIDED_KEYS ? [control, SHIFT + (side >> 1)] : [control];
}
