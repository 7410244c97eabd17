import { expect } from "chai";
import { FormatError } from "../../../src/base/errors.js";
import { compileSnippet } from "../../../src/formats/tpl/index.js";
import { FILES, pluginsOf, toHex } from "./plugins.js";

const sample = (plugins) => toHex(compileSnippet(plugins.game("TALE"), '" 星\\n" face who = Heron').bytes);
const SAMPLE = "00 40 00 D0 E3 00 01 00";

describe("a plugins folder", () => {
  it("has only the files that a game needs read", () => {
    const plugins = pluginsOf({ "other.ini": "broken", "other.tbl": "broken" });
    expect(sample(plugins)).to.equal(SAMPLE);
    expect(plugins.filesRead).to.have.members(Object.keys(FILES));
  });

  it("lists its games, and suggests the nearest", () => {
    const plugins = pluginsOf({ "mine.txt": "[game]\nNAME=mine", "readme.md": "# Hello\nthere" });
    expect(plugins.gameNames()).to.eql(["tale", "note", "mine"]);
    expect(() => plugins.game("tail")).to.throw(
      FormatError,
      'plugins has no game "tail" (did you mean "tale"?)',
    );
    expect(() => plugins.game("unheard-of")).to.throw("it has tale, note, mine");
  });

  it("may define anything in any file, and prefers the top folder", () => {
    const everything = `${FILES["tale.ini"]}\n${FILES["brief.ini"]}\n[TableFile]\nname=runes\n${FILES["runes.tbl"]}`;
    const emptied = { "tale.ini": "", "brief.ini": "", "runes.tbl": "[TableFile]\nname=x" };
    expect(sample(pluginsOf({ "tale.ini": "", "brief.ini": "", "z.ini": everything }))).to.equal(SAMPLE);
    expect(() => sample(pluginsOf(emptied))).to.throw(
      'no command database "brief"; check that brief.ini has',
    );
    expect(sample(pluginsOf({ "old/runes.tbl": "00=x", ".runes.tbl": "broken" }))).to.equal(SAMPLE);
  });

  it("is read however its files were saved", () => {
    for (const encoding of ["utf8", "utf16le"]) {
      const save = ([name, text]) => [name, Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, encoding)];
      expect(sample(pluginsOf(Object.fromEntries(Object.entries(FILES).map(save))))).to.equal(SAMPLE);
    }
  });

  for (const [file, good, bad, message] of [
    ["games.ini", "tblf = runes", "tblf = rune", 'there is no table "rune" (did you mean "runes"?)'],
    ["games.ini", "[TableFile]", "[TabelFile]", 'unknown section [tabelfile] (did you mean "TableFile"?)'],
    ["games.ini", "name = note", "name = tale", '"tale" is already defined on line 1'],
    ["runes.tbl", "30=th", "3=th", '"3" is not pairs of hexadecimal digits'],
    ["runes.tbl", "30=th", "30=", "there is no text after the ="],
    ["runes.tbl", "30=th", "30=b", '"b" is already on line 3'],
    ["runes.tbl", "30=th", "0a=th", "0a is already set on line 11"],
    ["runes.tbl", "30=th", "30 th", 'expected key=value, not "30 th"'],
    ["tale.ini", "[Parameter]", "[Parameter", `"[Parameter" is no section's name`],
    ["tale.ini", "[Parameter]", "[Length]", "[Length] is from a TextPet before 1.0"],
    ["tale.ini", "name = wipe", "name = STOP", 'there is a command "STOP" already'],
    ["tale.ini", "base = E1", "base = EG", "base must be pairs of hexadecimal digits"],
    ["tale.ini", "mask = FF 0F 00 00", "mask = FF", "mask needs a byte for each byte of base"],
    ["tale.ini", "offs = 1.7", "offs = 4000000000", "offs must be a byte's number"],
    ["tale.ini", "bits = 16", "bits = 4000000000", "bits must be from 0 to 52"],
    [
      "tale.ini",
      "valn = faces",
      "valn = face",
      '"face" is not among the vals of the game tale (did you mean "faces"?)',
    ],
    ["tale.ini", "name = ways.to", "name = way.to", 'define "way" before "way.to"'],
  ]) {
    it(`names the line of ${bad} in ${file}`, () => {
      const line = FILES[file].split("\n").indexOf(good) + 1;
      const plugins = pluginsOf({ [file]: FILES[file].replace(good, bad) });
      expect(() => plugins.game("tale")).to.throw(FormatError, `plugins/${file}:${line}: ${message}`);
    });
  }
});
