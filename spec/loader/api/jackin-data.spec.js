import { expect } from "chai";
import { STEMS } from "../../../src/game/data/catalog.js";
import { sampleArchive } from "../../../src/game/sample/sample-game.js";
import {
  CHIPS,
  damageOf,
  editRaw,
  ENGLISH,
  gameWith,
  JAPANESE,
  LABELS,
  OPEN,
} from "../../support/game-data.js";
import { ENGINES } from "../../support/lua.js";

/** Runs each snippet as a mod of its own, and gives what each printed, or its error. */
async function outcomes(snippets, engine, game = gameWith()) {
  snippets.forEach((code, index) => game.mod(`m${String(index).padStart(2, "0")}`, OPEN + code));
  const { mods } = await game.run({ out: undefined, cache: false, engine });
  return mods.map(({ error, log }) => error?.split("\n")[0] ?? log.join(" | ").replaceAll("\t", " "));
}

const PRINTS = {
  "print(data.chips[1].damage, data.chips[12].damage, #data.chips)": "40 80 411",
  "print(('%X %X'):format(data.chips.address, data.chips.size))": "22340 2C",
  "data.chips[2].damage = data.chips[2].damage * 1.51; print(data:get_u16_le(data.chips.address + 2 * 44 + 26))":
    "120",
  "local chip = data.chips[3]; data:set_u16_le(data.chips.address + 3 * 44 + 26, 7); print(chip.damage)": "7",
  "local n, first = 0; for id in pairs(data.chips) do n = n + 1; first = first or id end; print(first, n)":
    "0 411",
  "local last; for id, chip in ipairs(data.chips) do last = chip end; print(last)": "chip 410",
  "for name, value in pairs(data.enemy_kinds[4]) do print(name, value) end": "version 28 | kind 2 | ai 30",
  "print(data.chips[1].codes, #data.chips[1].codes, table.concat(data.chips[1].codes, '+'))":
    "0, 1, 2, 3 4 0+1+2+3",
  "for item, code in pairs(data.chips[2].codes) do print(item, code) end": "1 1 | 2 2 | 3 3 | 4 4",
  "local chip = data.chips[5]; chip.codes = { 'Z', '*', 'none', 3 }; chip.codes[4] = 'B'; print(chip.codes)":
    "25, 26, 255, 1",
  "local a, b = data.chips[6], data.chips[9]; a.codes, b.codes = b.codes, a.codes; print(a.codes, b.codes)":
    "8, 9, 10, 11 5, 6, 7, 8",
  "data.chips[7].element = 'sword'; print(data.chips[7].element, data.chips.names.element.sword)": "5 5",
  "print(table.concat(data:tables(), ' '), table.concat(jackin.data.games(), ' '), data)":
    "chips navicust_parts drops enemy_kinds exe6 Data: exe6",
  "print(jackin.data.open('EXE6.dat'):get_string(0x080000A0, 11), data:get(0x080000AF, 1):get_u8(0))":
    "SAMPLE EXE6 0",
  "data:set_iq16_16_le(0x100, -1.5); data:set_string(0x104, 12); print(data:get_i32_le(0x100), data:get_string(0x104, 2))":
    "-98304 12",
  [`local t = data:table({ address = 0x200, count = 2, size = 8, fields = { b = { 2, "i16_le", count = 3 }, a = { 0, "u8" } } })
    t[1].b[3] = -2; print(#t, data:get_u16_le(0x20E), table.concat(t.fields, " "))`]: "2 65534 a b",
  "local t = data:table({ like = 'chips', address = data.chips.address + 44 }); print(#t, t[11].damage)":
    "411 80",
  "next, rawget, type = nil; print(#data:table({ address = 0, count = 3, size = 1, fields = { a = { 0, 'u8' } } }))":
    "3",
  "print(coroutine.wrap(function() return #data:table({ like = 'drops', address = 0 }) end)())": "401",
};

const own = (keys) => `data:table({ address = 0, count = 1, size = 4, ${keys} })`;

const REFUSALS = {
  "data.chips[1].damge = 1":
    'chips has no field "damge" (did you mean "damage"?); it has codes, attack_element,',
  "print(data.chips[1][2])": 'chips has no field "2"',
  "data.chips[1].damage = 70000": "chip 1, damage: 70000 is out of range: expected 0 to 65535",
  "data.chips[1].mb = -1": "chip 1, mb: -1 is out of range: expected 0 to 255",
  "data.chips[1].mb = nil": "chip 1, mb: number expected, got nil",
  "data.chips[1].element = 'fier'":
    'chip 1, element: "fier" is not one of its names (did you mean "fire"?): fire, aqua',
  "data.chips[411].damage = 1": "chips has no row 411; its rows are 0 to 410, and # counts row 0 too",
  "print(data.chips[-1])": "chips has no row -1;",
  "print(data.chips[1.5])": "chips has no row 1.5;",
  "print(data.chips.damage)": 'chips has no "damage"; its rows are 0 to 410, and each has that field',
  "data.chips[1] = data.chips[2]": "a row of chips cannot be replaced; assign to its fields",
  "data.chips[1].codes[0] = 1": "chip 1, codes has no item 0; its items are 1 to 4",
  "print(data.chips[1].codes[5])": "chip 1, codes has no item 5;",
  "data.chips[1].codes = { 1, 2 }": "chip 1, codes: expected a list of 4 numbers, got 2",
  "data.chips[1].codes = { 1, 2, 300, 4 }": "chip 1, codes: item 3: 300 is out of range",
  "data.chips[1].codes = data.drops[1].rewards": "chip 1, codes: the other list holds u16_le, not u8",
  "print(data.chip)": 'exe6 has no table "chip" (did you mean "chips"?); it has chips, navicust_parts,',
  "data.chips = {}": '"chips" cannot be assigned',
  "jackin.data.open('exe2')": 'open: there is no game "exe2" (did you mean',
  "jackin.data.open('exe1')": 'open: Vol2 has no archive "exe1.dat"',
  "data:set_u32_le(0x7FFFE, 1)":
    "set_u32_le: out of bounds: 4 bytes at 0x7FFFE, in exe6/labels.bin, which ends before 0x80000",
  "data:get_u8(0x08800000)":
    "get_u8: out of bounds: 1 byte at 0x08800000, in a ROM that ends before 0x08147000; add finds",
  "data.get_u8(0)": "calling 'get_u8' on bad self",
  "data:add('')": "bad argument #1 to 'add' (there are no bytes to add)",
  "data:add('x', 12)": "bad argument #2 to 'add' (12 is not a power of two)",
  [own("")]: "bad argument #1 to 'table' (fields is missing, as in",
  [own("feilds = {}")]: `bad argument #1 to 'table' (unknown key "feilds" (did you mean "fields"?))`,
  [own("fields = { a = { 0, 'u16' } }")]:
    `bad argument #1 to 'table' (fields: a: item 2: there is no type "u16"`,
  [own("fields = { a = { 3, 'u16_le' } }")]:
    "bad argument #1 to 'table' (the field a needs a row of 5 bytes, but size is 4)",
  [own("fields = { { 0, 'u8' } }")]: `bad argument #1 to 'table' (fields: "1" is no name for a field`,
  "data:table({ like = 'chips', address = 0x7F000 })": "table: out of bounds: 18,084 bytes at 0x7F000",
};

describe("jackin.data", () => {
  for (const engine of ENGINES) {
    it(`reads and writes rows, fields and addresses (${engine})`, async () => {
      expect(await outcomes(Object.keys(PRINTS), engine)).to.deep.equal(Object.values(PRINTS));
    });

    it(`refuses mistakes at the mod's line, and names the nearest name (${engine})`, async () => {
      const expected = Object.values(REFUSALS).map((start) => `init.lua:1: ${start}`);
      const errors = await outcomes(Object.keys(REFUSALS), engine);
      expect(errors.map((error, index) => error.slice(0, expected[index].length))).to.deep.equal(expected);
    });
  }

  for (const stem of STEMS) {
    it(`has every table of ${stem}, and changes just the bytes of a chip's damage`, async () => {
      const game = gameWith(undefined, stem).mod(
        "m",
        `local data = jackin.data.open("${stem}"); data.chips[12].damage = 0x1234; print(#data:tables())`,
      );
      const { mods } = await game.run({ cache: false });
      expect(mods[0].log).to.deep.equal([{ exe1: "4", exe2j: "1", exe6: "4", exe6f: "4" }[stem] ?? "2"]);
      const expected = sampleArchive(stem)[`${stem}/labels.bin`];
      const early = CHIPS + 12 * 0x20 + 0x0c;
      expected.writeUInt16LE(
        0x1234,
        stem === "exe1" ? 0x12d08 + 11 * 0x1c + 0x0c : stem < "exe4" ? early : damageOf(12),
      );
      expect(game.served(`${stem}/labels.bin`, `${stem}.dat`).equals(expected)).to.equal(true);
    });
  }

  it("writes the ROM in both languages, and leaves the rest of each as it was", async () => {
    const game = gameWith().mod("m", `${OPEN} data:set_string(0x08000200, "art")`);
    await game.run();
    for (const name of [JAPANESE, ENGLISH]) {
      const expected = sampleArchive("exe6")[name];
      expected.write("art", 0x200);
      expect(game.served(name).equals(expected)).to.equal(true);
    }
  });

  it("shares its bytes with read_file and write_file, and never changes a Buffer", async () => {
    const code = `data:set_u8(0, 1) ${editRaw(LABELS, "file:set_u8(1, file:get_u8(0) + 1)")}
      data:set_u8(2, data:get_u8(1) + 1); file:set_u8(0, 9)
      print(data:get(0, 3), file:get(0, 3))`;
    expect(await outcomes([code])).to.deep.equal(["Buffer: 3 bytes: 01 02 03 Buffer: 3 bytes: 09 02 00"]);
  });

  it("loses what a failed mod changed, and keeps an earlier mod's", async () => {
    const [, , seen] = await outcomes([
      "data.chips[1].damage = 1",
      "data.chips[1].damage = 2; data.chips[2].damage = 2; error('no')",
      "print(data.chips[1].damage, data.chips[2].damage)",
    ]);
    expect(seen).to.equal("1 80");
  });

  it("takes any definition of a table, or refuses it as a bad argument", async () => {
    const code = `math.randomseed(21)
      local odd = { 0, 1, 3, -1, 1.5, 2^31, 0/0, 4096, "u8", "i32_le", "chips", "", "__proto__", "\\255", true, {}, print }
      local function maybe(usual) if math.random(8) == 1 then return odd[math.random(#odd + 1)] end return usual end
      local function key(usual) local any = maybe(usual) if any == any and any ~= nil then return any end return usual end
      local made = 0
      for _ = 1, 2000 do
        local field = maybe({ maybe(2), maybe("u16_le"), [key("count")] = maybe(2) })
        local definition = { address = maybe(64), count = maybe(3), size = maybe(8), name = maybe(nil), like = maybe(nil),
          [key("fields")] = maybe({ [key("a")] = field }) }
        local ok, result = pcall(function() return data:table(definition) end)
        if ok then
          made = made + 1
          local row = result[#result - 1]
          for name, value in pairs(row) do row[name] = value end
        else assert(result:find("^init.lua:%d+: bad argument #1 to 'table'") or result:find("table: out of bounds"), result) end
      end
      print(made > 200 and made < 1800)`;
    expect(await outcomes([code])).to.deep.equal(["true"]);
  });

  it("says which file the archive lacks", async () => {
    const game = gameWith((files) => [LABELS, JAPANESE, ENGLISH].forEach((name) => delete files[name]));
    const [labels, rom] = await outcomes(["data:get_u8(0)", "data:add('x')"], undefined, game);
    expect(labels).to.include("exe6.dat has no exe6/labels.bin");
    expect(rom).to.include("exe6.dat has no exe6/rom.srl or exe6/rom_e.srl");
  });
});
