import { naming } from "../../base/errors.js";
import { text } from "../../lua/parameters.js";
import { fn, type Table } from "../../lua/values.js";
import type { ModContext } from "./context.js";
import { LuaBuffer } from "./lua-buffer.js";

export function readModFile({ folder, budget }: ModContext, path: string): Uint8Array {
  const small = folder.readIfSmall(path);
  if (small) return small;
  const { source, name } = folder.open(path);
  return naming(name, () => {
    budget.reserve(source.size);
    return source.read(0, source.size);
  });
}

export function modfilesApi(context: ModContext): Table {
  const { folder } = context;
  return {
    read_file: fn([text], (path) => new LuaBuffer(readModFile(context, path))),
    list_directory: fn([text], (path) => folder.list(path)),
    get_file_metadata: fn([text], (path) => {
      const stats = folder.stat(path);
      // Windows gives a folder no size.
      return stats.isDirectory() ? { type: "dir", size: 0 } : { type: "file", size: stats.size };
    }),
  };
}
