// Made-up art, drawn by formulas so that the project holds no pictures: a chip's picture and icon, and a robot's face.
import type { Art } from "../../formats/gba/art.js";
import { fromGba, type Palette, PALETTE_SIZE, toGba } from "../../formats/gba/palette.js";
import { type Description, STILL } from "../../formats/gba/sprite-description.js";
import type { Size } from "../../formats/picture.js";

/** Whether a point is inside, where the shape reaches from -1 to 1 each way. */
export type Shape = (x: number, y: number) => boolean;

export const GEM: Shape = (x, y) => y > -0.7 && Math.abs(x) < Math.min(0.85 - y * 0.85, 1.45 + y * 1.2);
export const BALL: Shape = (x, y) => Math.hypot(x, y) < 0.9;
export const HEART: Shape = (x, y) =>
  Math.hypot(x * 1.05, y * 1.15 - 0.3 + Math.sqrt(Math.abs(x)) * 0.65) < 0.92;

/** The dark, middle and light shade of red, blue and green, in slots 3 to 11. */
export const HUES = { red: 3, blue: 6, green: 9 };
const INK = 1;
const WHITE = 2;
const SKY = 12;

export const SAMPLE_PALETTE: Palette = [
  [0x000000, 0x181829, 0xffffff],
  [0x9c1839, 0xe73952, 0xff9c9c],
  [0x214a9c, 0x398cef, 0xa5d6ff],
  [0x186b39, 0x39b552, 0xb5ef94],
  [0x313163, 0x4a4a84, 0x6b63a5, 0x9484c6],
]
  .flat()
  .map((rgb) => fromGba(toGba(rgb)));

function drawn({ width, height }: Size, slotAt: (x: number, y: number) => number): Art {
  const indexes = new Uint8Array(width * height).map((_, at) => slotAt(at % width, Math.floor(at / width)));
  return { width, height, indexes, palette: SAMPLE_PALETTE };
}

/** The shape, outlined and lit from the upper left, in the middle of `size`. 0 outside it. */
function shaded(shape: Shape, hue: number, size: Size, radius: number): (x: number, y: number) => number {
  const has = (x: number, y: number): boolean =>
    shape((x + 0.5 - size.width / 2) / radius, (y + 0.5 - size.height / 2) / radius);
  const edge = Math.ceil(radius / 5);
  return (x, y) => {
    if (!has(x, y)) return has(x - 1, y) || has(x + 1, y) || has(x, y - 1) || has(x, y + 1) ? INK : 0;
    return has(x + edge, y + edge) ? hue + (has(x - edge, y - edge) ? 1 : 2) : hue;
  };
}

export function chipPicture(size: Size, shape: Shape, hue: number): Art {
  const slotAt = shaded(shape, hue, size, 20);
  const bands = PALETTE_SIZE - SKY;
  return drawn(
    size,
    (x, y) => slotAt(x, y) || SKY + Math.floor(((y + ((x + y) % 2) * 2) * bands) / (size.height + 2)),
  );
}

export function chipIcon(shape: Shape, hue: number): Art {
  const size = { width: 16, height: 16 };
  return drawn(size, shaded(shape, hue, size, 7));
}

const FACE = { width: 40, height: 48 };

/** Three cells: at rest, blinking and talking. */
export function faceSheet(hue: number): Art {
  const head = shaded((x, y) => x ** 4 + y ** 4 < 0.8 || Math.hypot(x, y + 1.1) < 0.2, hue, FACE, 17);
  return drawn({ ...FACE, width: FACE.width * 3 }, (across, y) => {
    const [cell, x] = [Math.floor(across / FACE.width), across % FACE.width];
    const fromMiddle = Math.abs(x - 19.5);
    const fromEye = Math.hypot(fromMiddle - 7, (y - 20) * 0.8);
    if (fromEye < 4 && cell !== 1) return fromEye < 2 ? INK : WHITE;
    if (fromEye < 4 && y === 21) return INK;
    if (fromMiddle < 6 && y >= 31 && y <= (cell === 2 ? 35 : 31)) return INK;
    return head(x, y) || SKY + 1;
  });
}

const looping = (...steps: [pose: number, delay: number][]): (typeof STILL)[0] => ({
  items: steps.map(([pose, delay]) => ({ pose, delay, flags: 0 })),
  loops: true,
});

/** As a real mugshot has them: one frame, whose sub-animations are still, blinking and talking. */
export const FACE_DESCRIPTION: Description = {
  cell: FACE,
  origin: { x: 20, y: 24 },
  paletteSets: [[SAMPLE_PALETTE]],
  animations: [
    {
      loops: false,
      items: [
        {
          delay: 1,
          flags: 0,
          paletteSet: 0,
          poses: [0, 1, 2].map((cell) => [{ cell, palette: 0 }]),
          subAnimations: [...STILL, looping([0, 90], [1, 6]), looping([2, 7], [0, 6])],
        },
      ],
    },
  ],
};
