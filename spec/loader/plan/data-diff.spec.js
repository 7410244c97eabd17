import { readFileSync, writeFileSync } from "node:fs";
import { expect } from "chai";
import { sampleArchive } from "../../../src/game/sample/sample-game.js";
import { reportLines } from "../../../src/loader/plan/report-text.js";
import { linesOf, storedSummary, summarize } from "../../../src/player/manager/change-summary.js";
import {
  CHIPS,
  damageOf,
  detailsOf,
  editRaw,
  ENGLISH,
  gameWith,
  JAPANESE,
  LABELS,
  OPEN,
  shipping,
} from "../../support/game-data.js";

const reportOf = (game) => game.run({ out: undefined, cache: false });
const conflictsOf = ({ conflicts }) => conflicts.map(({ target, mods }) => `${target} (${mods})`);

function wholeLabels(chip, damage) {
  const labels = sampleArchive("exe6")[LABELS];
  labels.writeUInt16LE(damage, damageOf(chip));
  return shipping({ [LABELS]: labels });
}

describe("changes to a game's tables", () => {
  for (const [api, mod] of Object.entries({
    "a field": [`${OPEN} data.chips[12].damage = 120`],
    "an address": [`${OPEN} data:set_u8(${damageOf(12)}, 120)`],
    "a Buffer": [editRaw(LABELS, `file:set_u16_le(${damageOf(12)}, 120)`)],
    "a whole file": wholeLabels(12, 120),
  })) {
    it(`have their names when made through ${api}`, async () => {
      const report = await reportOf(gameWith().mod("m", ...mod));
      expect(report.changes).to.deep.equal([
        {
          mod: "m",
          kind: "file",
          target: "exe6.dat: exe6/labels.bin",
          detail: "chip 12, damage: 80 to 120",
          effect: {
            kind: "file",
            archive: "exe6.dat",
            entry: LABELS,
            bytes: 2,
            at: { first: damageOf(12), last: damageOf(12) + 1, others: 0 },
            field: { table: "chips", noun: "chip", row: 12, field: "damage", from: 80, to: 120 },
          },
        },
      ]);
      expect(reportLines(report).join("\n")).to.include("exe6/labels.bin  chip 12, damage: 80 to 120");
      const stored = JSON.parse(JSON.stringify(summarize(report.mods[0], report.changes)));
      expect(linesOf(storedSummary(stored))).to.deep.equal(["Rules of exe6.dat, chip 12, damage: 80 to 120"]);
    });
  }

  it("show names and addresses as such, and other bytes as bytes", async () => {
    const code = `${OPEN} local chip = data.chips[1]
      chip.codes[2] = "*"; chip.element = 200; chip.icon = 0x08001000; data.drops[3].rewards[20] = 1
      data:set_u16_le(0x10, 0xFFFF); ${editRaw(LABELS, 'file = file .. "x"')}`;
    expect(detailsOf(await reportOf(gameWith().mod("m", code)))).to.deep.equal([
      "m: chip 1, codes[2]: B to *",
      "m: chip 1, element: fire to 200",
      "m: chip 1, icon: 0x08028F80 to 0x08001000",
      "m: drops of enemy 3, rewards[20]: 2950 to 1",
      "m: 3 bytes at 0x10-0x11 and 1 more place; resized from 524288 to 524289 bytes",
    ]);
  });

  it("count rows on through a table that lies in pieces", async () => {
    const game = gameWith(undefined, "exe1").mod("m", 'jackin.data.open("exe1"):set_u16_le(0x37B28, 5)');
    expect(detailsOf(await reportOf(game))).to.deep.equal(["m: shop item 42, price: 300 to 5"]);
  });

  it("have a mod's own names, also when it is replayed after another history", async () => {
    const own = `${OPEN}
      local function define(address, name) return data:table({ address = address, name = name, count = 2, size = 40, fields = { first = { 0, "i16_le" } } }) end
      define(0x100)[1].first = -1; define(0x5CFB4)[0].first = 1; define(0x5CFB4 + 80, "loot")[0].first = 2`;
    const expected = [
      "m: table 0x100, row 1, first: 0 to -1",
      "m: drops of enemy 0, rewards[1]: 0 to 1",
      "m: loot 0, first: 700 to 2",
    ];
    const earlier = `${OPEN} data:set_u8(0, 1)`;
    const game = gameWith().mod("a", earlier).mod("m", own);
    expect(detailsOf(await game.run()).slice(1)).to.deep.equal(expected);
    const again = await game.mod("a", "").mod("b", earlier).run();
    expect(again.mods.at(-1).cached).to.equal(true);
    expect(detailsOf(again).slice(1)).to.deep.equal(expected);
  });

  it("do not conflict in different fields, even neighbouring ones", async () => {
    const game = gameWith()
      .mod("a", `${OPEN} data.chips[12].damage = 300; data.chips[12].codes[1] = "Z"`)
      .mod("b", `${OPEN} data.chips[12].id_order = 300; data.chips[12].codes[2] = "Z"`);
    const { conflicts } = await game.run();
    expect(conflicts).to.deep.equal([]);
    const labels = game.served(LABELS);
    expect(labels.readUInt32LE(damageOf(12))).to.equal(300 * 0x10001);
    expect(labels.readUInt16LE(CHIPS + 12 * 0x2c)).to.equal(25 * 0x101);
  });

  it("conflict by name in one field, even in different bytes of it, and when the first mod is cached", async () => {
    const game = gameWith().mod("a", `${OPEN} data.chips[12].damage = 120; data:set_u8(0, 1)`);
    await game.run();
    const report = await game
      .mod("b", editRaw(LABELS, `file:set_u8(${damageOf(12) + 1}, 1); file:set_u8(0, 2)`))
      .run();
    expect(report.mods[0].cached).to.equal(true);
    expect(conflictsOf(report)).to.deep.equal([
      "exe6.dat: exe6/labels.bin, chip 12, damage (a,b)",
      "exe6.dat: exe6/labels.bin at 0x0 (a,b)",
    ]);
    expect(report.conflicts[0].place.field).to.deep.equal({
      table: "chips",
      noun: "chip",
      row: 12,
      field: "damage",
    });
  });

  it("are combined field by field with a whole file, and never into a mixture of two numbers", async () => {
    const game = gameWith()
      .mod("a", `${OPEN} data.chips[12].damage = 300; data.chips[13].damage = 301`)
      .mod("b", ...wholeLabels(12, 120));
    const before = await game.run();
    expect(conflictsOf(before)).to.have.length(2);
    expect(before.conflicts[1].combinable).to.equal(true);
    const after = await game.write({ "chaudloader.toml": '[jackin]\ncombine = ["b"]' }).run();
    expect(conflictsOf(after)).to.deep.equal(["exe6.dat: exe6/labels.bin, chip 12, damage (a,b)"]);
    expect([12, 13].map((chip) => game.served(LABELS).readUInt16LE(damageOf(chip)))).to.deep.equal([
      120, 301,
    ]);
  });

  it("stay bytes, and fail nobody, where a ROM is damaged", async () => {
    const game = gameWith().mod("m", editRaw(LABELS, `file:set_u8(${damageOf(12)}, 120)`));
    const dat = readFileSync(game.path("data/exe6.dat"));
    writeFileSync(game.path("data/exe6.dat"), dat.fill(0xff, 60, 200));
    expect(detailsOf(await reportOf(game))).to.deep.equal(["m: 1 byte at 0x2256A"]);
  });
});

describe("a change to a table in the ROM", () => {
  const inRoms =
    editRaw(ENGLISH, `file:set_u8(${damageOf(12, 0x21da8)}, 1)`) +
    editRaw(JAPANESE, `file:set_u8(${damageOf(12, 0x221bc)}, 1)`);

  it("gets one warning, on replay too", async () => {
    const game = gameWith().mod("m", `${inRoms} ${OPEN} data.drops[0].rewards[1] = 1`);
    const { warnings, diagnostics } = await game.run();
    expect(warnings).to.deep.equal([
      'm: exe6.dat: it changes the chips (chip 12, damage) in the ROM alone, which does nothing: the game reads them from exe6/labels.bin; change jackin.data.open("exe6").chips instead',
    ]);
    expect(diagnostics[0].code).to.equal("rom-alone");
    expect((await game.mod("z", "").run()).warnings).to.deep.equal(warnings);
  });

  it("gets none beside the same change to labels.bin, nor does art", async () => {
    const game = gameWith()
      .mod("both", `${inRoms} ${OPEN} data.chips[12].damage = 1`)
      .mod("art", `${OPEN} data:set(data.chips[1].picture, "art")`)
      .mod("near", editRaw(JAPANESE, "file:set_u8(0x221BB, 1)"));
    expect((await reportOf(game)).warnings).to.deep.equal([]);
  });
});
