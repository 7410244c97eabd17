// What a row of the table in step.ts says: one kind of place that a picture can go into.
import type { Picture } from "../../../formats/picture.js";
import type { Applied, Product } from "../converter.js";
import type { Into } from "../into.js";
import type { Block, Keys } from "../keys.js";
import type { LuaModule } from "../lua-module.js";
import type { Source } from "../sources.js";
import type { Build } from "../step.js";

export interface PictureValues {
  from: string;
  to: string;
  into: Into[];
}

export interface PictureJob<Values> {
  build: Build;
  block: Block<PictureValues & Values>;
  source: Source;
  picture: Picture;
  /** What its outputs' names start with. No other block's do. */
  stem: string;
}

export interface PictureKind<Values> {
  /** As in "into must name a sheet (.pak)". */
  noun: string;
  /** Its own, besides `from`, `to` and `into`. Each is undefined where it is left out. */
  keys: Keys<Values>;
  /** Of its outputs. */
  endings: string[];
  takes(place: Into): boolean;
  /** Throws what is wrong with the block, before its picture is read. */
  check?(block: Block<PictureValues & Values>): void;
  /** The path of another file that goes into the picture's outputs. It is the last of the source's `parts`. */
  companionOf?(build: Build, from: string): string;
  compile(job: PictureJob<Values>): Product[];
  apply(
    block: Block<PictureValues & Values>,
    outputs: readonly Applied[],
    module: LuaModule,
    build: Build,
  ): void;
}
