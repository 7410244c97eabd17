// What a mod draws in one frame. The game's own thread draws it, so it is bounded.
import { explain, isExpected, JackinError, naming } from "../../base/errors.js";
import { count } from "../../base/text/phrases.js";
import { PNG_HEADER_SIZE, pngSize } from "../../formats/png-chunks.js";
import { HUD_HEIGHT, HUD_WIDTH, type HudItem, hudItemOf } from "../../game/running/hud.js";
import { listOf, number, optional, text } from "../../lua/parameters.js";
import { PlainError } from "../../lua/errors.js";
import { fn, type HostFunction } from "../../lua/values.js";
import type { ModFolder } from "../mod-files/folder.js";

const MOST_ITEMS = 2000;
const MOST_CHARACTERS = 10_000;
const FARTHEST = 1e6;
const LARGEST_IMAGE_FILE = 64 * 2 ** 20;
const LARGEST_IMAGE_SIDE = 4096;

type Image = Required<Pick<HudItem, "path" | "width" | "height">>;

const SCREEN = HUD_WIDTH * HUD_HEIGHT;
const MOST_SCREENS = 30;

/** About how much the graphics card fills for it. An outline is eight more copies of the text. */
function areaOf({ text, width, height, line }: HudItem): number {
  if (text === undefined) return Math.min(SCREEN, Math.abs(width * height) + line ** 2);
  return text.length * Math.min(SCREEN, height ** 2 / 2) * (line > 0 ? 9 : 1);
}

/** A side that is 0 follows the other in proportion. */
function sized(image: Image, { source, width, height }: HudItem): Image {
  const [across, down] = [Math.abs(source[2]) || image.width, Math.abs(source[3]) || image.height];
  const scale = Math.abs(width / across || height / down || 1);
  return { path: image.path, width: width || across * scale, height: height || down * scale };
}

export class DrawList {
  /** Undefined outside a frame. */
  private items: HudItem[] | undefined;
  private characters = 0;
  private area = 0;
  private readonly images = new Map<string, Image>();

  constructor(private readonly folder: ModFolder) {}

  /** Gives what `draw` has drawn. */
  collect(draw: () => void): HudItem[] {
    const items: HudItem[] = [];
    [this.items, this.characters, this.area] = [items, 0, 0];
    draw();
    this.items = undefined;
    return items;
  }

  /** lua-lib/live/hud.lua calls it. */
  get drawFunction(): HostFunction {
    return fn(
      [text, text, number, listOf(number), optional(number), optional(number)],
      (kind, words, color, numbers, value, background) => {
        if (!numbers.every((one) => Math.abs(one) <= FARTHEST))
          throw new PlainError("a place or a size is not a usable number; look for a division by zero");
        const item = hudItemOf(kind as HudItem["kind"], color >>> 0, numbers);
        if (kind === "text") item.text = words;
        if (kind === "image") Object.assign(item, sized(this.imageAt(words), item));
        if (value !== undefined) {
          item.value = Math.min(1, Math.max(0, value || 0));
          item.background = background! >>> 0;
        }
        this.add(item);
      },
    );
  }

  private add(item: HudItem): void {
    if (!this.items)
      throw new PlainError('a drawing lasts for one frame, so draw in jackin.on("frame", ...)');
    this.characters += item.text?.length ?? 0;
    if (this.items.length >= MOST_ITEMS || this.characters > MOST_CHARACTERS)
      throw new PlainError(
        `a mod may draw ${count(MOST_ITEMS, "thing")} and ${count(MOST_CHARACTERS, "character")} in a frame; draw less`,
      );
    if ((this.area += areaOf(item)) > MOST_SCREENS * SCREEN)
      throw new PlainError(
        `a frame's drawings may cover the screen ${MOST_SCREENS} times; draw less, or smaller`,
      );
    this.items.push(item);
  }

  private imageAt(name: string): Image {
    try {
      return this.images.get(name) ?? this.openImage(name);
    } catch (error) {
      // The mod called jackin.hud.image, and knows nothing of this function's own name.
      throw isExpected(error) ? new PlainError(`image: ${explain(error)}`) : error;
    }
  }

  private openImage(name: string): Image {
    const { source } = this.folder.open(name);
    const start = source.read(0, Math.min(source.size, PNG_HEADER_SIZE));
    const { width, height } = naming(`"${name}"`, () => pngSize(start), "save it as one");
    if (Math.max(width, height) > LARGEST_IMAGE_SIDE || source.size > LARGEST_IMAGE_FILE)
      throw new JackinError(`"${name}" is too large; keep it within ${LARGEST_IMAGE_SIDE} pixels a side`);
    const image = { path: this.folder.judge(name).whole.path, width, height };
    if (this.images.size < MOST_ITEMS) this.images.set(name, image);
    return image;
  }
}
