import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, lstatSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "chai";
import fc from "fast-check";
import { memorySource } from "../../../src/base/bytes.js";
import { JackinError } from "../../../src/base/errors.js";
import { Inputs } from "../../../src/base/files/inputs.js";
import { readDownload } from "../../../src/formats/download.js";
import { readZipDirectory } from "../../../src/formats/zip-directory.js";
import { zipFiles } from "../../../src/game/sample/game-files.js";
import { Allowance, unpackArchive } from "../../../src/loader/mod-files/unpack.js";
import { by7Zip, rar4, rar5, rawZip, volumesBy7Zip } from "../../support/archives.js";
import { Downloads } from "../../support/downloads.js";
import { SEEDED } from "../../support/properties.js";
import { CLI, MANIFEST, temporaryFolder } from "../../support/workspace.js";

const NOISE = createHash("shake256", { outputLength: 3000 }).digest("hex");
const FILES = {
  "Double/a-empty": "",
  "Double/info.toml": MANIFEST,
  "Double/init.lua": 'print(chaudloader.modfiles.read_file("data/音.txt"):to_string():sub(-6))',
  "Double/data/音.txt": `${NOISE}loaded`,
  "Double/z-empty": "",
};
const ENTRIES = Object.entries(FILES);
const LOADED = ["loaded"];

const FORMATS = {
  "zip.zip": () => zipFiles(FILES),
  "solid.7z": () => by7Zip("a.7z", FILES),
  "ppmd.7z": () => by7Zip("a.7z", FILES, "-m0=PPMd", "-ms=off"),
  "four.rar": () => rar4(ENTRIES),
  "five.rar": () => rar5(ENTRIES),
  "lzma.zip": () => by7Zip("a.zip", FILES, "-mm=LZMA"),
  "gzip.tar.gz": async () => gzipSync(await by7Zip("a.tar", FILES)),
};

function unpacked(bytes, cache = temporaryFolder(), allowance = undefined) {
  const path = join(cache, "a.rar");
  if (!existsSync(path)) writeFileSync(path, bytes);
  return unpackArchive(path, cache, new Inputs(), allowance);
}

async function onlyError(files) {
  const { mods, warnings } = await new Downloads(files).run();
  expect(warnings).to.deep.equal([]);
  expect(mods.map(({ status }) => status)).to.deep.equal(["failed"]);
  return mods[0].error;
}

describe("a mod in an archive", () => {
  for (const [name, make] of Object.entries(FORMATS)) {
    it(`loads from ${name}, whatever its ending`, async () => {
      for (const file of [name, "wrong.zip", "wrong.7z"])
        expect(await new Downloads({ [file]: await make() }).outcome()).to.deep.equal(LOADED);
    });

    it(`is called unfinished where ${name} is cut short, or filled with zeros`, async () => {
      const whole = Buffer.from(await make());
      const half = whole.length >> 1;
      expect(await onlyError({ [name]: whole.subarray(0, half) })).to.match(
        /it is truncated, as when a download has not finished; download/,
      );
      expect(await onlyError({ [name]: whole.fill(0, half) })).to.match(/it ends in zeros.*; download/);
    });
  }

  for (const [method, number] of Object.entries({ Deflate64: 9, BZip2: 12, LZMA: 14, XZ: 95, PPMd: 98 })) {
    it(`loads from a zip in ${method}`, async () => {
      const zip = await by7Zip("a.zip", FILES, `-mm=${method}`);
      expect(readZipDirectory(memorySource(zip)).entries.map((entry) => entry.method)).to.include(number);
      expect(await new Downloads({ "a.zip": zip }).outcome()).to.deep.equal(LOADED);
    });
  }

  it("loads from a zip within a 7z, and the reverse", async () => {
    const zipIn7z = await by7Zip("a.7z", { "b.zip": zipFiles(FILES) });
    const inZip = zipFiles({ "b.7z": await by7Zip("b.7z", FILES) });
    expect(await new Downloads({ "a.7z": zipIn7z }).outcome()).to.deep.equal(LOADED);
    expect(await new Downloads({ "a.zip": inZip }).outcome()).to.deep.equal(LOADED);
  });

  it("costs nothing of 7-Zip unless it needs it, and is not unpacked yet", async () => {
    const spy = join(temporaryFolder(), "spy.cjs");
    writeFileSync(
      spy,
      `const fs = require("fs"), read = fs.readFileSync;
       fs.readFileSync = (path, ...rest) => (/7zz|iconv/.test(path) && console.error("spied"), read(path, ...rest));`,
    );
    const game = new Downloads();
    const isNeeded = (files) => {
      const command = ["-r", spy, CLI, "run", "--game", game.add(files).exe];
      const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
      expect(stdout).to.include("loaded");
      return stderr.includes("spied");
    };
    expect(isNeeded({ "a.zip": zipFiles(FILES) })).to.equal(false);
    expect(isNeeded({ "b.7z": await by7Zip("b.7z", FILES) })).to.equal(true);
    expect(isNeeded({ "c/info.toml": MANIFEST, "c/init.lua": "" })).to.equal(false);
  });

  it("is unpacked again once its files or the archive have changed", () => {
    const cache = temporaryFolder();
    const read = () => readFileSync(join(unpacked(rar5([["a", "one"]]), cache), "a"), "utf8");
    writeFileSync(join(unpacked(rar5([["a", "one"]]), cache), "a"), "spoilt");
    expect(read()).to.equal("one");
    writeFileSync(join(cache, "a.rar"), rar5([["a", "two"]]));
    expect(read()).to.equal("two");
  });
});

describe("a download that cannot be opened", () => {
  for (const [name, ...switches] of [["a.zip"], ["a.zip", "-mem=AES256"], ["a.7z"], ["a.7z", "-mhe"]]) {
    it(`names the password of ${name} ${switches}`, async () => {
      const error = await onlyError({ [name]: await by7Zip(name, FILES, "-psecret", ...switches) });
      expect(error).to.match(/^a\.\w+: it is protected by a password; unpack it/);
    });
  }

  const [four, five] = [rar4, rar5].map((rar) => rar(ENTRIES, { isVolume: true }));
  for (const [title, make] of Object.entries({
    ".7z.001": () => volumesBy7Zip("a.7z", FILES, "-v1k"),
    ".zip.001": () => volumesBy7Zip("a.zip", FILES, "-v1k"),
    ".z01": () => ({ "a.z01": "PK\x07\x08", "a.z02": "x", "a.zip": rawZip([], { disk: 2 }) }),
    ".part1.rar": () => ({ "a.part1.rar": five, "a.part2.rar": five }),
    ".r00": () => ({ "a.rar": four, "a.r00": four, "a.r01": four }),
    "a missing first part": () => ({ "a.part2.rar": five, "a.part3.rar": five }),
    "a missing .zip": () => ({ "a.z01": "PK\x07\x08", "a.z02": "x" }),
  })) {
    it(`says once that it is split: ${title}`, async () => {
      expect(await onlyError(await make())).to.match(/one part of a split archive; download every part/);
    });
  }

  for (const [contents, cause] of [
    ["", "it is empty"],
    ["\uFEFF\r\n<!DOCTYPE html><title>Just a moment…</title>", "it is a web page"],
    ["7z", "it is truncated"],
  ]) {
    it(`says that ${cause}`, async () => {
      expect(await onlyError({ "a.zip": contents })).to.match(new RegExp(`^a.zip: ${cause}.*; download`));
    });
  }

  it("gives an error of jackin's or the right files, whichever byte is changed", async () => {
    const archives = await Promise.all(
      ["solid.7z", "four.rar", "five.rar", "lzma.zip"].map((name) => FORMATS[name]()),
    );
    const check = (archive, place, mask) => {
      const changed = Buffer.from(archive);
      changed[(place + changed.length) % changed.length] ^= mask;
      const pieces = [];
      try {
        readDownload(memorySource(changed), "a", { entries: 99, bytes: 1e6 })
          .open()
          .read(
            ({ name }) => name.endsWith(".txt"),
            (_, piece) => pieces.push(Buffer.from(piece)),
          );
      } catch (error) {
        return error instanceof JackinError;
      }
      return pieces.length === 0 || String(Buffer.concat(pieces)) === FILES["Double/data/音.txt"];
    };
    const changes = [fc.integer({ min: -400, max: 400 }), fc.integer({ min: 1, max: 255 })];
    fc.assert(fc.property(fc.constantFrom(...archives), ...changes, check), { ...SEEDED, numRuns: 100 });
  });
});

describe("the limits on an archive", () => {
  const zip = (files) => rawZip(files.map(([name, contents]) => [Buffer.from(name), contents]));
  for (const [format, pack] of Object.entries({ zip, rar4, rar5 })) {
    it(`keep the paths of a ${format} inside`, () => {
      for (const name of ["../x", "a/../../x", "/tmp/x", "C:/x", "a/b:stream"])
        expect(() => unpacked(pack([[name, "x"]])), name).to.throw(/leads outside the mod's folder/);
    });

    it(`merge the case twins of a ${format}`, () => {
      const folder = unpacked(pack(Object.entries({ "Data/a": "1", "DATA/b": "2" })));
      expect(readdirSync(folder, { recursive: true }).sort()).to.deep.equal(["Data", "Data/a", "Data/b"]);
    });
  }

  it("make plain files of links", () => {
    const folder = unpacked(
      rar5([
        ["a", "shared"],
        ["soft", "", { symlink: "../.." }],
        ["hard", "", { hardLink: "a" }],
        ["outer", "", { hardLink: "../../../a.rar" }],
        ["z", "last"],
      ]),
    );
    const contents = ["soft", "hard", "outer", "z"].map((name) => readFileSync(join(folder, name), "utf8"));
    expect(contents).to.deep.equal(["", "shared", "", "last"]);
    expect(lstatSync(join(folder, "hard")).nlink).to.equal(1);
  });

  it("refuse what says that it is too large", () => {
    expect(() => unpacked(rar5([["a", "x", { size: 2 ** 33 }]]))).to.throw(/over the limit of 4 GiB/);
  });

  it("hand over no more than a header claims, and leave nothing behind", async () => {
    const lying = await by7Zip("a.zip", { a: Buffer.alloc(1e6) }, "-mm=BZip2");
    lying.writeUInt32LE(10, 22);
    lying.writeUInt32LE(10, lying.lastIndexOf("PK\x01\x02") + 24);
    for (const archive of [lying, rar5([["a", NOISE, { size: 10 }]])]) {
      let taken = 0;
      const packed = () => readDownload(memorySource(archive), "a", { entries: 9, bytes: 99 }).open();
      expect(() => packed().read(Boolean, (_, piece) => (taken += piece.length))).to.throw(/damaged/);
      expect(taken).to.be.at.most(10);
      const cache = temporaryFolder();
      expect(() => unpacked(archive, cache)).to.throw(/damaged/);
      expect(readdirSync(join(cache, "mods")).filter((name) => !/pin/.test(name))).to.deep.equal([]);
    }
  });

  it("stop a stream that states no size, and a long list of files", () => {
    const open = (bytes) => readDownload(memorySource(bytes), "a", { entries: 4, bytes: 2 ** 20 }).open();
    expect(() => open(gzipSync(Buffer.alloc(2 ** 23)))).to.throw(/over the limit of 1 MiB/);
    expect(() => open(rar5(ENTRIES))).to.throw(/5 entries, over the limit of 4/);
  });

  it("count an archive that is unpacked already", () => {
    const [cache, allowance] = [temporaryFolder(), new Allowance()];
    unpacked(rar5(ENTRIES), cache);
    allowance.spend(2 ** 32 - 10, 1);
    expect(() => unpacked(undefined, cache, allowance)).to.throw(/around and beside it.*over the limit/);
  });
});
