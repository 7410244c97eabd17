import { expect } from "chai";
import iconv from "iconv-lite";
import { rawZip, unicodePathField } from "../../support/archives.js";
import { Downloads } from "../../support/downloads.js";
import { MANIFEST } from "../../support/workspace.js";

const LIST = 'print(table.concat(chaudloader.modfiles.list_directory("data"), " "))';
const read = (expression) => `print(chaudloader.modfiles.read_file("data/" .. ${expression}):to_string())`;

function outcome(page, name, init, { folder = "m", extra } = {}) {
  const raw = (path) => iconv.encode(`${folder}/${path}`, page);
  const file = raw(`data/${name}`);
  const zip = rawZip([
    [raw("info.toml"), MANIFEST],
    [raw("init.lua"), init],
    [file, "found", extra?.(file)],
  ]);
  return new Downloads({ "m.zip": zip }).outcome();
}

describe("a zip's names", () => {
  for (const [page, plain, doubtful] of [
    ["cp437", "Größe", "π"],
    ["cp850", "versão", "Ø"],
    ["cp866", "музыка", "я"],
    ["win1251", "музыка", "Ёж"],
    ["gbk", "音乐", "模"],
    ["big5", "許功蓋", "乂"],
    ["cp949", "음악", "똠"],
    ["shiftjis", "能力表示", "ｱ"],
    ["utf8", "音楽", "é"],
  ]) {
    it(`are told to be in ${page}, in a top folder too`, async () => {
      expect(await outcome(page, `${plain}.bin`, LIST, { folder: plain })).to.deep.equal([`${plain}.bin`]);
    });

    it(`are read in ${page} where the mod asks for a doubtful one`, async () => {
      expect(await outcome(page, `${doubtful}.bin`, read(`"${doubtful}.bin"`))).to.deep.equal(["found"]);
    });
  }

  it("are settled by a name that the mod puts together, or writes in escapes", async () => {
    for (const name of ['"똠" .. 1', '"\\u{b620}1"', '"\\235\\x98\\1601"'])
      expect(await outcome("cp949", "똠1", read(name))).to.deep.equal(["found"]);
  });

  it("are found as macOS decomposes them", async () => {
    expect(await outcome("utf8", "ガé".normalize("NFD"), read('"ガé"'))).to.deep.equal(["found"]);
  });

  it("come from the Unicode Path field, unless the entry was renamed since", async () => {
    const field = (raw) => unicodePathField(raw, "m/data/音😀");
    expect(await outcome("ascii", "__", LIST, { extra: field })).to.deep.equal(["音😀"]);
    expect(await outcome("ascii", "new", LIST, { extra: () => field(Buffer.from("old")) })).to.deep.equal([
      "new",
    ]);
  });

  it("cannot lead outside through the Unicode Path field", async () => {
    const name = Buffer.from("a");
    const zip = rawZip([[name, "", unicodePathField(name, "../a")]]);
    expect((await new Downloads({ "m.zip": zip }).run()).mods[0].error).to.include("leads outside");
  });
});
