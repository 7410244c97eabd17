import { expect } from "chai";
import { managerOf } from "../../support/manager.js";
import { Workspace } from "../../support/workspace.js";

const README = "# ロックマン\nJack in!";

const entryOf = (options) => managerOf(new Workspace().mod("m", "", options)).catalog.mods[0];
const linkOf = (url) => entryOf({ manifest: `url = ${JSON.stringify(url)}\n` }).link;

describe("the manager's list", () => {
  it("describes a mod by its manifest", () => {
    const manifest = 'authors = ["Lan", "Mayl"]\n[settings]\nhp = { default = 5, min = 1, max = 9 }\n';
    const entry = entryOf({ manifest, unsafe: true });
    expect(entry).to.include({
      title: "A mod",
      version: "1.0.0",
      authors: "Lan, Mayl",
      runsNativeCode: true,
    });
    expect(entry.settings[0]).to.include({ name: "hp", type: "integer", value: "5", min: "1", max: "9" });
  });

  it("links to http and https addresses", () => {
    expect(linkOf("http://example.com/a")).to.equal("http://example.com/a");
    expect(linkOf('HTTPS://example.com/a" b')).to.equal("https://example.com/a%22%20b");
  });

  it("links to nothing else", () => {
    for (const url of ["file:///C:/a.exe", "C:\\a.exe", "steam://run/1", "javascript:1", "example.com", ""])
      expect(linkOf(url), url).to.equal("");
  });

  it("spells out control characters", () => {
    const info = 'title = "a\\u0000b\\nc"\nversion = "1.0.0"\nauthors = ["\\u202Ed"]\n';
    expect(entryOf({ files: { "info.toml": info, "README.md": "e\x1b[2J\nf" } })).to.include({
      title: "a\\u0000b\\u000ac",
      authors: "\\u202ed",
      readme: "e\\u001b[2J\nf",
    });
  });

  const SAVED_READMES = {
    "with a BOM and CRLF": { "README.md": `\ufeff${README.replace("\n", "\r\n")}\r\n` },
    "in UTF-16": { "README.md": Buffer.from(`\ufeff${README}`, "utf16le") },
    "in big-endian UTF-16": { "README.md": Buffer.from(`\ufeff${README}`, "utf16le").swap16() },
    "as readme.TXT": { "readme.TXT": README },
  };
  for (const [how, files] of Object.entries(SAVED_READMES))
    it(`reads a README saved ${how}`, () => expect(entryOf({ files }).readme).to.equal(README));

  it("cuts a huge README short", () => {
    const { readme } = entryOf({ files: { "README.md": "ロ".repeat(1_000_000) } });
    expect(readme)
      .to.match(/^ロ+…$/)
      .and.have.length.below(50_000);
  });
});
