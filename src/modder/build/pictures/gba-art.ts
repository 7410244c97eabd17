// A picture for a chip, an icon, or any tiles of the ROM. It is matched to a shared palette only on the player's machine.
import { JackinError, naming } from "../../../base/errors.js";
import { hex } from "../../../base/text/phrases.js";
import { artOf, matchPalette, packArt } from "../../../formats/gba/art.js";
import { checkChipArtSize } from "../../../game/art/chip-art.js";
import { artKindOf } from "../../../game/art/place.js";
import { isPlainText } from "../../../loader/mods/build-keys.js";
import { flagKey, type Key, withDefault } from "../keys.js";
import { applyArt, checkPlaces, COLOUR_KEYS, type ColourValues, tryOnGame } from "./gba-place.js";
import type { PictureKind, PictureValues } from "./kind.js";

export interface ArtValues extends ColourValues {
  palette: string | undefined;
  replace_palette: boolean | undefined;
}

export const paletteKey: Key<string> = {
  example: "0x08123400",
  read(written) {
    if (typeof written === "bigint" && written >= 0 && written < 2 ** 32)
      return { value: hex(Number(written), 8) };
    return isPlainText(written)
      ? { value: written }
      : { expected: "an address, or a name from rom.dic in quotes" };
  },
};

function check({ into, palette, replace_palette: replaces }: PictureValues & ArtValues): void {
  checkPlaces(into);
  const kinds = into.map(({ entry }) => artKindOf(entry));
  if (kinds.includes("chip") && (palette !== undefined || replaces))
    throw new JackinError("a chip's picture brings its own palette; remove palette and replace_palette");
  if (replaces && kinds.includes("icon"))
    throw new JackinError("all icons share one palette; remove replace_palette");
  if (replaces && palette === undefined)
    throw new JackinError(
      `replace_palette needs to know which; add a line such as palette = ${paletteKey.example}`,
    );
}

export const artKind: PictureKind<ArtValues> = {
  noun: "GBA art (chip/N, icon/N, tiles/ADDRESS or lz77/ADDRESS)",
  keys: {
    ...COLOUR_KEYS,
    palette: withDefault(paletteKey, undefined),
    replace_palette: withDefault(flagKey, undefined),
  },
  endings: [".tiles"],
  takes: ({ entry }) => (artKindOf(entry) ?? "sprite") !== "sprite",
  check,

  compile(job) {
    const { block, source, picture, stem } = job;
    const { palette, replace_palette: replacePalette, quantize } = block;
    const bytes = naming(source.name, () => {
      const kinds = block.into.map(({ archive, entry }) => {
        const kind = artKindOf(entry);
        if (kind === "chip" || kind === "icon") checkChipArtSize(archive, kind, picture);
        return kind;
      });
      const art = artOf(picture, block);
      if (palette === undefined && (kinds.includes("tiles") || kinds.includes("lz77")))
        matchPalette(art, undefined, { quantize });
      return packArt(art);
    });
    tryOnGame(job, bytes, { palette, replacePalette, quantize });
    return [{ file: `${stem}.tiles`, bytes }];
  },

  apply: ({ into, palette, replace_palette, quantize }, outputs, module) =>
    applyArt(into, outputs, module, { palette, replace_palette, quantize }),
};
