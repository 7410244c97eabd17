import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../../src/base/package.js";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { newGame, testMod } from "../../../src/modder/testing/index.js";
import { saveOf } from "../../support/saves.js";
import { MANIFEST, temporaryFolder } from "../../support/workspace.js";

const PATCH = `
  local data = jackin.data.open("exe6")
  data.chips[1].damage = 999
  data:set_u32_le(0x731B4, data:add("mugshot"))
  print(data.chips.address + data.chips.size + 0x1A)
`;
const FALZAR = saveOf("exe6f", { 0x84ac: 123 });

function modOf(files) {
  const mod = join(temporaryFolder(), "mod");
  writeFiles(mod, { "info.toml": MANIFEST, ...files });
  return mod;
}

function started(files, setup) {
  const game = newGame(modOf(files), setup);
  game.run();
  return game;
}

async function failuresOf(files, body, options) {
  const mod = modOf({ "init.lua": "", ...files, "spec/a_spec.lua": `it("a", function() ${body} end)` });
  const { tests } = await testMod(mod, options);
  return tests.map(({ failure }) => failure?.message);
}

describe("a test's game", () => {
  it("has its tables, as they were when it was asked", () => {
    const game = newGame(modOf({ "init.lua": PATCH }));
    const before = game.data("exe6");
    game.run();
    expect(game.data("exe6").chips[1]).to.deep.equal({ ...before.chips[1], damage: 999 });
    expect(before.chips[1]).to.include({ damage: 40 }).and.have.property("codes").with.length(4);
  });

  for (const engine of ["wasmoon", "fengari"]) {
    it(`lets Lua read them and not write them, beside the spec's own jackin.data, on ${engine}`, async () => {
      const body = `local game = new_game() game:run()
        local chip = game:data("exe6").chips[1]
        jackin.data.open("exe6").chips[1].damage = 5
        assert.are.equal(999, chip.damage)
        assert.error_matches(function() chip.damage = 1 end, "can only be read")`;
      expect(await failuresOf({ "init.lua": PATCH }, body, { engine })).to.deep.equal([undefined]);
    });
  }

  it("shows live.lua the loaded game's labels.bin and ROM as init.lua left them", () => {
    const live = `jackin.on("game_load", function()
      local sprite = jackin.gba:get_u32_le(0x731B4)
      print(jackin.gba:get_string(0x080000A0, 12), sprite > 0x08800000 and jackin.gba:get_string(sprite, 7))
    end)`;
    const game = started({ "init.lua": PATCH, "live.lua": live });
    const damage = () => game.gba(Number(game.log()[0]), 2).readUInt16LE();
    game.loadGame(9);
    game.frames();
    expect(damage()).to.equal(999);
    expect(game.log().at(-1)).to.match(/^SAMPLE EXE6.*\tmugshot$/);
    const sprite = game.gba(0x731b4, 4).readUInt32LE();
    game.loadGame(10);
    game.frames();
    expect(game.log().at(-1)).to.equal("SAMPLE EXE6F\tfalse");
    expect([damage(), game.gba(sprite, 1)[0]]).to.deep.equal([40, 0]);
  });

  it("keeps what a test wrote through a load, and starts every variable at zero", () => {
    for (const [volume, numbers] of Object.entries({ Vol1: [0, 2, 3, 4], Vol2: [5, 6, 7, 8, 9, 10] })) {
      const game = started({ "init.lua": "" }, { volume });
      game.setGba(0x080000a1, "\0!");
      for (const number of numbers) {
        game.loadGame(number);
        expect(String(game.gba(0x080000a0, 4))).to.equal("S\0!P");
        expect(game.gba(0x4000, 0x8000).some(Boolean), `game ${number}`).to.equal(false);
      }
    }
  });

  it("loads a save as the memory of the version that its name says, or that is loaded", () => {
    const game = started({
      "live.lua": 'jackin.on("game_load", function(n) print(n, jackin.vars.hp) end)',
      "spec/EXE6F_save_0.bin": FALZAR,
    });
    const steps = [
      () => game.loadSave(FALZAR),
      () => game.loadSave("spec/EXE6F_save_0.bin"),
      () => game.loadSave(saveOf("exe6f", { 0x84ac: 7 })),
    ];
    for (const step of steps) {
      step();
      game.frames();
    }
    expect([...game.log(), game.var("hp")]).to.deep.equal(["9\t123", "10\t123", 7]);
  });

  it("takes a save from Lua as a path, a string or a Buffer", async () => {
    const body = `local bytes = chaudloader.modfiles.read_file("spec/my.bin")
      for _, save in ipairs({ "spec\\\\my.bin", bytes, bytes:to_string() }) do
        local game = new_game() game:run() game:load_save(save)
        assert.are.equal(123, game:var("hp"))
      end`;
    expect(await failuresOf({ "spec/my.bin": FALZAR }, body)).to.deep.equal([undefined]);
  });

  it("refuses a damaged save, and one outside a safe mod", async () => {
    const game = started({ "init.lua": "", "cut.bin": FALZAR.subarray(1) });
    expect(() => game.loadSave("cut.bin")).to.throw(
      "cut.bin: it has 26,271 bytes, and no game's save has that size",
    );
    expect(() => game.loadSave(Buffer.alloc(FALZAR.length, 1))).to.throw("the save: its checksum is");
    expect(() => game.loadSave("none.bin")).to.throw("none.bin");
    const outside = join(temporaryFolder(), "exe6f_save_0.bin");
    writeFiles(join(outside, ".."), { "exe6f_save_0.bin": FALZAR });
    game.loadSave(outside);
    const body = `local game = new_game() game:run() game:load_save(${JSON.stringify(outside)})`;
    expect((await failuresOf({}, body))[0]).to.include("outside the mod's folder");
  });

  it("still passes the tests of a mod that was written for the released sample game", async () => {
    const report = await testMod(join(packageRoot, "spec/modder/testing/released/rom-patch"));
    expect(report).to.include({ passed: 6, failed: 0 });
  });
});
