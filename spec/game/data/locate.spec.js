import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { memorySource } from "../../../src/base/bytes.js";
import { Archive } from "../../../src/game/archive.js";
import { dataFilesOf } from "../../../src/game/data/files.js";
import { locateTables, tableOf } from "../../../src/game/data/locate.js";
import { packArchive } from "../../../src/game/sample/game-files.js";
import { sampleArchive } from "../../../src/game/sample/sample-game.js";
import { recallIn } from "../../../src/loader/cache/recall.js";
import {
  CHIP_TABLE_SIZE,
  CHIPS,
  damageOf,
  editRaw,
  ENGLISH,
  gameWith,
  JAPANESE,
  LABELS,
  OPEN,
} from "../../support/game-data.js";
import { temporaryFolder } from "../../support/workspace.js";

const IN_ROM = { [JAPANESE]: 0x221bc, [ENGLISH]: 0x21da8 };

function archiveWith(change = () => {}, stem = "exe6", recall = undefined) {
  const files = sampleArchive(stem);
  change(files);
  return new Archive(`${stem}.dat`, "nowhere", memorySource(packArchive(files)), recall);
}

const filesWith = (...options) => dataFilesOf(archiveWith(...options));
const chipsWith = (change) => tableOf(filesWith(change), "chips").runs[0].address;

/** Calls `change` with each chip's row. */
function eachChip(file, start, change) {
  for (let chip = 0; chip < 411; chip++) change(file.subarray(start + chip * 0x2c).subarray(0, 0x2c), chip);
}

function move(file, from, length, to) {
  const bytes = Buffer.from(file.subarray(from, from + length));
  file.fill(0, from, from + length).set(bytes, to);
}

describe("finding a table", () => {
  it("finds it wherever it lies, at either end too, and whatever its pointers are", () => {
    const last = 0x80000 - CHIP_TABLE_SIZE;
    const place = fc.integer({ min: 0, max: last });
    const findsAt = (address) => {
      const found = chipsWith((files) => {
        move(files[LABELS], CHIPS, CHIP_TABLE_SIZE, address);
        eachChip(files[LABELS], address, (row, chip) => row.fill(chip, 0x20));
      });
      expect(found).to.equal(address);
    };
    fc.assert(fc.property(place, findsAt), { seed: 21, numRuns: 5, examples: [[0], [last]] });
  });

  it("is not misled by rows that are empty or alike, at the start or the end", () => {
    const found = chipsWith((files) => {
      for (const [name, start] of Object.entries({ ...IN_ROM, [LABELS]: CHIPS }))
        eachChip(files[name], start, (row, chip) => {
          if (chip < 200) row.fill(0, 0, 0x20);
          if (chip > 220) row.set([...Array(0x20).keys()]);
        });
    });
    expect(found).to.equal(CHIPS);
  });

  it("passes over a copy that differs in one byte, and a copy of the first rows", () => {
    const found = chipsWith(({ [LABELS]: labels }) => {
      labels.copy(labels, 0x100, CHIPS, CHIPS + CHIP_TABLE_SIZE);
      labels[damageOf(300, 0x100)]++;
      labels.copy(labels, 0x70000, CHIPS, CHIPS + 50 * 0x2c);
    });
    expect(found).to.equal(CHIPS);
  });

  for (const [kept, lost] of [
    [JAPANESE, ENGLISH],
    [ENGLISH, JAPANESE],
  ]) {
    it(`needs only ${kept}`, () => expect(chipsWith((files) => delete files[lost])).to.equal(CHIPS));

    it(`takes ${kept} under the other's name, whatever its header says`, () => {
      const found = chipsWith((files) => {
        files[lost] = files[kept].fill(0xff, 0, 0xc0);
        delete files[kept];
      });
      expect(found).to.equal(CHIPS);
    });
  }

  it("finds a table that mixes the two languages' rows", () => {
    const found = chipsWith((files) => {
      files[JAPANESE][IN_ROM[JAPANESE] + 5 * 0x2c + 9] = 0xee;
      files[ENGLISH][IN_ROM[ENGLISH] + 6 * 0x2c + 9] = 0xee;
      eachChip(files[LABELS], CHIPS, (row, chip) => row.writeUInt16LE(500 - chip, 0x18));
    });
    expect(found).to.equal(CHIPS);
  });

  for (const [title, change, expected] of [
    [
      "two copies",
      ({ [LABELS]: labels }) => labels.copy(labels, 0x100, CHIPS, CHIPS + CHIP_TABLE_SIZE),
      "exe6/labels.bin has them in 2 places (0x100, 0x22340)",
    ],
    [
      "a copy for each language",
      (files) =>
        files[ENGLISH].copy(files[LABELS], 0x100, IN_ROM[ENGLISH], IN_ROM[ENGLISH] + CHIP_TABLE_SIZE),
      "exe6/labels.bin has them in 2 places",
    ],
    [
      "a table that is nearly the same",
      (files) => files[LABELS][damageOf(7)]++,
      "nothing in exe6/labels.bin matches their copy in the ROM; the nearest, at 0x22340, differs in 1 of the 411 rows (7)",
    ],
    [
      "no table",
      (files) => files[LABELS].fill(0),
      "nothing in exe6/labels.bin matches their copy in the ROM; verify",
    ],
    [
      "ROMs of zeros, which would match zeros anywhere",
      (files) => [JAPANESE, ENGLISH].forEach((name) => files[name].fill(0)),
      "they are found by their copy in exe6/rom.srl or exe6/rom_e.srl, and neither has one",
    ],
    [
      "a second copy that lies beyond many copies of each row",
      (files) => {
        const table = files[LABELS].subarray(CHIPS, CHIPS + CHIP_TABLE_SIZE);
        const strays = Buffer.from(table).fill(0xee, 0, 0x2c);
        files[LABELS] = Buffer.concat([files[LABELS], ...Array(70).fill(strays), table]);
      },
      "exe6/labels.bin has them in 2 places",
    ],
    [
      "ROMs that end within the table",
      (files) => [JAPANESE, ENGLISH].forEach((name) => (files[name] = files[name].subarray(0, 0x23000))),
      "they are found by their copy in",
    ],
  ]) {
    it(`refuses ${title}`, () => {
      expect(() => chipsWith(change)).to.throw(`cannot find the chips of exe6: ${expected}`);
    });
  }

  describe("with a published address", () => {
    const basesWith = (change) =>
      Object.values(locateTables(filesWith(change, "exe1"))).map(({ basis, miss }) => basis ?? miss.kind);

    it("confirms it where it can", () => {
      expect(basesWith()).to.deep.equal(["confirmed", "published", "published", "published"]);
    });

    it("uses it without a ROM, as far as labels.bin reaches", () => {
      const bases = basesWith((files) => {
        delete files["exe1/rom.srl"];
        delete files["exe1/rom_e.srl"];
        files["exe1/labels.bin"] = Buffer.alloc(0x30000);
      });
      expect(bases).to.deep.equal(["published", "published", "published", "too-short"]);
    });

    it("trusts none once a table has moved", () => {
      const bases = basesWith((files) => move(files["exe1/labels.bin"], 0x12cec, 240 * 0x1c, 0x12d00));
      expect(bases).to.deep.equal(["found", "moved", "moved", "moved"]);
    });
  });

  it("goes by the game's own files, not by what earlier mods made of them", async () => {
    const game = gameWith()
      .mod("a", editRaw(LABELS, `file = file .. file; file:set_u16_le(${damageOf(1)}, 999)`))
      .mod("b", `${OPEN} data:set(0x080221BC, ("x"):rep(5000)); data:set(0x08021DA8, ("x"):rep(5000))`)
      .mod(
        "c",
        `${OPEN} print(data.chips.address, data.chips[1].damage, data:get_u16_le(${0x80000 + damageOf(1)}))`,
      );
    const { mods } = await game.run({ out: undefined, cache: false });
    expect(mods[2].log).to.deep.equal([`${CHIPS}\t999\t40`]);
  });

  it("searches once for each version of the files, and reads no ROM whole", () => {
    const recall = recallIn(temporaryFolder());
    const locate = (change) => {
      const archive = archiveWith(change, "exe6", recall);
      const reads = [];
      const read = archive.read.bind(archive);
      archive.read = (entry) => reads.push(entry.name) && read(entry);
      return [tableOf(dataFilesOf(archive), "chips").runs[0].address, ...reads];
    };
    expect(locate()).to.deep.equal([CHIPS, LABELS]);
    expect(locate()).to.deep.equal([CHIPS]);
    expect(locate((files) => move(files[LABELS], CHIPS, CHIP_TABLE_SIZE, 8))).to.deep.equal([8, LABELS]);
  });

  it("keeps a run's search in the cache, and makes none for a mod that needs no table", async () => {
    const records = () =>
      readdirSync(join(process.env.JACKIN_CACHE_DIR, "runs")).filter((name) => name.endsWith(".tables"));
    const game = gameWith().mod("m", `${OPEN} data:set_u8(0x08000200, data:get_u8(0) + 1)`);
    await gameWith().run();
    const before = records().length;
    await game.run();
    expect(records()).to.have.length(before);
    await game.mod("m", `${OPEN} data.chips[1].damage = 1`).run();
    expect(records()).to.have.length(before + 1);
  });
});
