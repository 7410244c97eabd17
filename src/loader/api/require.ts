// Finding modules. runtime/require.lua caches and runs them.
import { posix } from "node:path";
import { toLuaSource } from "../../base/text/decode.js";
import { text } from "../../lua/parameters.js";
import { binaryChunkProblem } from "../../lua/source.js";
import { fn, Results, type Table } from "../../lua/values.js";
import { GENERATED_FILE } from "../mods/file-names.js";
import type { ModContext } from "./context.js";
import { readModFile } from "./modfiles.js";

const UNBUILT = ' (download a release of the mod, or if it is yours, run "jackin build" on its folder)';

/** The paths that a name may mean, in order, each with the name that its `luaopen_` function would have. */
function candidates(name: string): [path: string, module: string][] {
  const base = posix.basename(name.replaceAll("\\", "/"));
  const stems = /[\\/]/.test(name) || !name.includes(".") ? [name] : [name, name.replaceAll(".", "/")];
  const guesses = stems.flatMap((stem) =>
    [`${stem}.lua`, `${stem}.dll`].map((path): [string, string] => [path, base]),
  );
  return /.\.(lua|dll)$/i.test(base) ? [[name, base.slice(0, -4)], ...guesses] : guesses;
}

export function requireHost(context: ModContext): Table {
  const { folder } = context;
  return {
    /** The module's file, and for a DLL the function that opens it. Without one, the paths tried come third. */
    require: fn([text], (name) => {
      const tried = candidates(name);
      const [path, module] = tried.find(([path]) => folder.isFile(path)) ?? [];
      if (path === undefined) {
        const lines = tried.map(([path]) => `\n\tno file '${path}'${path === GENERATED_FILE ? UNBUILT : ""}`);
        return new Results([undefined, undefined, lines.join("")]);
      }
      const symbol = /\.dll$/i.test(path) ? `luaopen_${module!.replaceAll(".", "_")}` : undefined;
      return new Results([folder.find(path).name, symbol]);
    }),
    /** A module's source, and why it cannot be compiled if Lua would not say. */
    read_module: fn([text], (path) => {
      const source = toLuaSource(readModFile(context, path));
      return new Results([source, binaryChunkProblem(source, path)]);
    }),
  };
}
