// ls and extract, for packs, banks and wems.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { memorySource } from "../../../src/base/bytes.js";
import { filesBelow } from "../../../src/base/files/folders.js";
import { wwiseId } from "../../../src/formats/sound/bank.js";
import { soundsInPack } from "../../../src/formats/sound/contents.js";
import { readWave } from "../../../src/formats/sound/riff.js";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { extract, listFiles, writeSampleGame } from "../../../src/index.js";
import { soundListers } from "../../../src/modder/workbench/ls/sounds.js";
import { survivesMutation } from "../../support/properties.js";
import { bankOf, packOf, wemOf } from "../../support/sounds.js";
import { jackin, temporaryFolder } from "../../support/workspace.js";

function fileOf(name, bytes) {
  const folder = temporaryFolder();
  writeFiles(folder, { [name]: bytes });
  return join(folder, name);
}

const failureOf = (promise) =>
  promise.then(
    () => "no error",
    ({ message }) => message,
  );

describe("the sounds of a pack, a bank or a wem", () => {
  let looped, short, bank, pack;
  before(() => {
    looped = wemOf(6400, "adpcm", { start: 100, end: 6000 });
    short = wemOf(640);
    bank = bankOf("b", [40, "adpcm", short], [10, "adpcm"], [50, "vorbis"]);
    const streams = [
      [10, looped],
      [20, Buffer.from("ID3\x03\0\0\0\0\0\0tune")],
      [30, short, 1],
      [30, looped, 3],
    ];
    pack = packOf(streams, [
      [wwiseId("b"), bank],
      [9, Buffer.from("BKHD\xff\xff\0\0", "latin1")],
    ]);
  });

  it("are listed with their language, codec, length and loop", async () => {
    const { kind, entries, warnings } = await listFiles(fileOf("a.PCK", pack));
    expect(kind).to.equal("pack");
    expect(
      entries.map(({ id, language, codec, length, loop, note }) => [id, language, codec, length, loop, note]),
    ).to.have.deep.members([
      [10, "sfx", "adpcm", 6400, [100, 6000], null],
      [20, "sfx", null, null, null, "it is an MP3 file, not a wem"],
      [30, "japanese", "adpcm", 640, null, null],
      [30, "english(us)", "adpcm", 6400, [100, 6000], null],
      [40, "sfx", "adpcm", 640, null, `in bank ${wwiseId("b")}`],
      [50, "sfx", "vorbis", null, null, "streamed from a pack"],
    ]);
    expect(warnings.join()).to.include("the sounds of bank 9 are left out: it is cut short");
    expect((await listFiles(fileOf("b.bnk", bank))).entries.map(({ id }) => id)).to.have.members([
      10, 40, 50,
    ]);
    expect((await listFiles(fileOf("77.wem", looped))).entries[0]).to.include({
      id: 77,
      seconds: 0.2,
      sampleRate: 32000,
    });
  });

  it("are listed from their headers alone, with one read for each", () => {
    const long = wemOf(64000);
    const source = memorySource(packOf(Array.from({ length: 50 }, (_, id) => [id, long])));
    const reads = [];
    const read = (offset, length) => (reads.push(length), source.read(offset, length));
    expect(soundListers[0].list({ size: source.size, read }, {})).to.have.length(50);
    expect(reads.length).to.be.below(50 + 15);
    expect(reads.reduce((sum, length) => sum + length)).to.be.below(50 * 600);
  });

  it("are the sample game's, by the pack's bare name", () => {
    const [game, out] = [writeSampleGame(temporaryFolder()), temporaryFolder()];
    expect(jackin(["ls", "Vol2.pck", "--game", game]).stdout).to.match(
      /^2001 +sfx +vorbis +2 +48000 +0:01.0 +48000 +\[12000, 48000\]$/m,
    );
    const { status, stderr } = jackin([
      "extract",
      "vol2.pck",
      "2001",
      "0xBB9",
      "--wav",
      "--game",
      game,
      "--out",
      out,
    ]);
    expect(status, stderr).to.equal(0);
    expect(filesBelow(out)).to.have.members(["sfx/2001.wav", "japanese/3001.wav", "english(us)/3001.wav"]);
    const { loop, data } = readWave(memorySource(readFileSync(join(out, "sfx/2001.wav"))));
    expect([loop, data.size]).to.deep.equal([{ start: 12000, end: 48000 }, 48000 * 4]);
  });

  it("are extracted as they are, a bank's too", async () => {
    const out = temporaryFolder();
    await extract(fileOf("a.pck", pack), { out });
    expect(filesBelow(out)).to.have.members([
      "sfx/10.wem",
      "sfx/20.wem",
      "sfx/40.wem",
      "japanese/30.wem",
      "english(us)/30.wem",
    ]);
    expect(readFileSync(join(out, "sfx/10.wem"))).to.deep.equal(looped);
    expect(await extract(fileOf("b.bnk", bank), { out })).to.deep.equal({
      written: [],
      unchanged: ["sfx/40.wem"],
      warnings: ["b.bnk names 2 sounds that another pack or bank holds"],
    });
  });

  it("are extracted from a bank that streams them only where it has more than their start", async () => {
    const streamed = (wem) => {
      const bytes = bankOf("b", [40, "adpcm", wem]);
      const plugin = bytes.indexOf(Buffer.from([1, 0, 2, 0, 0, 40]), bytes.indexOf("HIRC"));
      return fileOf("b.bnk", bytes.fill(2, plugin + 4, plugin + 5));
    };
    const start = streamed(looped.subarray(0, 400));
    expect((await listFiles(start)).entries[0]).to.include({
      length: 6400,
      size: null,
      note: "streamed from a pack",
    });
    expect((await extract(start, { out: temporaryFolder() })).written).to.deep.equal([]);
    expect((await extract(streamed(looped), { out: temporaryFolder() })).written).to.deep.equal([
      "sfx/40.wem",
    ]);
  });

  it("become WAVs, with progress, in spite of one that cannot be decoded", async () => {
    const [path, out, steps] = [fileOf("a.pck", pack), temporaryFolder(), []];
    const { written, warnings } = await extract(path, {
      out,
      wav: true,
      onProgress: (step) => steps.push(step),
    });
    expect(filesBelow(out)).to.have.members(written).and.have.length(4);
    expect(warnings).to.include("sfx/20.wav cannot be written: it is an MP3 file, not a wem");
    expect(steps.at(-1)).to.equal("writing sfx/40.wav (5 of 5)");
    const wav = readFileSync(join(out, "sfx/10.wav"));
    const { loop, data } = readWave(memorySource(wav));
    expect(loop).to.deep.equal({ start: 100, end: 6000 });
    expect(wav.readInt16LE(data.offset + 2 * 5000)).to.be.closeTo(20000, 8);

    writeFiles(out, { "sfx/10.wav": Buffer.concat([wav, Buffer.from("x")]) });
    expect(await failureOf(extract(path, { out, wav: true }))).to.include("its own version of sfx/10.wav");
    expect((await extract(path, { out, wav: true, force: true })).written).to.deep.equal(["sfx/10.wav"]);
    expect((await extract(fileOf("cry.wem", short), { out, wav: true })).written).to.deep.equal(["cry.wav"]);
  });

  it("names what cannot be extracted, and writes nothing", async () => {
    const game = writeSampleGame(temporaryFolder());
    for (const [path, entries, message] of [
      [fileOf("a.pck", pack), ["11"], 'a.pck has no sound 11 (did you mean "10"?)'],
      [fileOf("a.pck", pack), ["boss"], `"boss" is not a sound's id`],
      [fileOf("a.pck", pack), ["50"], "only names sound 50"],
      [fileOf("a.pck", pack), ["20"], "it is an MP3 file"],
      [fileOf("a.pck", pack.subarray(0, 2000)), [], "a.pck: sound 10 runs past the end"],
      [fileOf("a.pck", packOf([[1, short]], [], ["../../up"])), [], "leads outside"],
      [fileOf("a.wem", looped.subarray(0, 500)), [], "a.wem: it is cut short"],
      [fileOf("a.bnk", ""), [], "a.bnk: it is not a bank"],
      ["Vol1.pck", [], 'has no "Vol1.pck" (did you mean "Vol2.pck"?)'],
      ["exe6.dat", [], "--wav serves only"],
    ]) {
      const out = temporaryFolder();
      expect(await failureOf(extract(path, { out, entries, game, wav: true }))).to.include(message);
      expect(filesBelow(out)).to.deep.equal([]);
    }
  });

  it("survive mutation", () => {
    const small = packOf([[1, wemOf(64)]], [[2, bankOf("b", [3, "adpcm", wemOf(64)])]]);
    expect(soundsInPack(memorySource(small))).to.have.length(2);
    survivesMutation(small, (file) => soundListers[0].list(memorySource(file), { warn: () => undefined }));
  });
});
