import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";
import { newGame } from "../../src/modder/testing/index.js";
import { modWith } from "../modder/testing/support.js";
import { MESSAGES, Workspace } from "../support/workspace.js";

const TYPES = join(packageRoot, "lua-lib/types");
const API_NAME = /^(chaudloader\.|bnlc_mod_loader\.|jackin\.|[A-Z]\w+:)/;

/** Prints the names in a namespace. Tables of data count as one name. */
const LISTER = `
  local function holds_function(value)
    for _, item in pairs(value) do
      if type(item) == "function" then return true end
    end
  end
  local function list(prefix, members)
    for name, value in pairs(members) do
      if type(value) == "table" and holds_function(value) then list(prefix .. name .. ".", value)
      else print(prefix .. name) end
    end
  end
`;

const LIST_BINDINGS = `${LISTER}
  for _, name in ipairs({ "chaudloader", "bnlc_mod_loader", "jackin" }) do list(name .. ".", _G[name]) end

  local dat = chaudloader.exedat.open("exe6.dat")
  local mpak = chaudloader.mpak.unpack(dat:read_file("${MESSAGES}.map"), dat:read_file("${MESSAGES}.mpak"))
  for _, object in ipairs({ dat, mpak, jackin.data.open("exe6"), chaudloader.buffer.empty(), chaudloader.buffer.new_builder() }) do
    local metatable = debug.getmetatable(object)
    local methods = metatable.__index
    -- An __index function holds the methods as an upvalue.
    for index = 1, type(methods) == "function" and debug.getinfo(methods, "u").nups or 0 do
      local name, value = debug.getupvalue(metatable.__index, index)
      if type(value) == "table" and name ~= "_ENV" then methods = value end
    end
    list(metatable.__name .. ":", methods)
  end
`;

const DRAW_LIVE_BINDINGS = `
  local function print(name) jackin.hud.text(0, 0, name) end
  ${LISTER}
  jackin.on("frame", function()
    list("jackin.", jackin)
    -- It is read on first use, so pairs does not see it.
    if jackin.storage then print("jackin.storage") end
  end)
`;

function liveNames() {
  const game = newGame(modWith(undefined, { files: { "live.lua": DRAW_LIVE_BINDINGS } }), { sample: false });
  game.run();
  game.loadGame(9);
  game.frames(2);
  return game.hud().map(({ text }) => text);
}

function hooksNames() {
  const files = { "hooks.lua": `${LISTER} list("jackin.", jackin)` };
  const game = newGame(modWith(undefined, { manifest: 'unsafe = true\nhooks = "hooks.lua"', files }), {
    sample: false,
  });
  game.run();
  return game.log();
}

const split = (list) => list.split(", ").filter(Boolean);
const source = readdirSync(TYPES)
  .filter((name) => name !== "testing.lua")
  .map((name) => readFileSync(join(TYPES, name), "utf8"))
  .join("\n");
const isNamespace = (name) => source.includes(`\n${name} = {}`);
const functions = [...source.matchAll(/((?:^---.*\n)*)^function ([\w.:]+)\((.*)\) end$/gm)].map(
  ([, comment, name, parameters]) => ({ comment, name, parameters: split(parameters) }),
);

/** Parameter names by API name; undefined for what is not a function. */
const defined = new Map([
  ...functions.map(({ name, parameters }) => [name, parameters]),
  ...[...source.matchAll(/^([\w.]+) = nil$/gm)].map(([, name]) => [name, undefined]),
]);

function documented() {
  const manual = readFileSync(join(packageRoot, "docs/lua-api.md"), "utf8").replace(/^```[^]*?^```/gm, "");
  const numberTypes = [.../^`TYPE` is ([^.]+)/m.exec(manual)[1].matchAll(/`(\w+)`/g)].map(([, type]) => type);
  const names = new Map();
  for (const [, name, parameters] of manual.matchAll(/`([\w.:]+)(?:\(([\w, .]*)\))?`/g)) {
    // A namespace, such as chaudloader.unsafe, is no entry of its own.
    if (!API_NAME.test(name) || name === "chaudloader.toml" || isNamespace(name)) continue;
    for (const type of name.includes("TYPE") ? numberTypes : [""]) {
      const full = name.replace("TYPE", type);
      names.set(full, parameters === undefined ? names.get(full) : split(parameters));
    }
  }
  return names;
}

describe("the LuaLS definitions", () => {
  it("name exactly what init.lua, live.lua and hooks.lua can reach", async () => {
    const workspace = new Workspace().mod("m", LIST_BINDINGS, { unsafe: true });
    const [{ error, log }] = (await workspace.run({ cache: false })).mods;
    expect(error).to.equal(null);
    expect([...defined.keys()].sort()).to.deep.equal(
      [...new Set([...log, ...liveNames(), ...hooksNames()])].sort(),
    );
  });

  it("name exactly what the manual does, with the same parameters", () => {
    expect(Object.fromEntries(defined)).to.deep.equal(Object.fromEntries(documented()));
  });

  it("describe every function and give every parameter a type", () => {
    for (const { name, comment, parameters } of functions) {
      expect(comment, name).to.match(/^---[^@]/);
      const typed = [...comment.matchAll(/@param (\w+|\.\.\.)\?? \S/g)].map(([, parameter]) => parameter);
      expect(typed, name).to.deep.equal(parameters);
    }
  });
});
