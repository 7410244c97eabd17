import { expect } from "chai";
import { listFiles } from "../../../src/index.js";
import { dicOf } from "../../support/dic.js";
import { jackin, ROM, Workspace } from "../../support/workspace.js";

const ASSETS = [
  ["chip_cannon_ADRS_ncg", 0x08000010, 0x40],
  ["face\x1b[2J", 0x08000050, 0x20],
];

describe("jackin ls", () => {
  const workspace = new Workspace({
    archives: {
      "exe6.dat": { "exe6/": "", "exe6/rom.srl": ROM, "exe6\\rom.dic": dicOf(ASSETS) },
      "exe5.dat": { "exe5/rom.dic": dicOf(ASSETS, { withLabels: false }), "exe5/cut.dic": "abcde" },
    },
  }).write({ "audio/Japanese/voice.bin": "abc", "data/exe4.dat": "not a zip", "loose.dic": dicOf(ASSETS) });
  const game = workspace.exe;
  const names = async (...args) => (await listFiles(...args)).entries.map(({ name }) => name);

  it("lists the game's files, and not the mods", async () => {
    workspace.mod("a", "");
    expect(await names(undefined, { game })).to.deep.equal([
      "MMBN_LC2.exe",
      "data/exe4.dat",
      "data/exe5.dat",
      "data/exe6.dat",
      "audio/Japanese/voice.bin",
    ]);
  });

  it("lists an archive by its name or its path", async () => {
    for (const file of ["exe6.dat", "EXE6", "data\\exe6.dat", workspace.path("data/exe6.dat")])
      expect(await names(file, { game })).to.deep.equal(["exe6/rom.srl", "exe6/rom.dic"]);
    expect(JSON.parse(workspace.jackin("ls", "exe6.dat", "--json").stdout).entries[0]).to.deep.equal({
      name: "exe6/rom.srl",
      size: 256,
    });
  });

  it("lists the ROM's assets by name, however rom.dic is named", async () => {
    const spellings = [
      ["exe6/rom.dic", { game }],
      ["exe6/rom.srl", { game }],
      ["exe6.dat: exe6/rom.dic", { game }],
      ["exe6.dat", { game, entry: "rom.dic" }],
      [workspace.path("loose.dic"), {}],
    ];
    for (const spelling of spellings)
      expect(await names(...spelling)).to.deep.equal(ASSETS.map(([label]) => label));
    expect(workspace.jackin("ls", "exe6", "rom.dic").stdout.split("\n")).to.deep.equal([
      "address     size  name",
      "0x08000010    64  chip_cannon_ADRS_ncg",
      "0x08000050    32  face\\u001b[2J",
      "2 assets in exe6.dat: exe6/rom.dic.",
      "",
    ]);
  });

  it("names an asset by its checksum where the file has no labels", async () => {
    const [asset] = (await listFiles("exe5/rom.dic", { game })).entries;
    expect(asset.name).to.equal(asset.crc32.toString(16).toUpperCase().padStart(8, "0"));
  });

  for (const [args, status, message] of [
    [["rom.dic"], 2, "choose one:\n  exe5.dat exe5/rom.dic\n  exe6.dat exe6/rom.dic"],
    [["exe6.dta"], 2, 'has no file "exe6.dta" (did you mean "exe6.dat"?)'],
    [["exe6.dat", "rom.dix"], 2, 'exe6.dat has no file "rom.dix"'],
    [["voice.bin"], 2, "name one that ends in .dat, .dic"],
    [["exe4.dat"], 1, "verify the game's files in Steam"],
    [["cut.dic"], 1, "exe5.dat: exe5/cut.dic: it ends in the middle of row 1"],
  ]) {
    it(`explains ${args.join(" ")}`, () => {
      const result = jackin(["ls", "--game", game, ...args]);
      expect(result.stderr).to.include(message);
      expect(result.status).to.equal(status);
    });
  }
});
