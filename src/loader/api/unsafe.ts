import { size } from "../../lua/parameters.js";
import { fn } from "../../lua/values.js";
import type { MemoryJournal } from "../plan/memory-journal.js";
import type { InitContext } from "./context.js";
import { contents, LuaBuffer } from "./lua-buffer.js";
import { namespace } from "./namespace.js";

/** Only the injector can replay this, with the whole launch. Wherever a host runs the mods, this one runs. */
export function noteUseOfProcess({ process, inputs, markVolatile }: InitContext, because: string): void {
  if (process.recordedMemoryOf) inputs.markTaskVolatile(`it ${because}`);
  else markVolatile(because);
}

export function memoryOf(context: InitContext): MemoryJournal {
  noteUseOfProcess(context, "uses the game's memory");
  return context.transaction.memory;
}

/** runtime/dll.lua adds `init_mod_dll`. */
export const unsafe = namespace({
  name: "chaudloader.unsafe",
  phases: ["init"],
  unsafeOnly: true,
  members: {
    read_process_memory: (context) =>
      fn([size, size], (address, length) => new LuaBuffer(memoryOf(context).read(address, length))),
    write_process_memory: (context) =>
      fn([size, contents], (address, bytes) => {
        memoryOf(context).write(address, bytes);
        return bytes.length;
      }),
    alloc_executable_memory: (context) => fn([contents], (code) => memoryOf(context).allocate(code)),
    free_executable_memory: (context) => fn([size], (address) => memoryOf(context).free(address)),
  },
});
