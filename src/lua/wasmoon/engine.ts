import { type Engine, type Stack, type StackFunction, TYPE_NAMES, type TypeName } from "../engine.js";
import { OutOfMemoryError } from "../errors.js";
import type { MemoryBudget } from "../memory-budget.js";
import { widenLayout } from "../pack-layout.js";
import { LIBRARIES, type LuaExports, type Pointer, type Thread } from "./exports.js";
import { LuaInstance, type Tenant } from "./instance.js";
import { catchUpPlace, runningThread } from "./interruption.js";
import { firstUpvalue, peekInteger, peekUserdata, pushInteger } from "./stack-memory.js";

const REGISTRY = -1_001_000;

/** Wasm memory never shrinks, so an instance that grew past this is not kept. */
const LARGEST_REUSED_HEAP = 32 * 2 ** 20;

let idleInstance: LuaInstance | undefined;

class WasmStack implements Stack, Tenant {
  private readonly lua: LuaExports;
  private readonly main: Thread;
  private L: Thread;
  private readonly functions: StackFunction[] = [];
  /** A userdata holds an index into these two; the pointer proves that the userdata is ours. */
  private readonly objects: (object | undefined)[] = [];
  private readonly objectPointers: number[] = [];
  private readonly freeIndices: number[] = [];

  constructor(
    private readonly instance: LuaInstance,
    readonly budget: MemoryBudget,
  ) {
    this.lua = instance.lua;
    instance.tenant = this;
    instance.clockStopped = true;
    this.main = this.L = this.lua.luaL_newstate();
    LIBRARIES.forEach((library, index) => {
      const name = Buffer.from(library === "base" ? "_G" : library);
      this.lend(name, (pointer) => this.lua.luaL_requiref(this.L, pointer, instance.openers[index]!, 1));
    });
    instance.clockStopped = false;
    for (const name of ["pack", "packsize", "unpack"]) this.widenLayoutsOf(name);
    this.setTop(0);
  }

  /** The library's function runs in the same call as its wrapper, so that its errors stay Lua's own. */
  private widenLayoutsOf(name: string): void {
    const { lua } = this;
    this.pushGlobal("string");
    this.pushText(name);
    this.pushCopy(-1);
    lua.lua_rawget(this.L, -3);
    const original = lua.__indirect_function_table.get(lua.lua_tocfunction(this.L, -1)) as (
      L: Thread,
    ) => number;
    this.setTop(-2);
    this.pushFunction(() => {
      const layout = this.type(1) === "string" && widenLayout(this.peekBytes(1));
      if (layout) {
        this.pushBytes(layout);
        lua.lua_copy(this.L, -1, 1);
        this.setTop(-2);
      }
      return original(this.L);
    });
    this.setPair(-3);
  }

  dispatch(L: Thread): number {
    const outer = this.L;
    this.L = L;
    try {
      return this.functions[firstUpvalue(this.instance.words, L)]!();
    } finally {
      this.L = outer;
    }
  }

  private lend(bytes: Uint8Array, use: (pointer: Pointer) => void): void {
    if (!this.instance.lend(bytes, use)) throw new OutOfMemoryError(this.budget.refusal);
  }

  top(): number {
    return this.lua.lua_gettop(this.L);
  }
  setTop(index: number): void {
    this.lua.lua_settop(this.L, index);
  }
  ensure(slots: number): void {
    this.lua.luaL_checkstack(this.L, slots, 0);
  }
  type(index: number): TypeName {
    return TYPE_NAMES[this.lua.lua_type(this.L, index) + 1]!;
  }
  toBoolean(index: number): boolean {
    return this.lua.lua_toboolean(this.L, index) !== 0;
  }

  toNumber(index: number): number | undefined {
    const integer = peekInteger(this.instance.words, this.L, index);
    if (integer !== undefined) return integer;
    const value = this.lua.lua_tonumberx(this.L, index, 0);
    return value !== 0 || this.lua.lua_isnumber(this.L, index) ? value : undefined;
  }

  peekBytes(index: number): Uint8Array {
    const { instance } = this;
    const pointer = this.lua.lua_tolstring(this.L, index, instance.scratch);
    return instance.bytes.subarray(pointer, pointer + instance.words[instance.scratch >> 2]!);
  }

  toObject(index: number): object | undefined {
    const pointer =
      peekUserdata(this.instance.words, this.L, index) || this.lua.lua_touserdata(this.L, index);
    const slot = this.instance.words[pointer >> 2]!;
    return this.objectPointers[slot] === pointer ? this.objects[slot] : undefined;
  }

  releaseObject(index: number): object | undefined {
    const object = this.toObject(index);
    if (!object) return undefined;
    const slot = this.instance.words[this.lua.lua_touserdata(this.L, index) >> 2]!;
    this.objects[slot] = undefined;
    this.freeIndices.push(slot);
    return object;
  }

  pushDisplayString(index: number): void {
    this.lua.luaL_tolstring(this.L, index, 0);
  }
  pushNil(): void {
    this.lua.lua_pushnil(this.L);
  }
  pushBoolean(value: boolean): void {
    this.lua.lua_pushboolean(this.L, Number(value));
  }
  pushInteger(value: number | bigint): void {
    if (typeof value === "number") pushInteger(this.instance.words, this.L, value);
    else this.lua.lua_pushinteger(this.L, value);
  }
  pushFloat(value: number): void {
    this.lua.lua_pushnumber(this.L, value);
  }
  pushBytes(bytes: Uint8Array): void {
    this.lend(bytes, (pointer) => this.lua.lua_pushlstring(this.L, pointer, bytes.length));
  }

  pushText(text: string): void {
    const { instance } = this;
    if (instance.putInScratch(text)) this.lua.lua_pushlstring(this.L, instance.scratch, text.length);
    else this.pushBytes(Buffer.from(text));
  }

  pushFunction(call: StackFunction): void {
    this.lua.lua_pushlightuserdata(this.L, this.functions.push(call) - 1);
    this.lua.lua_pushcclosure(this.L, this.instance.dispatcher, 1);
  }

  pushObject(object: object): void {
    const pointer = this.lua.lua_newuserdatauv(this.L, 4, 0);
    const slot = this.freeIndices.pop() ?? this.objects.length;
    this.instance.words[pointer >> 2] = slot;
    this.objects[slot] = object;
    this.objectPointers[slot] = pointer;
  }

  pushTable(arraySize: number): void {
    this.lua.lua_createtable(this.L, arraySize, 0);
  }
  pushCopy(index: number): void {
    this.lua.lua_pushvalue(this.L, index);
  }
  pushGlobal(name: string): void {
    this.lend(Buffer.from(name), (pointer) => this.lua.lua_getglobal(this.L, pointer));
  }
  getIndex(table: number, key: number): TypeName {
    return TYPE_NAMES[this.lua.lua_rawgeti(this.L, table, BigInt(key)) + 1]!;
  }
  setIndex(table: number, key: number): void {
    this.lua.lua_rawseti(this.L, table, BigInt(key));
  }
  setPair(table: number): void {
    this.lua.lua_rawset(this.L, table);
  }
  setMetatable(index: number): void {
    this.lua.lua_setmetatable(this.L, index);
  }
  keep(): number {
    return this.lua.luaL_ref(this.L, REGISTRY);
  }
  pushKept(reference: number): void {
    this.getIndex(REGISTRY, reference);
  }

  load(source: Uint8Array, chunkName: string, mode: "t" | "b"): boolean {
    const head = Buffer.from(`${mode}\0${chunkName}\0`);
    let status = 0;
    this.lend(Buffer.concat([head, source]), (start) => {
      const [name, text] = [start + 2, start + head.length] as [Pointer, Pointer];
      status = this.lua.luaL_loadbufferx(this.L, text, source.length, name, start);
    });
    return status === 0;
  }

  protectedCall(argumentCount: number, resultCount: number, handler: number): boolean {
    return this.lua.lua_pcallk(this.L, argumentCount, resultCount, handler, 0, 0) === 0;
  }

  pushWhere(level: number): void {
    this.lua.luaL_where(this.L, level);
  }
  pushTraceback(): void {
    this.lua.luaL_traceback(this.L, this.L, 0, 1);
  }
  pushInterruptedTraceback(): void {
    const thread = runningThread(this.instance.words, this.main);
    // Under a hook, Lua notes its place at every instruction.
    if (this.lua.lua_gethookmask(thread) === 0) catchUpPlace(this.instance.words, thread);
    this.L = this.lua.lua_newthread(thread);
    this.lua.luaL_traceback(this.L, thread, 0, 0);
  }
  raise(): never {
    return this.lua.lua_error(this.L);
  }

  close(): void {
    this.lua.lua_close(this.L);
    this.instance.tenant = undefined;
    if (this.instance.bytes.length > LARGEST_REUSED_HEAP) return;
    this.instance.reset();
    idleInstance = this.instance;
  }
}

export const wasmoon: Engine = {
  name: "wasmoon",
  open(budget) {
    const instance = idleInstance ?? new LuaInstance();
    idleInstance = undefined;
    return new WasmStack(instance, budget);
  },
};
