import { size } from "../../lua/parameters.js";
import { fn, type Table } from "../../lua/values.js";
import type { MemoryJournal } from "../plan/memory-journal.js";
import type { ModContext } from "./context.js";
import { contents, LuaBuffer } from "./lua-buffer.js";

/** runtime/dll.lua adds `init_mod_dll`. */

export function unsafeApi(context: ModContext): Table {
  const memory = (): MemoryJournal => {
    context.markVolatile("uses the game's memory");
    return context.transaction.memory;
  };
  return {
    read_process_memory: fn([size, size], (address, length) => new LuaBuffer(memory().read(address, length))),
    write_process_memory: fn([size, contents], (address, bytes) => {
      memory().write(address, bytes);
      return bytes.length;
    }),
    alloc_executable_memory: fn([contents], (code) => memory().allocate(code)),
    free_executable_memory: fn([size], (address) => memory().free(address)),
  };
}
