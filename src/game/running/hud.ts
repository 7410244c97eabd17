// One thing drawn over the game. native/include/jackin/hud.h says what each field means.

export const [HUD_WIDTH, HUD_HEIGHT, DEFAULT_TEXT_HEIGHT] = [1280, 720, 24];

/** The first four are in JackinHudKind's order. */
export const HUD_KINDS = ["text", "rect", "image", "ellipse", "bar"] as const;

export interface HudItem {
  kind: (typeof HUD_KINDS)[number];
  /** Of text. */
  text?: string;
  /** Of an image, on the disk. */
  path?: string;
  x: number;
  y: number;
  width: number;
  height: number;
  /** 0xRRGGBBAA. */
  color: number;
  anchor: [x: number, y: number];
  pivot: [x: number, y: number];
  rotation: number;
  line: number;
  shape: number;
  source: [x: number, y: number, width: number, height: number];
  /** Of a bar: how full it is, from 0 to 1, and the colour of the rest. */
  value?: number;
  background?: number;
}
