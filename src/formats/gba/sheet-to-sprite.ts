// Makes a sprite of a sheet and its description.
import { FormatError } from "../../base/errors.js";
import { someOf } from "../../base/text/phrases.js";
import type { Picture, Rectangle } from "../picture.js";
import { type ColourOptions, fitColours } from "./colours.js";
import type { Palette } from "./palette.js";
import type { Frame, Sprite } from "./sprite-archive.js";
import type { PlacedBitmap } from "./sprite-cover.js";
import { cutFrame } from "./sprite-cut.js";
import type { DescribedFrame, Description } from "./sprite-description.js";

interface Coloured {
  palette: Palette;
  shapes: Map<number, PlacedBitmap>;
}

/** The palettes of one set, each with the cells that are drawn in it. */
function colourSet(
  sheet: Picture,
  description: Description,
  set: number,
  options: ColourOptions,
): Coloured[] {
  const { cell, origin, paletteSets, animations } = description;
  const { width, height } = cell;
  const columns = sheet.width / width;
  const boxOf = (index: number): Rectangle => ({
    x: (index % columns) * width,
    y: Math.floor(index / columns) * height,
    width,
    height,
  });
  const frames = animations.flatMap(({ items }) => items).filter(({ paletteSet }) => paletteSet === set);
  const layers = frames.flatMap(({ poses }) => poses.flat());
  const listed = paletteSets[set]!;
  const length = layers.reduce((most, { palette }) => Math.max(most, palette + 1), listed.length || 1);
  return Array.from({ length }, (_, number) => {
    const cells = [...new Set(layers.filter(({ palette }) => palette === number).map((layer) => layer.cell))];
    const subject = `palette ${number}, of cell${cells.length === 1 ? "" : "s"} ${someOf(cells.map(String))}, needs`;
    const { palette, bitmaps } = fitColours(sheet, cells.map(boxOf), {
      ...options,
      earlier: listed[number],
      subject,
    });
    const shapes = bitmaps.map(
      (bitmap, index) => [cells[index]!, { ...bitmap, x: -origin.x, y: -origin.y }] as const,
    );
    return { palette, shapes: new Map(shapes) };
  });
}

export function sheetToSprite(sheet: Picture, description: Description, options: ColourOptions = {}): Sprite {
  const sets = description.paletteSets.map((_, set) => colourSet(sheet, description, set, options));
  const known = new Map<string, Pick<Frame, "tiles" | "poses">>();
  const cut = ({ poses, paletteSet }: DescribedFrame, name: string): Pick<Frame, "tiles" | "poses"> => {
    const layers = poses.map((pose) =>
      pose.map((layer) => ({ ...layer, shape: sets[paletteSet]![layer.palette]!.shapes.get(layer.cell)! })),
    );
    try {
      return cutFrame(layers);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      const cells = [...new Set(poses.flat().map(({ cell }) => `cell ${cell}`))];
      throw new FormatError(`${name} (${someOf(cells)}) ${error.message}`);
    }
  };
  const animations = description.animations.map(({ items, loops }, animation) => ({
    loops,
    items: items.map((frame, index) => {
      const key = JSON.stringify([frame.paletteSet, frame.poses]);
      if (!known.has(key)) known.set(key, cut(frame, `frame ${index} of animation ${animation}`));
      return { ...frame, ...known.get(key)! };
    }),
  }));
  return { animations, paletteSets: sets.map((set) => set.map(({ palette }) => palette)) };
}
