// What lies beside a sprite's sheet: how the sheet is divided, and which of its cells each animation shows.
import type { Size } from "../picture.js";
import { colourName, type Palette } from "./palette.js";
import type { Sequence, SubAnimation, Timed } from "./sprite-archive.js";
import type { FixedObject } from "./sprite-cut.js";

export interface CellLayer {
  cell: number;
  palette: number;
  isShadow?: boolean;
  object?: FixedObject;
}

export interface DescribedFrame extends Timed {
  paletteSet: number;
  poses: CellLayer[][];
  subAnimations: SubAnimation[];
}

export interface Description {
  cell: Size;
  /** The point of a cell that lies at the sprite's place. */
  origin: { x: number; y: number };
  /** A palette that is missing takes its colours from the sheet. */
  paletteSets: Palette[][];
  animations: Sequence<DescribedFrame>[];
}

/** The name of the description that lies beside a sheet. */
export const descriptionOf = (sheet: string): string => `${sheet.replace(/\.png$/i, "")}.toml`;

/** What a frame of one pose has. */
export const STILL: SubAnimation[] = [{ items: [{ pose: 0, delay: 1, flags: 0 }], loops: false }];

/** Those that are 0, false or absent are left out. */
const unlessNone = (values: Record<string, number | boolean | string | undefined>): string[] =>
  Object.entries(values).flatMap(([key, value]) => (value ? `${key} = ${value}` : []));

const inline = (pairs: readonly string[]): string => (pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}");
const row = (items: readonly (string | number)[]): string => `[${items.join(", ")}]`;
const column = (items: readonly string[]): string =>
  `[\n${items.map((item) => `  ${item.replaceAll("\n", "\n  ")},\n`).join("")}]`;

function layerPairs({ cell, palette, object }: CellLayer): string[] {
  const pairs = [`cell = ${cell}`, ...unlessNone({ palette })];
  if (!object) return pairs;
  const { x, y, width, height, tile, flipX, flipY } = object;
  const flips = unlessNone({ flip_x: flipX, flip_y: flipY });
  return [...pairs, `object = ${row([x, y, width, height])}`, `tile = ${tile}`, ...flips];
}

function posePairs(layers: readonly CellLayer[]): string[] {
  const shadow = layers[0]?.isShadow ? [`shadow = ${layers[0].cell}`] : [];
  const rest = layers.slice(shadow.length).map(layerPairs);
  return [...(rest.length === 1 ? rest[0]! : [`layers = ${row(rest.map(inline))}`]), ...shadow];
}

const isStill = ({ poses, subAnimations }: DescribedFrame): boolean =>
  poses.length === 1 && JSON.stringify(subAnimations.map(stepsText)) === JSON.stringify(STILL.map(stepsText));

function stepsText({ items, loops }: SubAnimation): string {
  const steps = items.map(({ pose, delay, flags }) => row(flags ? [pose, delay, flags] : [pose, delay]));
  return inline([`steps = ${row(steps)}`, ...unlessNone({ loop: loops })]);
}

const timePairs = ({ delay, flags, paletteSet }: DescribedFrame): string[] => [
  `delay = ${delay}`,
  ...unlessNone({ flags, palette_set: paletteSet }),
];

const frameLines = (frame: DescribedFrame): string[] => [
  "",
  "[[animation.frames]]",
  ...timePairs(frame),
  ...(isStill(frame)
    ? posePairs(frame.poses[0]!)
    : [
        `poses = ${column(frame.poses.map((pose) => inline(posePairs(pose))))}`,
        "# A step is a pose, counted from 0, and its delay.",
        `sub_animations = ${column(frame.subAnimations.map(stepsText))}`,
      ]),
];

function animationLines({ items, loops }: Sequence<DescribedFrame>, index: number): string[] {
  const frames = items.every(isStill)
    ? [
        `frames = ${column(items.map((frame) => inline([...posePairs(frame.poses[0]!), ...timePairs(frame)])))}`,
      ]
    : items.flatMap(frameLines);
  return ["", `[[animation]] # ${index}`, ...unlessNone({ loop: loops }), ...frames];
}

export function descriptionText({ cell, origin, paletteSets, animations }: Description): string {
  const sets = paletteSets.map((set) =>
    column(set.map((palette) => `"${palette.map(colourName).join(" ")}"`)),
  );
  return [
    "# Describes the sheet of the same name. Its cells count from 0, left to right and then down.",
    "# A delay is in sixtieths of a second.",
    `cell = ${row([cell.width, cell.height])}`,
    `origin = ${row([origin.x, origin.y])}`,
    "# Paint with any colours: a new one takes the place of one that fell out of use. The first is never drawn.",
    `palettes = ${sets.length === 1 ? sets[0] : column(sets)}`,
    ...animations.flatMap(animationLines),
    "",
  ].join("\n");
}
