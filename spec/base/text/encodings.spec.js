import { expect } from "chai";
import { MANIFEST, Workspace } from "../../support/workspace.js";

const WAYS_TO_SAVE = {
  "UTF-8 with a BOM": (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16 without a BOM": (text) => Buffer.from(text, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};
const FILES = {
  "chaudloader.toml": '# config\nenabled_mods = ["Café"]\n',
  "mods/Café/info.toml": 'title = "ロック"\nversion = "1.0.0"\n',
  "mods/Café/init.lua": "#!lua\nprint(require('lib'))\nerror('line 3')\n",
  "mods/Café/lib.lua": "return [[é\nロ]]\n",
  "mods/off/info.toml": MANIFEST,
};

const runSaved = (change) =>
  new Workspace().write(Object.fromEntries(Object.entries(FILES).map(change))).run();

describe("files as people save them", () => {
  let clean;
  before(async () => {
    clean = await runSaved((file) => file);
    expect(clean.mods[0]).to.deep.include({ title: "ロック", log: ["é", "ロ"], error: "init.lua:3: line 3" });
  });

  for (const [way, save] of Object.entries(WAYS_TO_SAVE)) {
    it(`give the same result in ${way}`, async () => {
      expect(await runSaved(([name, text]) => [name, save(text)])).to.deep.equal(clean);
    });
  }

  it("give the same result with names in capitals", async () => {
    expect(
      await runSaved(([name, text]) => [name.replace(/[^/]+$/, (base) => base.toUpperCase()), text]),
    ).to.deep.equal(clean);
  });

  it("keep a code page's bytes in Lua, and warn of them in a manifest", async () => {
    const files = { "info.toml": Buffer.from('title = "Caf\xe9\x99"\nversion = "1.0.0"', "latin1") };
    const report = await new Workspace()
      .mod("m", Buffer.from('print(("\xe9"):byte(1, -1))', "latin1"), { files })
      .run();
    expect(report.mods[0]).to.deep.include({ title: "Café™", log: ["233"] });
    expect(report.warnings[0]).to.include("read as Windows-1252");
  });
});
