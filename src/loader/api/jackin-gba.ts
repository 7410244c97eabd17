// jackin.gba: Buffer's accessors, on the GBA's addresses.
import { loadNumber, storeNumber } from "../../base/bytes.js";
import { JackinError } from "../../base/errors.js";
import { byteSize, count } from "../../base/text/phrases.js";
import { regionOf } from "../../game/running/gba.js";
import { Allocation } from "../../lua/memory-budget.js";
import { size, u32, userdata } from "../../lua/parameters.js";
import { fn, type HostFunction, type Parameter, Userdata } from "../../lua/values.js";
import type { LiveContext } from "./context.js";
import { contents, LuaBuffer, stringOrBuffer } from "./lua-buffer.js";
import { namespace } from "./namespace.js";
import { NUMBER_TYPES } from "./number-types.js";
import { MANIFEST } from "../mods/manifest.js";

class Gba extends Userdata {
  static readonly luaName = "Gba";
  readonly allocation = new Allocation(0);
}

const gba = userdata(Gba);

/** The game's own thread lands the writes, so a frame's are bounded. */
const MOST_WRITES = 2000;
const MOST_WRITTEN_BYTES = 2 ** 19;

/** Buffer's accessors, for an object that takes the GBA's addresses. */
export function gbaMethods<Self>(
  gba: Parameter<Self>,
  read: (self: Self, address: number, length: number) => Uint8Array,
  write: (self: Self, address: number, bytes: Uint8Array) => void,
): Record<string, HostFunction> {
  const methods: Record<string, HostFunction> = {
    get: fn([gba, u32, size], (...range) => new LuaBuffer(new Uint8Array(read(...range)))),
    get_string: fn([gba, u32, size], read),
    set: fn([gba, u32, contents], write),
    set_string: fn([gba, u32, stringOrBuffer], write),
  };
  for (const type of NUMBER_TYPES) {
    methods[`get_${type.name}`] = fn([gba, u32], (self, address) =>
      type.toLua(loadNumber(read(self, address, type.width), 0, type)),
    );
    methods[`set_${type.name}`] = fn([gba, u32, type.parameter], (self, address, value) => {
      const bytes = new Uint8Array(type.width);
      storeNumber(bytes, 0, type.width, value);
      write(self, address, bytes);
    });
  }
  return methods;
}

function gbaObject({ lua, mod, budget, gba: memory, currentFrame }: LiveContext): Userdata {
  let tally = { frame: currentFrame(), writes: 0, bytes: 0 };
  const check = (address: number, length: number): void => {
    if (currentFrame()?.game === undefined)
      throw new JackinError("no game is loaded now; look at jackin.gba anew in each frame");
    regionOf(address, length);
  };
  const read = (_: Gba, address: number, length: number): Uint8Array => {
    check(address, length);
    budget.reserve(length);
    return memory.read(address, length);
  };
  const write = (_: Gba, address: number, bytes: Uint8Array): void => {
    if (!mod.manifest.unsafe)
      throw new JackinError(
        `a safe mod may only read the GBA's memory; writing needs unsafe = true in ${MANIFEST}`,
      );
    check(address, bytes.length);
    if (tally.frame !== currentFrame()) tally = { frame: currentFrame(), writes: 0, bytes: 0 };
    if (++tally.writes > MOST_WRITES || (tally.bytes += bytes.length) > MOST_WRITTEN_BYTES)
      throw new JackinError(
        `a mod may make ${count(MOST_WRITES, "write")} of ${byteSize(MOST_WRITTEN_BYTES)} in all in a frame; spread them over frames`,
      );
    memory.write(address, bytes);
  };
  lua.define(Gba, { name: Gba.luaName, methods: gbaMethods(gba, read, write) });
  return new Gba();
}

export const game = namespace({
  name: "jackin",
  phases: ["live"],
  lua: {
    file: "live/game.lua",
    defines: ["game", "gba"],
    takes: (context) => ({ ...context.driver, gba: gbaObject(context) }),
  },
});
