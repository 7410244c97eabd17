// Reads a sprite's description. A mistake names its line.
import { errorOf, type Warn } from "../../base/diagnostic.js";
import { JackinError } from "../../base/errors.js";
import { decodeText } from "../../base/text/decode.js";
import { count, didYouMean } from "../../base/text/phrases.js";
import { lineOfKey, type TomlPath } from "../../base/text/toml-positions.js";
import { isTable, parseToml, TomlTable } from "../../base/text/toml.js";
import { type Size, sizeText } from "../picture.js";
import { type Palette, PALETTE_SIZE, parseColour } from "./palette.js";
import {
  MOST_CHOICES,
  MOST_IN_HEADER,
  MOST_ITEMS,
  MOST_OBJECTS,
  OBJECT_SIZES,
  type SubAnimation,
} from "./sprite-archive.js";
import { LEAST_PLACE, MOST_PLACE } from "./sprite-cover.js";
import type { FixedObject } from "./sprite-cut.js";
import { type CellLayer, type DescribedFrame, type Description, STILL } from "./sprite-description.js";

const LAYER_KEYS = ["cell", "palette", "object", "tile", "flip_x", "flip_y"];
const POSE_KEYS = [...LAYER_KEYS, "shadow", "layers"];
const FRAME_KEYS = [...POSE_KEYS, "delay", "flags", "palette_set", "poses", "sub_animations"];
const LONGEST_SIDE = 512;

/** A value of the file, which knows where it stands. */
class Value {
  constructor(
    readonly raw: unknown,
    private readonly path: TomlPath,
    private readonly file: { name: string; bytes: Uint8Array },
  ) {}

  get isThere(): boolean {
    return this.raw !== undefined;
  }

  fail(message: string): never {
    const line = lineOfKey(decodeText(this.file.bytes).text, this.path);
    throw new JackinError(errorOf("bad-value", message, { file: this.file.name, line }));
  }

  mustBe(expected: string): never {
    const name = this.path.findLast((key) => typeof key === "string");
    const subject = name === this.path.at(-1) ? name : `each of ${name}`;
    return this.fail(
      this.isThere ? `${subject} must be ${expected}` : `${name} is missing; add it, as ${expected}`,
    );
  }

  table(known: readonly string[]): this {
    if (!isTable(this.raw)) this.mustBe("a table, such as { cell = 0, delay = 4 }");
    const unknown = Object.keys(this.raw).find((key) => !known.includes(key.toLowerCase()));
    if (unknown === undefined) return this;
    return this.at(unknown).fail(
      `unknown key "${unknown}"${didYouMean(unknown, known)}; here it takes ${known.join(", ")}`,
    );
  }

  at(key: string): Value {
    const raw = new TomlTable(this.file.name, this.raw as Record<string, unknown>).get(key);
    return new Value(raw, [...this.path, key], this.file);
  }

  list(least: number, most: number, example: string): Value[] {
    if (!Array.isArray(this.raw) || this.raw.length < least || this.raw.length > most)
      this.mustBe(`a list of ${least === most ? least : `${least} to ${most}`}, such as ${example}`);
    return this.raw.map((raw, index) => new Value(raw, [...this.path, index], this.file));
  }

  number(least: number, most: number, absent?: number): number {
    if (!this.isThere && absent !== undefined) return absent;
    if (typeof this.raw === "bigint" && this.raw >= least && this.raw <= most) return Number(this.raw);
    return this.mustBe(`a whole number from ${least} to ${most}`);
  }

  flag(): boolean {
    return !this.isThere || typeof this.raw === "boolean" ? this.raw === true : this.mustBe("true or false");
  }

  /** Refuses the keys that `key` leaves no meaning. */
  excludes(key: string, others: readonly string[]): void {
    const stray = others.find((other) => this.at(other).isThere);
    if (stray) this.at(stray).fail(`${stray} cannot stand beside ${key}; move it into one of the ${key}`);
  }
}

function readPalette(value: Value): Palette {
  const colours =
    typeof value.raw === "string"
      ? value.raw
          .trim()
          .split(/[\s,]+/)
          .map(parseColour)
      : [];
  if (colours.length === 0 || colours.length > PALETTE_SIZE || colours.includes(undefined))
    value.mustBe('up to 16 colours in quotes, such as "#000000 #ffffff #f7c600"');
  return Array.from({ length: PALETTE_SIZE }, (_, slot) => colours[slot] ?? 0);
}

function readPaletteSets(value: Value): Palette[][] {
  if (!value.isThere) return [[]];
  const listIn = (set: Value): Value[] => set.list(1, MOST_CHOICES, '["#000000 #ffffff #f7c600"]');
  const items = listIn(value);
  return (Array.isArray(items[0]!.raw) ? items.map(listIn) : [items]).map((set) => set.map(readPalette));
}

function readObject(layer: Value): FixedObject | undefined {
  const value = layer.at("object");
  const [tile, flipX, flipY] = [layer.at("tile"), layer.at("flip_x"), layer.at("flip_y")];
  if (!value.isThere) {
    [tile, flipX, flipY]
      .find((one) => one.isThere)
      ?.fail("tile and the flips belong to an object; remove them");
    return undefined;
  }
  const [x, y, width, height] = value
    .list(4, 4, "[-8, -16, 16, 32]")
    .map((one) => one.number(LEAST_PLACE, MOST_PLACE));
  const size = OBJECT_SIZES.find((one) => one.width === width && one.height === height);
  if (!size)
    value.fail(`no object is ${width}x${height}; choose from ${OBJECT_SIZES.map(sizeText).join(", ")}`);
  return { x: x!, y: y!, ...size!, tile: tile.number(0, 255, 0), flipX: flipX.flag(), flipY: flipY.flag() };
}

function readSubAnimation(value: Value, poses: number): SubAnimation {
  value.table(["steps", "loop"]);
  const items = value
    .at("steps")
    .list(1, MOST_ITEMS, "[[0, 40], [1, 6]]")
    .map((step) => {
      const [pose, delay, flags] = step.list(2, 3, "[0, 40]");
      return {
        pose: pose!.number(0, poses - 1),
        delay: delay!.number(0, 255),
        flags: flags?.number(0, 0x7f) ?? 0,
      };
    });
  return { items, loops: value.at("loop").flag() };
}

class FrameReader {
  constructor(
    private readonly cells: number,
    private readonly sets: number,
  ) {}

  frame(value: Value): DescribedFrame {
    value.table(FRAME_KEYS);
    const listed = value.at("poses");
    if (listed.isThere) value.excludes("poses", POSE_KEYS);
    const poses = listed.isThere
      ? listed.list(1, MOST_CHOICES, "[{ cell = 0 }, { cell = 1 }]").map((pose) => pose.table(POSE_KEYS))
      : [value];
    const steps = value.at("sub_animations");
    return {
      delay: value.at("delay").number(0, 255, 1),
      flags: value.at("flags").number(0, 0x7f, 0),
      paletteSet: value.at("palette_set").number(0, this.sets - 1, 0),
      poses: poses.map((pose) => this.pose(pose)),
      subAnimations:
        steps.isThere || poses.length > 1
          ? steps
              .list(1, MOST_CHOICES, "[{ steps = [[0, 40], [1, 6]], loop = true }]")
              .map((one) => readSubAnimation(one, poses.length))
          : STILL,
    };
  }

  private pose(value: Value): CellLayer[] {
    const listed = value.at("layers");
    if (listed.isThere) value.excludes("layers", LAYER_KEYS);
    const tables = listed.isThere
      ? listed
          .list(0, MOST_OBJECTS, "[{ cell = 0 }, { cell = 1, palette = 1 }]")
          .map((one) => one.table(LAYER_KEYS))
      : [value];
    const layers: CellLayer[] = tables.map((layer) => ({
      cell: this.cell(layer.at("cell")),
      palette: layer.at("palette").number(0, 15, 0),
      object: readObject(layer),
    }));
    const shadow = value.at("shadow");
    if (!shadow.isThere) return layers;
    return [{ cell: this.cell(shadow), palette: layers[0]?.palette ?? 0, isShadow: true }, ...layers];
  }

  private cell(value: Value): number {
    if (typeof value.raw === "bigint" && value.raw >= this.cells)
      value.fail(`there is no cell ${value.raw}: the sheet has ${count(this.cells, "cell")}, counted from 0`);
    return value.number(0, this.cells - 1);
  }
}

function readCell(value: Value, sheet: Size): Size {
  const [width, height] = value.isThere
    ? value.list(2, 2, "[40, 48]").map((side) => side.number(1, LONGEST_SIDE))
    : [sheet.width, sheet.height];
  const cell = { width: width!, height: height! };
  if (Math.max(cell.width, cell.height) > LONGEST_SIDE)
    value.mustBe("the size of one frame, such as [40, 48]");
  if (sheet.width % cell.width === 0 && sheet.height % cell.height === 0) return cell;
  return value.fail(
    `the sheet is ${sizeText(sheet)}, which does not divide into cells of ${sizeText(cell)}; resize it, or correct cell`,
  );
}

export function readDescription(name: string, bytes: Uint8Array, sheet: Size, warn: Warn): Description {
  const root = new Value(parseToml(name, bytes, warn).values, [], { name, bytes });
  root.table(["cell", "origin", "palettes", "animation"]);
  const cell = readCell(root.at("cell"), sheet);
  const [x, y] = root.at("origin").isThere
    ? root
        .at("origin")
        .list(2, 2, "[20, 24]")
        .map((side) => side.number(-LONGEST_SIDE, LONGEST_SIDE))
    : [cell.width >> 1, cell.height >> 1];
  const paletteSets = readPaletteSets(root.at("palettes"));
  const reader = new FrameReader(
    (sheet.width / cell.width) * (sheet.height / cell.height),
    paletteSets.length,
  );
  const animations = root
    .at("animation")
    .list(1, MOST_IN_HEADER, "[[animation]] with frames = [{ cell = 0, delay = 4 }] below it")
    .map((animation) => ({
      loops: animation.table(["frames", "loop"]).at("loop").flag(),
      items: animation
        .at("frames")
        .list(1, MOST_ITEMS, "[{ cell = 0, delay = 4 }]")
        .map((frame) => reader.frame(frame)),
    }));
  return { cell, origin: { x: x!, y: y! }, paletteSets, animations };
}
