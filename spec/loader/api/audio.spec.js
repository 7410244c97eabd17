import { expect } from "chai";
import { memorySource, u32s } from "../../../src/base/bytes.js";
import { layOutPck, readPckSounds } from "../../../src/formats/pck.js";
import { luaTests } from "../../support/lua.js";
import { wemOf } from "../../support/sounds.js";
import { Workspace } from "../../support/workspace.js";

describe("chaudloader.pck and chaudloader.bnk", () => {
  const files = {
    "a.wem": "A",
    "b.wem": "BB",
    "x/my.pck": "pack",
    "my.bnk": "bank",
    "vol1.pck": "",
    "EXE6.bnk": "",
  };
  const { refuses } = luaTests({ files });

  it("serves packs and banks by bare name, and replaced sounds by id and language", async () => {
    const workspace = new Workspace().mod(
      "m",
      `local P = chaudloader.pck
      P.replace_wem(9, "a.wem"); P.replace_wem_sfx(9, "b.wem"); P.replace_wem_english(9, "a.wem"); P.replace_wem_japanese(9, "a.wem")
      P.replace_wem_chinese(2, "a.wem"); P.replace_wem(1, "b.wem", 3); P.load_pck("x/my.pck"); chaudloader.bnk.load_bnk("my.bnk")`,
      { files },
    );
    expect((await workspace.run()).conflicts).to.deep.equal([]);
    const pck = workspace.output("audio/chaudloader.pck");
    const sounds = readPckSounds(memorySource(pck)).map(
      (s) => `${s.id}/${s.language}=${pck.subarray(s.offset, s.offset + s.size)}`,
    );
    expect(sounds).to.deep.equal(["1/3=BB", "2/2=A", "9/0=BB", "9/1=A", "9/3=A"]);
    expect(`${workspace.output("audio/my.pck")} ${workspace.output("audio/my.bnk")}`).to.equal("pack bank");
    expect(JSON.parse(workspace.output("plan.json"))).to.deep.include({
      packs: ["my.pck", "chaudloader.pck"],
      banks: ["my.bnk"],
    });
  });

  /** As the community's tools lay one out: no count in the streams' size, and no externals. */
  function communityPack(ids) {
    const upToStreams = layOutPck([]).header.subarray(0, -8);
    const start = upToStreams.length + 4 + ids.length * 20;
    upToStreams.writeUInt32LE(start, 4);
    upToStreams.writeUInt32LE(ids.length * 20, 20);
    const wem = wemOf(64);
    const rows = ids.flatMap((id, index) => [id, 1, wem.length, start + index * wem.length, 0]);
    return Buffer.concat([upToStreams, u32s([ids.length, ...rows]), ...ids.map(() => wem)]);
  }
  const withPacks = (packs) =>
    Object.entries(packs).reduce(
      (workspace, [name, pack]) =>
        workspace.mod(name, `chaudloader.pck.load_pck("${name}.pck")`, { files: { [`${name}.pck`]: pack } }),
      new Workspace(),
    );

  it("finds conflicts between packs whose streams' size leaves out the count", async () => {
    const packs = { a: communityPack([5, 6]), b: communityPack([6, 7]), c: communityPack([]) };
    const report = await withPacks(packs).run();
    expect(report.conflicts.map(({ target, mods }) => `${target}: ${mods}`)).to.deep.equal([
      "sound 6 (sfx): a,b",
    ]);
    expect(report.warnings).to.deep.equal([]);
  });

  for (const [what, pack, cause] of [
    ["is empty", Buffer.alloc(0), "the pck header runs past the end"],
    [
      "is a Git LFS pointer",
      Buffer.from("version 1\noid sha256:0123456789abcdef\n"),
      "does not start with AKPK",
    ],
    ["was cut short", communityPack([5, 6]).subarray(0, -1), "sound 6 runs past the end"],
  ]) {
    it(`warns of a pack that ${what}, and still serves it`, async () => {
      const workspace = withPacks({ a: pack });
      const { warnings } = await workspace.run();
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include("a.pck cannot be read as a pack").and.include(cause);
      expect(workspace.output("audio/a.pck")).to.deep.equal(pack);
    });
  }

  refuses(`C.pck.load_pck("vol1.pck")`, "reserved");
  refuses(`C.bnk.load_bnk("EXE6.bnk")`, "reserved");
  refuses(`C.pck.load_pck("none.pck")`, "does not exist");
  refuses(`C.bnk.load_bnk("my.bnk"); C.bnk.load_bnk("MY.bnk")`, "already being loaded by m");
  refuses(`C.pck.replace_wem(-1, "a.wem")`, "out of range");
  for (const language of ["sfx", "japanese", "chinese", "english"])
    refuses(`C.pck.replace_wem_${language}(1, "x")`, "is a folder");
});
