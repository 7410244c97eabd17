import { expect } from "chai";
import { sampleArchive } from "../../../src/game/sample/sample-game.js";
import {
  detailsOf,
  editRaw,
  ENGLISH,
  gameWith,
  JAPANESE,
  LABELS,
  OPEN,
  shipping,
} from "../../support/game-data.js";
import { ENGINES } from "../../support/lua.js";

const ROM = 0x08000000;
const FIRST = 0x08812000;
/** As large as the sprite of a published mod, and odd. */
const SPRITE = 74_159;

const adding = (letter, size, pointer) =>
  `${OPEN} local address = data:add(("${letter}"):rep(${size})); data:set_u32_le(${pointer}, address); print(address)`;
const addressesIn = ({ mods }) => mods.flatMap(({ log }) => log.map(Number));

/** Follows the pointer in the served labels.bin, as the game would. */
function expectKept(game, letter, size, pointer, roms = [JAPANESE, ENGLISH]) {
  const offset = game.served(LABELS).readUInt32LE(pointer) - ROM;
  for (const rom of roms)
    expect(
      game
        .served(rom)
        .subarray(offset, offset + size)
        .equals(Buffer.alloc(size, letter)),
      rom,
    ).to.equal(true);
}

describe("free space", () => {
  it("keeps two mods' sprites, aligned and apart, in ROMs of different sizes", async () => {
    const game = gameWith()
      .mod("a", adding("a", SPRITE, 0x731b4))
      .mod("b", adding("b", SPRITE, 0x76a04));
    const report = await game.run();
    expect(addressesIn(report)).to.deep.equal([FIRST, FIRST + SPRITE + 1]);
    expect(report.conflicts).to.deep.equal([]);
    expect(report.warnings).to.deep.equal([]);
    expect(detailsOf(report).slice(0, 2)).to.deep.equal(Array(2).fill("a: adds 74,159 bytes at 0x08812000"));
    expectKept(game, "a", SPRITE, 0x731b4);
    expectKept(game, "b", SPRITE, 0x76a04);
    const original = sampleArchive("exe6")[ENGLISH];
    expect(game.served(ENGLISH).subarray(0, original.length).equals(original)).to.equal(true);
  });

  for (const engine of ENGINES) {
    it(`gives each of many additions its own bytes, which can be read and changed (${engine})`, async () => {
      const code = `${OPEN} local all = {}
        for n = 1, 300 do all[n] = data:add(string.char(n % 256):rep(5001)) end
        data:set_u8(all[1], 77)
        print(data:add("x", 0x1000) % 0x1000)
        for n = 2, 300 do assert(all[n] == all[n - 1] + 5004 and data:get_u8(all[n] + 5000) == n % 256) end
        print(data:get_u8(all[1]))`;
      const { mods, changes } = await gameWith().mod("m", code).run({ out: undefined, cache: false, engine });
      expect(mods[0]).to.deep.include({ error: null, log: ["0", "77"] });
      expect(changes).to.have.length(2);
    });
  }

  it("gives the same address with one ROM of the real size", async () => {
    const game = gameWith((files) => {
      delete files[JAPANESE];
      files[ENGLISH] = Buffer.alloc(2 ** 23, 0xff);
    }).mod("a", adding("a", 10, 0));
    expect(addressesIn(await game.run())).to.deep.equal([FIRST]);
    expectKept(game, "a", 10, 0, [ENGLISH]);
  });

  it("goes after the longer ROM where an earlier mod has grown one, up to 32 MiB", async () => {
    const grow = editRaw(JAPANESE, "file = file .. chaudloader.buffer.filled(7, 0x900001 - file:len())");
    const game = gameWith()
      .mod("a", grow)
      .mod("b", `${OPEN} data:add(chaudloader.buffer.filled(1, 0x1700000))`)
      .mod("c", adding("c", 10, 0));
    const report = await game.run();
    expect(report.mods[1].error).to.include("add: there is no room for 23 MiB");
    expect(addressesIn(report)).to.deep.equal([0x08900004]);
    expect(report.conflicts).to.deep.equal([]);
    expectKept(game, "c", 10, 0);
    expect(game.served(JAPANESE)[0x900000]).to.equal(7);
  });

  it("takes back a failed mod's space, and leaves the padding to whoever writes there", async () => {
    const game = gameWith()
      .mod("a", `${adding("a", 100, 0)} error("no")`)
      .mod("b", adding("b", 10, 4))
      .mod("c", editRaw(JAPANESE, 'file:set(0x800000, "mugshot")'));
    const report = await game.run({ out: undefined, cache: false });
    expect(addressesIn(report)).to.deep.equal([FIRST, FIRST]);
    expect(report.conflicts).to.deep.equal([]);
  });

  it("warns a later mod that appends to the ROM and counts on where that is", async () => {
    const appending = (pointer) =>
      editRaw(JAPANESE, "END = 0x08000000 + file:len(); file = file .. chaudloader.buffer.filled(7, 100)") +
      editRaw(LABELS, `file:set_u32_le(0x731B4, ${pointer})`);
    const game = gameWith().mod("a", adding("a", 12, 0));
    const warningsWith = async (name, code) => {
      const { diagnostics } = await game.mod(name, code).run({ out: undefined });
      return diagnostics.map(({ mod, code: kind, message }) => `${mod}: ${kind}: ${message}`);
    };
    expect(await warningsWith("b", appending("END + 0x80000000"))).to.deep.equal([]);
    expect(await warningsWith("b", appending("0x08800000"))).to.deep.equal([
      "b: appended-elsewhere: exe6.dat: what it appends to exe6/rom.srl lies at 0x0881200C, after what earlier mods have added, and it stores no pointer to there",
    ]);
    const overwriting = editRaw(JAPANESE, "file = chaudloader.buffer.filled(0, 0x820000)");
    expect((await warningsWith("b", overwriting)).join()).not.to.include("appended-elsewhere");
    game.mod("b", appending("0x08800000"));
    expect(await warningsWith("a", "")).to.deep.equal([]);
  });

  it("reports a mod that writes over another's addition", async () => {
    const game = gameWith()
      .mod("a", adding("a", 10, 0))
      .mod("b", editRaw(JAPANESE, 'file:set(0x812002, "zz")'));
    const { conflicts } = await game.run({ out: undefined, cache: false });
    expect(conflicts.map(({ target }) => target)).to.deep.equal([
      "exe6.dat: exe6/rom.srl at 0x812002-0x812003",
    ]);
  });

  it("moves a cached mod's addition when an earlier one grows or goes, and replays it otherwise", async () => {
    const game = gameWith()
      .mod("a", adding("a", 8, 0))
      .mod("b", `${OPEN} print(data:add("bbbb"))`);
    const first = await game.run();
    const replayed = await game.mod("c", adding("c", 4, 8)).run();
    expect(replayed.mods.map(({ cached }) => cached)).to.deep.equal([true, true, undefined]);
    expect(replayed.changes.slice(0, first.changes.length)).to.deep.equal(first.changes);
    expect(addressesIn(replayed)).to.deep.equal([FIRST, FIRST + 8, FIRST + 12]);

    expect(addressesIn(await game.mod("a", adding("a", 20, 0)).run())).to.deep.equal([
      FIRST,
      FIRST + 20,
      FIRST + 24,
    ]);
    expectKept(game, "c", 4, 8);
    expect(addressesIn(await game.mod("a", "").run())).to.deep.equal([FIRST, FIRST + 4]);
    expect(String(game.served(ENGLISH).subarray(FIRST - ROM))).to.equal("bbbbcccc");
  });

  it("outlasts a later mod that ships a whole, grown ROM, whichever of the two is cached", async () => {
    const whole = Buffer.alloc(2 ** 23 + 7);
    whole.set(sampleArchive("exe6")[JAPANESE]);
    whole.write("mugshot", 2 ** 23);
    const game = gameWith().mod("z", ...shipping({ [JAPANESE]: whole }));
    await game.run();
    for (const letter of ["a", "b"]) {
      const { conflicts } = await game.mod("a", adding(letter, 10, 0)).run();
      expect(conflicts).to.deep.equal([]);
      expectKept(game, letter, 10, 0);
      expect(game.served(JAPANESE).subarray(0, whole.length).equals(whole)).to.equal(true);
    }
    game.write({ "chaudloader.toml": '[jackin]\ncombine = ["z"]' });
    expect((await game.run()).warnings).to.deep.equal([]);
    expectKept(game, "b", 10, 0);
    const { warnings } = await game.mod("a", `${adding("a", 10, 0)} data:set_u8(0x08000300, 1)`).run();
    expect(warnings.join()).to.include("exe6/rom.srl cannot be combined");
    await game.mod("a", "").run();
    expect(game.served(JAPANESE).equals(whole)).to.equal(true);
  });
});
