// A picture of a test's game, to compare with a PNG.
import { JackinError, naming } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import { Inputs } from "../../base/files/inputs.js";
import { count } from "../../base/text/phrases.js";
import { MAX_TOML_BYTES } from "../../base/text/toml.js";
import { sheetToSprite } from "../../formats/gba/sheet-to-sprite.js";
import type { Sprite } from "../../formats/gba/sprite-archive.js";
import { readDescription } from "../../formats/gba/sprite-description-reader.js";
import { descriptionOf } from "../../formats/gba/sprite-description.js";
import { drawFrames, spriteToSheet } from "../../formats/gba/sprite-to-sheet.js";
import { differenceBetween } from "../../formats/picture-difference.js";
import { crop, type Picture, sameSize, sizeText } from "../../formats/picture.js";
import { MAX_PNG_BYTES, readPng, writePng } from "../../formats/png.js";
import { pathInside, savingFolderOf } from "./picture-files.js";
import type { Subject } from "./subject.js";

const FAILURES = ".jackin/failed-pictures";

function colourAt(picture: Picture, x: number, y: number): string {
  const { rgba } = crop(picture, { x, y, width: 1, height: 1 });
  return rgba[3] === 0 ? "clear" : `#${Buffer.from(rgba).toString("hex", 0, rgba[3] === 255 ? 3 : 4)}`;
}

export class TestPicture {
  readonly width: number;
  readonly height: number;
  private readonly picture: Picture;

  /** @internal */
  constructor(
    private readonly subject: Subject,
    /** As in "exe6.dat: chip/1". */
    private readonly place: string,
    private readonly art: Picture | Sprite,
    private readonly isGba: boolean,
  ) {
    this.picture = "animations" in art ? spriteToSheet(art).sheet : art;
    this.width = this.picture.width;
    this.height = this.picture.height;
  }

  /** "#rrggbb", "#rrggbbaa" where it is partly clear, or "clear". Both count from 0. */
  pixel(x: number, y: number): string {
    if (x >= 0 && y >= 0 && x < this.width && y < this.height) return colourAt(this.picture, x, y);
    throw new JackinError(`there is no pixel at ${x},${y}: the picture is ${sizeText(this)}`);
  }

  /** Writes it as a PNG in the mod's folder. */
  save(name: string): void {
    if (!/\.png$/i.test(name)) throw new JackinError(`"${name}" must end in .png`);
    this.write(name, this.picture);
  }

  /** Throws unless it is as that PNG of the mod, or as another picture. */
  assertSame(expected: string | TestPicture): void {
    const difference = this.differenceFrom(expected);
    if (difference !== undefined) throw new JackinError(difference);
  }

  /** Undefined where they are the same. Otherwise both are saved, with their difference. */
  differenceFrom(expected: string | TestPicture): string | undefined {
    const [name, art] =
      typeof expected === "string" ? [expected, this.read(expected)] : [expected.place, expected.art];
    // Sheets may hold the same frames in different cells.
    const [wanted, actual] =
      "animations" in art && "animations" in this.art
        ? drawFrames(art, this.art)
        : ["animations" in art ? spriteToSheet(art).sheet : art, this.picture];
    const difference = differenceBetween(wanted, actual, this.isGba);
    if (!difference && sameSize(wanted, actual)) return undefined;

    const stem = `${FAILURES}/${`${this.place} ${name.replace(/\.png$/i, "")}`.replace(/\W+/g, "-").slice(-120)}`;
    const pictures = { expected: wanted, actual, difference: difference?.picture ?? actual };
    for (const [role, picture] of Object.entries(pictures)) this.write(`${stem}.${role}.png`, picture);
    const saved = savingFolderOf(this.subject).isKept
      ? `see ${stem}.expected.png, and .actual.png and .difference.png beside it`
      : "unpack the mod to have both saved, with their difference";
    if (!difference || !sameSize(wanted, actual))
      return `${this.place} is ${sizeText(actual)}, and ${name} is ${sizeText(wanted)}\n${saved}`;
    const { x, y } = difference.first;
    const first = `first at ${x},${y}: expected ${colourAt(wanted, x, y)}, got ${colourAt(actual, x, y)}`;
    return `${this.place} differs from ${name} in ${count(difference.pixels, "pixel")}, ${first}\n${saved}`;
  }

  private read(name: string): Picture | Sprite {
    const inputs = new Inputs();
    const file = inputs.read(pathInside(this.subject.root, name), name, MAX_PNG_BYTES);
    const picture = naming(name, () => readPng(file));
    const described = descriptionOf(name);
    const path = pathInside(this.subject.root, described);
    if (!("animations" in this.art) || !inputs.stat(path)) return picture;
    const description = readDescription(
      described,
      inputs.read(path, described, MAX_TOML_BYTES),
      picture,
      () => {},
    );
    return naming(name, () => sheetToSprite(picture, description));
  }

  private write(name: string, picture: Picture): void {
    writeAtomically(pathInside(savingFolderOf(this.subject).folder, name), writePng(picture), {
      durable: false,
    });
  }
}
