// Stands where the game's DLLs would: at the far end of lua-lib/bridge. Its Lua half is testing/stubs.lua.
import { JackinError } from "../../base/errors.js";
import { luaLibrarySource } from "../../base/package.js";
import type { DllLink } from "../../game/process.js";
import { DEFAULT_MEMORY_LIMIT } from "../../loader/runner/run-mod.js";
import type { Engine } from "../../lua/engine.js";
import { Allocation, MemoryBudget } from "../../lua/memory-budget.js";
import { kept, rest, stringBytes, text } from "../../lua/parameters.js";
import { LuaState } from "../../lua/state.js";
import { fn, type Kept, type Table, Userdata, type Value } from "../../lua/values.js";
import { data, toLua } from "./lua-data.js";
import type { Data, DllStub } from "./setup.js";

/** Stands in for a userdata that the mod owns. */
class Proxy extends Userdata {
  readonly allocation = new Allocation(0);
}

/** Must run before the sandbox closes, because the bridge needs `debug`. */
export function loadStubLibrary(lua: LuaState, flatten: Kept): Kept {
  lua.define(Proxy, { name: "the mod's userdata", methods: {} });
  const newProxy = fn([], () => new Proxy());
  return lua.runLibrary("testing/stubs.lua", luaLibrarySource("bridge/bridge.lua"), newProxy, flatten);
}

export class StubLink implements DllLink {
  private readonly answers = new Map<string, (packet: Uint8Array) => Uint8Array>();
  private readonly handle: Kept;
  private callsInProgress = 0;

  constructor(
    private readonly lua: LuaState,
    library: Kept,
    stubs: Value,
    areHostFunctions = false,
  ) {
    const send = fn([text, stringBytes], (mod, packet) => {
      const answer = this.answers.get(mod);
      if (!answer) throw new JackinError(`${mod} has failed, so what it gave to the stub is gone`);
      return answer(packet);
    });
    this.handle = lua.call(library, [stubs, send, areHostFunctions], kept);
  }

  /** Whether the mod was stopped inside a stub, which leaves the stub's state unusable. */
  get wasCutShort(): boolean {
    return this.callsInProgress > 0;
  }

  connect(mod: string, answer: (packet: Uint8Array) => Uint8Array): void {
    this.answers.set(mod, answer);
  }

  send(mod: string, packet: Uint8Array): Uint8Array {
    this.callsInProgress++;
    const reply = this.lua.call(this.handle, [mod, packet], stringBytes);
    this.callsInProgress--;
    return reply;
  }

  isConnected(mod: string): boolean {
    return this.answers.has(mod);
  }

  disconnect(mod: string): void {
    this.answers.delete(mod);
  }
}

function toLuaMember(member: DllStub[string]): Value {
  if (typeof member !== "function") return toLua(member);
  return fn([rest(data)], (values) => {
    try {
      return toLua((member as (...values: Data[]) => Data)(...values));
    } catch (error) {
      throw new JackinError(error instanceof Error ? error.message : String(error), { cause: error });
    }
  });
}

const mapValues = <T>(record: Record<string, T>, convert: (value: T) => Value): Table =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]));

/** Gives stubs that are written in JS a Lua state of their own. */
export function linkToJsStubs(engine: Engine, stubs: Record<string, DllStub>): StubLink {
  const lua = new LuaState(engine, new MemoryBudget(DEFAULT_MEMORY_LIMIT));
  const library = loadStubLibrary(lua, lua.runLibrary("testing/data.lua"));
  const modules = mapValues(stubs, (stub) => mapValues(stub, toLuaMember));
  return new StubLink(lua, library, modules, true);
}
