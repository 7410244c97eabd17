// What the cache holds. Each kind is a folder of it, and a row here is all that a new one needs to be pruned.
import { existsSync } from "node:fs";
import { isFileSealed, readFolderSeal, sealBeside, sealedSize, sealFile } from "./seal.js";

export interface Kind {
  /** JACKIN_CACHE_DIR may hold the user's own files, so only names that jackin gives are touched. */
  names: RegExp;
  isWhole: (path: string) => boolean;
  /** Called once a new entry is in its place. */
  seal?: (path: string) => void;
  /** The file whose date says when the entry was last used, where that is not the entry itself. */
  clock?: (path: string) => string;
  /** Where it is known without a walk. */
  size?: (path: string) => number | undefined;
}

const DIGEST = /^[0-9a-f]{32}$/;
const SEALED_FILE: Kind = { names: DIGEST, isWhole: isFileSealed, seal: sealFile, clock: sealBeside };

export const KINDS = {
  runs: {
    names: /^[0-9a-fx]+\.(run|mods|plan|play|saves|session|out|exe|tables|code|build)$/i,
    isWhole: existsSync,
  },
  files: SEALED_FILE,
  effects: SEALED_FILE,
  mods: { names: /^[0-9a-f]{24}$/, isWhole: (path) => readFolderSeal(path) !== undefined, size: sealedSize },
  scripts: { names: DIGEST, isWhole: existsSync },
  packages: { names: /^(node-|koffi|@koromix\+)[\w-]*@[\d.]+$/, isWhole: existsSync },
  // Node writes these itself, one for each of its versions, and checks what it reads from them.
  code: { names: /^v[\d.]+-\w+-[0-9a-f]+(-\d+)?$/, isWhole: existsSync },
  // Only earlier versions write these.
  recipes: SEALED_FILE,
} satisfies Record<string, Kind>;

export type KindName = keyof typeof KINDS;
