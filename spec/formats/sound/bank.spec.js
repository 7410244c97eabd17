import { expect } from "chai";
import { memorySource, u32s } from "../../../src/base/bytes.js";
import { writeBank } from "../../../src/formats/sound/bank-writer.js";
import { readBank, wwiseId } from "../../../src/formats/sound/bank.js";
import { survivesMutation } from "../../support/properties.js";
import { chunk } from "../../support/sound-files.js";

const SOUNDS = [
  { event: "Cry", wemId: 9, codec: "adpcm", loops: false, isMusic: false, wem: Buffer.from("three") },
  { event: "hum", wemId: 4, codec: "pcm", loops: true, isMusic: false, wem: Buffer.from("one") },
  { event: "tune", wemId: 7, codec: "vorbis", loops: true, isMusic: true },
];
const BANK = writeBank("mine", SOUNDS);
const read = (bytes) => readBank(memorySource(bytes));

describe("a bank", () => {
  it("names things as Wwise does", () => {
    expect([wwiseId("SFX"), wwiseId("Init")]).to.deep.equal([393239870, 1355168291]);
  });

  it("holds its effects, aligned and in order, and streams its music", () => {
    const { version, id, media, sources } = read(BANK);
    expect([version, id]).to.deep.equal([140, wwiseId("mine")]);
    const held = media.map(({ id, offset, size }) => [
      id,
      offset % 16,
      String(BANK.subarray(offset, offset + size)),
    ]);
    expect(held).to.deep.equal([
      [4, 0, "one"],
      [9, 0, "three"],
    ]);
    expect(sources).to.have.deep.members([
      { id: 9, codec: "adpcm", isStreamed: false },
      { id: 4, codec: "pcm", isStreamed: false },
      { id: 7, codec: "vorbis", isStreamed: true },
    ]);
  });

  it("has an event for each sound, and one that stops a looping effect", () => {
    expect(read(BANK).events).to.have.members(["cry", "hum", "stop_hum", "tune"].map(wwiseId));
  });

  it("gives the sources of a music track", () => {
    const source = (id) => Buffer.concat([u32s([0x40001]), Buffer.of(2), u32s([id, 0]), Buffer.of(0)]);
    const track = Buffer.concat([u32s([1]), Buffer.of(0), u32s([2]), source(11), source(12)]);
    const objects = Buffer.concat([u32s([1]), Buffer.of(11), u32s([track.length]), track]);
    const bank = read(Buffer.concat([chunk("BKHD", u32s([140, 1, 0])), chunk("HIRC", objects)]));
    expect(bank.sources.map(({ id }) => id)).to.deep.equal([11, 12]);
  });

  it("is told from other files, and from a cut one", () => {
    expect(() => read(Buffer.from("OggS...."))).to.throw("it is an Ogg file, not a bank");
    expect(() => read(BANK.subarray(0, -1))).to.throw("it ends within its HIRC section");
  });

  it("never crashes its reader", () => survivesMutation(BANK, read));
});
