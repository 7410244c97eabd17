// What a step declares so as to turn sources into files of a plain mod. conversion.ts does the rest.
import type { Block, Keys } from "./keys.js";
import type { LuaModule } from "./lua-module.js";
import type { OutputBytes } from "./output-list.js";
import type { FindSources, Source } from "./sources.js";
import type { Build } from "./step.js";

export interface Product {
  /** Its name in the block's `to`. */
  file: string;
  bytes: OutputBytes;
  /** Where its source asks for it. */
  line?: number;
  /** For `check`: how an outdated one differs, to follow "is out of date". */
  describe?: (old: Uint8Array) => string;
  /** What `apply` needs to know of it, as JSON. It is remembered with the output. */
  facts?: unknown;
}

/** An output, for the Lua that applies it. */
export interface Applied extends Pick<Product, "file" | "facts"> {
  /** From the mod's folder, with forward slashes. */
  path: string;
  /** Its source's name. */
  source: string;
}

/** An output that is made of others. */
export type Combined = Pick<Applied, "path"> & Pick<Product, "bytes">;

/** Mistakes are thrown, or added to the build. Either way the source keeps its last outputs. */
export type Compile<Result> = (source: Source) => Result;

export interface Toolchain<Values, Result> {
  /** Stands for all else that the outputs depend on, besides their sources, their block and jackin. */
  identity?: string;
  /** The same for one block. Called for each, and undefined once it has reported why that one cannot be built. */
  identityOf?(block: Block<Values>, blocks: readonly Block<Values>[]): string | undefined;
  /** Called only for a block that has something to compile. Undefined once it has reported why it cannot. */
  compilerFor(block: Block<Values>): Compile<Result> | undefined;
  /** Called once every block has had its turn. */
  finish?(): void;
}

export interface Folders {
  from: string;
  to: string;
}

interface Declaration<Values extends Folders, Settings, Result> {
  /** As in `[[build.NAME]]` and `.jackin/built-NAME.txt`. */
  name: string;
  /** The keys of a block. */
  keys: Keys<Values>;
  /** Keys directly in `[build]`, which its blocks share. */
  settings?: Keys<Settings>;
  /** Of its outputs. No other kind of file is ever replaced or removed. */
  endings: string[];
  sources: FindSources<Block<NoInfer<Values>>>;
  /** What to do about a source that gives another's output, or one that cannot be a file. */
  remedies?: { sameName: string; unfitName: string };
  /**
   * Adds the Lua that brings a block's outputs into the game. It is called for each block once all of them are built,
   * and throws what is wrong with the block. `declaresChanges` must know the step, for the loader.
   */
  apply?(
    block: Block<NoInfer<Values>>,
    outputs: readonly Applied[],
    module: LuaModule,
    build: Build,
    blocks: readonly Block<NoInfer<Values>>[],
  ): void;
  /** Makes further outputs of those of all blocks, which are on the disk by then, and adds their Lua. */
  combine?(made: ReadonlyMap<Block<NoInfer<Values>>, readonly Applied[]>, build: Build): Combined[];
  /** An asynchronous step's compilers are then all started at once. They may report a mistake only by throwing it. */
  isParallel?: boolean;
  /** For a step whose outputs an author's own Lua may apply instead. Those stay when its last block goes. */
  isApplied?(block: Block<NoInfer<Values>>): boolean;
  /** Called only for a mod that has a block. Undefined once it has reported why nothing can be built. */
  start(build: Build, settings: NoInfer<Settings>): Toolchain<NoInfer<Values>, Result> | undefined;
}

/** `check` cannot wait for an asynchronous one, and so only tells which of its sources have changed. */
export type Converter<Values extends Folders, Settings> =
  | (Declaration<Values, Settings, Product[]> & { isAsync?: false })
  | (Declaration<Values, Settings, Promise<Product[]>> & { isAsync: true });
