import { optional, size, text } from "../lua/parameters.js";
import { fn, type Table } from "../lua/values.js";
import type { ModContext } from "./context.js";
import { checkDll } from "./dll.js";
import { contents, LuaBuffer, stringOrBuffer } from "./lua-buffer.js";

export function unsafeApi(context: ModContext): Table {
  const { memory } = context.transaction;
  return {
    read_process_memory: fn([size, size], (address, length) => new LuaBuffer(memory.read(address, length))),
    write_process_memory: fn([size, contents], (address, bytes) => {
      memory.write(address, bytes);
      return bytes.length;
    }),
    alloc_executable_memory: fn([contents], (code) => memory.allocate(code)),
    free_executable_memory: fn([size], (address) => memory.free(address)),
    init_mod_dll: fn<[string, Uint8Array | undefined]>([text, optional(stringOrBuffer)], (path) => {
      checkDll(context, context.folder.open(path), "chaudloader_init");
    }),
  };
}
