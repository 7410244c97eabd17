// A few glyphs for the player's own font. Each is a picture that is named after its character.
import { basename } from "node:path";
import { errorOf, warningOf } from "../../../base/diagnostic.js";
import { JackinError } from "../../../base/errors.js";
import { hex } from "../../../base/text/phrases.js";
import { type AddedGlyph, packAddedGlyphs } from "../../../formats/font/added.js";
import { FIRST_CODE, type Font } from "../../../formats/font/fnt.js";
import type { Table } from "../../../formats/tpl/table.js";
import { readPicture } from "../pictures/read.js";
import type { Source } from "../sources.js";
import type { Build } from "../step.js";

/** From here, a first byte is a command in the games that have such a font. */
const END_OF_CODES = 0xe400;
const BY_NUMBER = /^(?:u\+|char\d+_)([\da-f]{4})$/i;
const BY_ENTRY = /^tbl\d+_([0-7][\da-f]{3})$/i;
const EXAMPLE_CODE = "65FA";

type Meaning = Pick<AddedGlyph, "unit" | "entry">;

export interface Adding {
  build: Build;
  table: Table | undefined;
  /** The game's own fonts, where the build has them. */
  originals: Font[];
  scale: number;
  advance: number | undefined;
}

const mistake = (file: string, message: string): JackinError =>
  new JackinError(errorOf("unfit-name", message, { file, line: 1 }));

/** Which entry of the font's table the mod's table gives this text. */
function entryOf(table: Table | undefined, text: string): number | undefined {
  table?.refusePadded((bare) => bare === text);
  const bytes = table?.entries.find((entry) => entry.text.normalize("NFC") === text)?.bytes;
  if (!bytes) return undefined;
  const code = bytes.length === 2 ? bytes[0]! * 256 + bytes[1]! : 0;
  if (code >= FIRST_CODE && code < END_OF_CODES) return code - FIRST_CODE;
  const written = Buffer.from(bytes).toString("hex").toUpperCase();
  throw new JackinError(
    `${table.name} gives ${text} the code ${written}, which a font cannot show; give it two bytes from ${hex(FIRST_CODE).slice(2)} up, such as ${EXAMPLE_CODE}`,
  );
}

function meaningOf({ build, table, originals }: Adding, { name }: Source): Meaning {
  // macOS keeps an accent apart from its letter.
  const stem = basename(name)
    .replace(/\.png$/i, "")
    .normalize("NFC");
  const [number, inTable] = [BY_NUMBER.exec(stem)?.[1], BY_ENTRY.exec(stem)?.[1]];
  if (inTable) return { unit: undefined, entry: parseInt(inTable, 16) };
  const text = number ? String.fromCharCode(parseInt(number, 16)) : stem;
  const unit = text.length === 1 && text !== "\0" ? text.charCodeAt(0) : undefined;
  const entry = entryOf(table, text);
  if (entry !== undefined) return { unit, entry };
  if (unit === undefined)
    throw mistake(
      name,
      `"${stem}" is no character; name the picture as in é.png or U+00E9.png, or after a text in the block's table`,
    );
  const isShown =
    originals.length > 0
      ? originals.every((font) => font.table?.includes(unit) ?? true)
      : /^char/i.test(stem);
  if (!isShown) {
    const remedy = `add a line such as ${EXAMPLE_CODE}=${text} to ${table?.name ?? "a .tbl file, and name that with table"}`;
    build.add(
      warningOf("build", `${name}: no table gives ${text} a code, so a script may have no way to show it`, {
        file: name,
        remedy,
      }),
    );
  }
  return { unit, entry };
}

export function compileGlyphs(adding: Adding, pictures: readonly Source[]): Buffer {
  const { build, scale } = adding;
  const owners = new Map<string, string>();
  const glyphs = pictures.flatMap(
    (source) =>
      build.attempt({ file: source.name, line: 1 }, (): AddedGlyph => {
        const meaning = meaningOf(adding, source);
        for (const [field, value] of Object.entries(meaning)) {
          const other = owners.get(`${field} ${value}`);
          if (other) throw mistake(source.name, `${other} is a picture of the same character; remove one`);
          if (value !== undefined) owners.set(`${field} ${value}`, source.name);
        }
        const picture = readPicture(build, source);
        return { ...meaning, picture, scale, advance: adding.advance ?? picture.width / scale };
      }) ?? [],
  );
  return packAddedGlyphs(glyphs);
}
