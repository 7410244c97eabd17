// The host's half of replaying what mods did to the game's process. The injector's is in spec/native/replay.spec.js.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { zipFiles } from "../../../src/game/sample/game-files.js";
import { buildImage } from "../../../src/game/sample/pe-image.js";
import { FakeInjector } from "../../support/fake-injector.js";
import { fakeDll } from "../../support/fake-replay.js";
import { SEEDED } from "../../support/properties.js";
import { MANIFEST, patchRom, temporaryFolder, Workspace } from "../../support/workspace.js";

const FAR = 0x7ff4_0000_0000;
const DLL = buildImage({ text: Buffer.alloc(16), exports: ["luaopen_lib"] });
const PRELUDE = `local unsafe, text = chaudloader.unsafe, chaudloader.GAME_ENV.sections.text
  local read, write, allocate = unsafe.read_process_memory, unsafe.write_process_memory, unsafe.alloc_executable_memory
  local find = jackin.scan.find_in_code;`;

/** Mods that hold wherever things lie. The sample exe's code counts its bytes up from 0. */
const MOVABLE = {
  "scans and writes": 'write(assert(find("41 4? | 43")), "x")',
  "finds every match": 'print(#jackin.scan.find_all_in_code("50 ?? 52"))',
  "searches a copy of the code":
    'write(text.address + read(text.address, text.size):to_string():find("PQ"), "y")',
  "changes the Buffer that it read":
    "local b = read(text.address, 4) b:set_u8(0, b:get_u8(0) + 1) write(text.address, b)",
  "jumps to an allocation and back": `local back = string.pack("<c2I8", "go", text.address + 30)
    write(text.address + 16, string.pack("<c2I8", "go", allocate(back) + 1))`,
  "frees and allocates again": `unsafe.free_executable_memory(allocate("a"))
    local block = allocate("12345678") write(block, string.pack("<I8", block))`,
  "loads a DLL": 'print(require("lib"))',
  "patches around a DLL": `write(text.address + 1, "a") write(text.address + 2, tostring(require("lib")))
    ${patchRom(0, "D")}`,
  "fails after a write": 'write(text.address + 0x41, "f") error("late")',
};

/** Mods that hold only while the exe stays. */
const PINNED = {
  "prints an address": 'print(find("41 42"))',
  "writes half an address": 'write(text.address + 40, string.pack("<I4", text.address & 0xFFFFFFFF))',
  "writes an address backwards": 'write(text.address + 40, string.pack(">I8", text.address))',
  "writes twice an address": 'write(text.address + 40, string.pack("<I8", 2 * text.address))',
  "writes the distance to an allocation":
    'write(text.address + 40, string.pack("<i8", allocate("a") - text.address))',
  "asks whether the exe lies high": 'write(text.address, text.address >> 40 > 0 and "h" or "l")',
  "asks whether the exe lies low": 'write(text.address, text.address >> 32 == 0 and "l" or "h")',
  "puts an address into an archive": `read(text.address, 1)
    chaudloader.exedat.open("exe6.dat"):write_file("exe6/labels.bin", tostring(text.address))`,
  "writes a file only at another address": `read(text.address, 1)
    if text.address >> 32 == 0 then pcall(io.open, chaudloader.MOD_ENV.path .. "/stray", "w") end`,
};

/** Mods that run at every launch, and what the log says of that. */
const NEVER = {
  "writes half of an allocation's address": [
    'write(text.address + 40, string.pack("<I4", allocate("a") & 0xFFFFFFFF))',
    "what m does with an address cannot be moved",
  ],
  "asks whether an allocation is near": [
    'write(text.address, math.abs(allocate("a") - text.address) < 2^31 and "n" or "f")',
    "what m does with an address cannot be moved",
  ],
  "reads where nothing is mapped": ["pcall(read, 16, 1)", "m asked the game for something that failed"],
  "reads without end": ["for _ = 1, 20001 do read(text.address, 1) end", "m does too much"],
  "also reads the clock": ['write(text.address, "t") os.time()', "because m "],
};

const addMod = (game, name, lua) =>
  game.mod(name, PRELUDE + lua, { unsafe: true, files: { "lib.dll": DLL } });
const newGame = () =>
  new Workspace().write({ "chaudloader.toml": "[jackin]\nlauncher = false\n" }).mod("data", patchRom(8, "A"));

const USUAL = { shift: 0, blocksTaken: 0, module: 7, patch: "P", at: 0x60 };

async function launch(game, world, cache) {
  const dll = world.dll ?? fakeDll(world);
  const injector = new FakeInjector(game, { shift: world.shift, dll, cache });
  for (let taken = 0; taken < world.blocksTaken; taken++) injector.memory.allocate(Buffer.alloc(1));
  const { plan } = await injector.launch();
  const { memory, deeds, hostsStarted } = injector;
  const log = hostsStarted > 0 ? injector.log.join("\n") : injector.stored.log;
  const outcome = {
    deeds,
    code: Buffer.from(memory.read(memory.text.address, memory.text.size)).toString("hex"),
    said: log.match(/^\[\w+\] .*|^ {2}(ok|failed) +\w+/gm),
    files: plan.files.map(({ path, source }) => [path, readFileSync(source, "hex")]),
    dlls: plan.dlls,
  };
  return { outcome, log, hostsStarted };
}

/** A launch, having checked that it gives what one without a cache does. */
async function checked(game, changes = {}) {
  const world = { ...USUAL, ...changes };
  const cached = await launch(game, world);
  expect(cached.outcome).to.deep.equal((await launch(game, world, temporaryFolder())).outcome);
  return cached;
}

describe("replaying what mods did to the game", () => {
  for (const [deed, lua] of Object.entries(MOVABLE)) {
    it(`needs no host, wherever things lie, for a mod that ${deed}`, async () => {
      const game = addMod(newGame(), "m", lua);
      expect((await launch(game, USUAL)).log).to.include("holds wherever the exe is loaded");
      expect((await checked(game, { shift: FAR, blocksTaken: 3 })).hostsStarted).to.equal(0);
    });
  }

  for (const [deed, lua] of Object.entries(PINNED)) {
    it(`needs a host only once the exe has moved, for a mod that ${deed}`, async () => {
      const game = addMod(newGame(), "m", lua);
      expect((await launch(game, USUAL)).log).to.include("stored until the exe moves");
      expect(existsSync(game.path("mods/m/stray"))).to.equal(false);
      expect((await checked(game, { blocksTaken: 2 })).hostsStarted).to.equal(0);
      expect((await checked(game, { shift: FAR })).hostsStarted).to.equal(1);
    });
  }

  for (const [deed, [lua, reason]] of Object.entries(NEVER)) {
    it(`runs a mod that ${deed}, and says why`, async () => {
      const game = addMod(newGame(), "m", lua);
      expect((await launch(game, USUAL)).log).to.include(reason);
      expect((await launch(game, USUAL)).hostsStarted).to.equal(1);
    });
  }

  it("goes on in a host where a DLL has patched what a later mod scans for", async () => {
    const game = addMod(
      addMod(newGame(), "a", MOVABLE["patches around a DLL"]),
      "b",
      MOVABLE["scans and writes"],
    );
    await launch(game, USUAL);
    expect((await checked(game, { at: 0x41 })).hostsStarted).to.equal(1);
    expect((await checked(game, { at: 0x41 })).hostsStarted).to.equal(0);
  });

  it("runs a mod that asks whether the exe lies at its preferred address, once it does", async () => {
    const game = addMod(newGame(), "m", 'write(text.address, text.address == 0x140001000 and "p" or "m")');
    await launch(game, { ...USUAL, shift: FAR });
    expect((await checked(game)).outcome.code).to.match(/^70/);
  });

  describe("where a mod's writes change their order at an address that no rehearsal tries", () => {
    // As `pairs` does with addresses for keys.
    const swapping = (
      offset,
    ) => `local writes = { { text.address + 2, "xx" }, { text.address + ${offset}, "yy" } }
      local first = text.address == 0x140011000 and 2 or 1
      write(table.unpack(writes[first])) write(table.unpack(writes[3 - first])) ${patchRom(0, "P")}`;
    const MOVED = { ...USUAL, shift: 0x1_0000, module: 8 };

    async function stoppedHalfway(lua) {
      const game = addMod(addMod(newGame(), "a", lua), "b", MOVABLE["loads a DLL"]);
      expect((await launch(game, USUAL)).log).to.include("holds wherever the exe is loaded");
      return { game, ...(await launch(game, MOVED)) };
    }

    it("goes on in a host, and writes nothing twice", async () => {
      const { game, outcome } = await stoppedHalfway(swapping(4));
      const uncached = (await launch(game, MOVED, temporaryFolder())).outcome;
      expect({ ...outcome, deeds: [] }).to.deep.equal({ ...uncached, deeds: [] });
      expect(outcome.deeds).to.have.deep.members(uncached.deeds);
    });

    it("fails the mod if they overlap", async () => {
      expect((await stoppedHalfway(swapping(3))).outcome.said).to.include("  failed   a");
    });
  });

  it("runs a mod that reads a file which its DLL writes", async () => {
    const game = addMod(
      newGame(),
      "m",
      'require("lib") write(text.address, chaudloader.modfiles.read_file("said"))',
    );
    const saying = (word) => ({
      dll(...call) {
        game.write({ "mods/m/said": word });
        return fakeDll(USUAL)(...call);
      },
    });
    game.write({ "mods/m/said": "0" });
    const { log } = await launch(game, { ...USUAL, ...saying("1") });
    expect((await checked(game, saying("2"))).outcome.code).to.match(/^32/);
    expect(log).to.include("a DLL may have written");
  });

  it("stores no launch in which the DLLs' Lua state could not be made", async () => {
    const game = addMod(newGame(), "m", MOVABLE["loads a DLL"]);
    const blocked = new FakeInjector(game);
    await blocked.launch();
    expect(blocked.log.join()).to.include("lua54.dll cannot be loaded");
    expect((await checked(game)).outcome.said).to.include("[m] 7");
  });

  it("rests on every unpacked file of a zipped mod, since its DLL may open any", async () => {
    const files = {
      "info.toml": `${MANIFEST}unsafe = true`,
      "init.lua": 'require("lib")',
      "lib.dll": DLL,
      "a/b": "",
    };
    const game = newGame().write({ "mods/z.zip": zipFiles(files) });
    await launch(game, USUAL);
    expect((await launch(game, USUAL)).hostsStarted).to.equal(0);
    const [folder] = new FakeInjector(game).stored.facts.find(([path]) => /files.a$/.test(path));
    rmSync(join(folder, "b"));
    expect((await launch(game, USUAL)).hostsStarted).to.equal(1);
    expect(existsSync(join(folder, "b"))).to.equal(true);
  });

  it("gives what an uncached launch gives, after any sequence of changes", async () => {
    const name = fc.constantFrom("a", "b", "c");
    const rare = fc.constantFrom(
      ...Object.values(PINNED),
      NEVER["writes half of an allocation's address"][0],
    );
    const lua = fc.oneof({ arbitrary: fc.constantFrom(...Object.values(MOVABLE)), weight: 5 }, rare);
    const changes = fc.oneof(
      fc.record({ name, lua }),
      fc.record({ removed: name }),
      fc.record({ exeByte: fc.constantFrom(0, 0x41, 0x50) }),
      fc.record({ shift: fc.constantFrom(0, FAR, 0x1_0000, -0x3_0000) }),
      fc.record({ blocksTaken: fc.nat(3) }),
      fc.record({ module: fc.nat(2) }),
      fc.record({ at: fc.constantFrom(0, 0x41, 0x50, 0x60) }),
    );
    const seen = { warm: 0, halfway: 0 };
    const mods = fc.tuple(fc.constantFrom(MOVABLE["loads a DLL"], MOVABLE["patches around a DLL"]), lua, lua);
    const property = fc.asyncProperty(
      mods,
      fc.array(changes, { minLength: 5, maxLength: 8 }),
      async (first, sequence) => {
        const game = addMod(addMod(addMod(newGame(), "b", first[0]), "a", first[1]), "c", first[2]);
        const world = { ...USUAL };
        await launch(game, world);
        for (const { name, lua, removed, exeByte, ...moves } of sequence) {
          if (name) addMod(game, name, lua);
          if (removed) rmSync(game.path("mods", removed), { recursive: true, force: true });
          if (exeByte !== undefined) {
            const text = Buffer.from(Array.from({ length: 256 }, (_, at) => (at === exeByte ? 0xcc : at)));
            writeFileSync(game.path("MMBN_LC2.exe"), buildImage({ text }));
          }
          Object.assign(world, moves);
          const wasWarm = new FakeInjector(game, world).isWarm();
          const { hostsStarted } = await checked(game, world);
          if (wasWarm) seen[hostsStarted > 0 ? "halfway" : "warm"]++;
        }
      },
    );
    await fc.assert(property, { ...SEEDED, numRuns: 10 });
    expect(seen.warm, "launches without a host").to.be.above(5);
    expect(seen.halfway, "replays that stopped halfway").to.be.above(2);
  });
});
