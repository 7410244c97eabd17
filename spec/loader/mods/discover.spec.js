import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { writeFiles, zipFiles } from "../../../src/game/sample/game-files.js";
import { MANIFEST, statuses, temporaryFolder, Workspace } from "../../support/workspace.js";

const INIT = "print(io.open(chaudloader.MOD_ENV.path .. '/data.txt'):read('a'))";
const modFiles = (prefix = "") => ({
  [`${prefix}info.toml`]: MANIFEST,
  [`${prefix}init.lua`]: INIT,
  [`${prefix}data.txt`]: "found",
});

describe("discovery", () => {
  it("orders mods by the bytes of their names", async () => {
    const workspace = new Workspace().write({ "mods/a.zip": zipFiles(modFiles()) });
    for (const name of ["a-b", "B", "9", "10", "😀", "ﬁ"]) workspace.mod(name, "");
    expect((await workspace.run()).mods.map((mod) => mod.name)).to.deep.equal([
      "10",
      "9",
      "B",
      "a",
      "a-b",
      "ﬁ",
      "😀",
    ]);
  });

  it("loads links, zips and mods one folder too deep, and passes over the rest", async () => {
    const elsewhere = temporaryFolder();
    writeFiles(elsewhere, modFiles());
    const workspace = new Workspace().write({
      ...modFiles("mods/deep/inner/"),
      "mods/Zipped.ZIP": zipFiles({ ...modFiles("Top\\"), "__MACOSX/Top/._info.toml": "" }),
      ...Object.fromEntries(
        ["readme.txt", "._deep.zip", "__MACOSX/x", "Config/x", "log/x", ".git/x"].map((name) => [
          `mods/${name}`,
          "",
        ]),
      ),
    });
    symlinkSync(elsewhere, workspace.path("mods/link"));
    symlinkSync("nowhere", workspace.path("mods/dead"));
    const { mods, warnings } = await workspace.run();
    expect(mods.map(({ name, log }) => `${name} ${log}`)).to.deep.equal([
      "Zipped found",
      "deep found",
      "link found",
    ]);
    expect(warnings).to.deep.equal([]);
  });

  it("prefers a folder to its zip, and says so", async () => {
    const report = await new Workspace().mod("a", "print('folder')").write({ "mods/a.zip": "" }).run();
    expect(report.mods.map((mod) => mod.log)).to.deep.equal([["folder"]]);
    expect(report.warnings[0]).to.include("a.zip is ignored");
  });

  it("unpacks a zip again when it changes", async () => {
    const workspace = new Workspace();
    for (const text of ["first", "other"]) {
      workspace.write({ "mods/z.zip": zipFiles({ ...modFiles(), "data.txt": text }) });
      expect((await workspace.run()).mods[0].log).to.deep.equal([text]);
    }
  });

  const bomb = Buffer.from(zipFiles({ a: "x", b: "x" }));
  for (let at = 0; (at = bomb.indexOf("PK\x01\x02", at + 1, "latin1")) > 0;) bomb.writeUInt32LE(3e9, at + 24);

  for (const [title, files, message] of [
    ["no manifest", { "mods/a/init.lua": "" }, "info.toml is missing"],
    ["a hidden .txt ending", { "mods/a/info.toml.txt": "" }, "rename info.toml.txt"],
    ["no init.lua", { "mods/a/info.toml": MANIFEST }, "init.lua is missing"],
    ["a truncated zip", { "mods/a.zip": zipFiles(modFiles()).subarray(0, 99) }, "a.zip: it is truncated"],
    [
      "a zip entry that leaves",
      { "mods/a.zip": zipFiles({ ...modFiles(), "..\\..\\evil": "" }) },
      "leads outside",
    ],
    ["a zip bomb", { "mods/a.zip": bomb }, "over the limit of 4 GiB"],
  ]) {
    it(`fails only the mod with ${title}`, async () => {
      const report = await new Workspace().write(files).mod("b", "").run();
      expect(statuses(report)).to.deep.equal({ a: "failed", b: "ok" });
      expect(report.mods[0].error).to.include(message);
      expect(existsSync(join(process.env.JACKIN_CACHE_DIR, "evil"))).to.equal(false);
    });
  }
});
