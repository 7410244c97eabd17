// What the kinds of GBA picture share: their keys for colours, a trial on the user's game, and the Lua that paints them.
import { JackinError } from "../../../base/errors.js";
import { didYouMean } from "../../../base/text/phrases.js";
import { parseColour } from "../../../formats/gba/palette.js";
import { paintArt } from "../../../game/art/art.js";
import { parsePlace } from "../../../game/art/place.js";
import type { ArtOptions } from "../../../game/art/tile-art.js";
import { STEMS } from "../../../game/data/catalog.js";
import { openDataFiles } from "../../../game/data/files.js";
import { type DataStore, GameData, readOnlyStore } from "../../../game/data/memory.js";
import type { Game } from "../../../game/game.js";
import { volumeOfArchive } from "../../../game/installation.js";
import { ROM } from "../../../game/running/gba.js";
import type { Applied } from "../converter.js";
import type { Into } from "../into.js";
import { flagKey, type Key, type Keys, withDefault } from "../keys.js";
import { lua, LuaCode } from "../lua-code.js";
import type { LuaModule } from "../lua-module.js";
import { placeText } from "../originals.js";
import type { PictureJob } from "./kind.js";

export interface ColourValues {
  clear: number | undefined;
  quantize: boolean | undefined;
}

const colourKey: Key<number> = {
  example: '"#ff00ff"',
  read(written) {
    const value = typeof written === "string" ? parseColour(written) : undefined;
    return value === undefined ? { expected: "a colour of six hex digits in quotes" } : { value };
  },
};

export const COLOUR_KEYS: Keys<ColourValues> = {
  clear: withDefault(colourKey, undefined),
  quantize: withDefault(flagKey, undefined),
};

const NEEDS_JACKIN = lua`if not (jackin and jackin.art) then
    error("it changes GBA art, which only a recent jackin can do; install that", 0)
end`;

export function checkPlaces(into: readonly Into[]): void {
  const archives = STEMS.map((stem) => `${stem}.dat`);
  for (const { archive, entry } of into) {
    if (!archives.includes(archive))
      throw new JackinError(
        `${archive} holds no GBA game${didYouMean(archive, archives)}; name one of ${archives.join(", ")}`,
      );
    parsePlace(entry);
  }
}

const trials = new WeakMap<Game, Map<string, GameData>>();

/** Reads the game's own files, and writes into bytes that nothing reads. */
function trialOf(game: Game, archive: string): GameData {
  const opened = trials.get(game) ?? trials.set(game, new Map()).get(game)!;
  if (!opened.has(archive)) {
    const files = openDataFiles(game, archive);
    const waste = new Uint8Array(ROM.size);
    const store: DataStore = { ...readOnlyStore(files), edit: () => waste };
    opened.set(archive, new GameData(files, store));
  }
  return opened.get(archive)!;
}

/** With a game, the build says what would otherwise fail only as the mod loads. */
export function tryOnGame(
  { build, block, source }: PictureJob<object>,
  built: Uint8Array,
  options: ArtOptions = {},
): void {
  const { game } = build;
  for (const place of block.into) {
    if (!game || volumeOfArchive(place.archive) !== game.volume) continue;
    const painting = { ...options, subject: `${source.name}, for ${placeText(place)}`, warn: build.add };
    paintArt(trialOf(game, place.archive), parsePlace(place.entry), built, painting);
  }
}

export function applyArt(
  into: readonly Into[],
  outputs: readonly Applied[],
  module: LuaModule,
  options: Record<string, string | boolean | undefined> = {},
): void {
  module.define(NEEDS_JACKIN);
  for (const { source, path } of outputs) {
    const pairs = Object.entries({ source, ...options }).flatMap(([key, value]) =>
      value ? lua`${new LuaCode(key)} = ${value}`.text : [],
    );
    const table = new LuaCode(`{\n    ${pairs.join(", ")},\n}`);
    for (const place of into)
      module.change(place, (dat) => lua`jackin.art.paint(${dat}, ${place.entry}, ${path}, ${table})`);
  }
}
