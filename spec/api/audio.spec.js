import { expect } from "chai";
import { memorySource } from "../../src/formats/bytes.js";
import { readPckSounds } from "../../src/formats/pck.js";
import { luaTests } from "../support/lua.js";
import { Workspace } from "../support/workspace.js";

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

  refuses(`C.pck.load_pck("vol1.pck")`, "reserved");
  refuses(`C.bnk.load_bnk("EXE6.bnk")`, "reserved");
  refuses(`C.pck.load_pck("none.pck")`, "does not exist");
  refuses(`C.bnk.load_bnk("my.bnk"); C.bnk.load_bnk("MY.bnk")`, "already being loaded by m");
  refuses(`C.pck.replace_wem(-1, "a.wem")`, "out of range");
  for (const language of ["sfx", "japanese", "chinese", "english"])
    refuses(`C.pck.replace_wem_${language}(1, "x")`, "is a folder");
});
