import { totalLength } from "../../base/bytes.js";
import { packMsg, unpackMsg } from "../../formats/msg.js";
import { listOf } from "../../lua/parameters.js";
import { fn, type Table } from "../../lua/values.js";
import type { ModContext } from "./context.js";
import { contents, LuaBuffer } from "./lua-buffer.js";

export function msgApi({ budget }: ModContext): Table {
  return {
    unpack: fn([contents], (script) => {
      // The entries do not overlap, so views into one copy behave as copies of their own.
      const { bytes, allocation } = LuaBuffer.copyOf(script, budget);
      return unpackMsg(bytes).map((entry) => new LuaBuffer(entry, allocation));
    }),
    pack: fn([listOf(contents)], (entries) => {
      budget.reserve(totalLength(entries));
      return new LuaBuffer(packMsg(entries));
    }),
  };
}
