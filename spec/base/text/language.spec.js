import { readFileSync } from "node:fs";
import { expect } from "chai";
import { readTomlFile } from "../../../src/base/files/toml-file.js";
import {
  inEnglish,
  languageFileOf,
  LANGUAGES,
  tr,
  translationsIn,
  trCount,
  useLanguage,
} from "../../../src/base/text/language.js";
import { markedText } from "../../support/marked-text.js";

const placeholdersIn = (text) => [...new Set(text.match(/\{\w*\}/g))].sort();

describe("the language files", () => {
  const marked = markedText();

  it("have only literals to translate", () => {
    expect(marked.filter(({ english }) => english === undefined)).to.deep.equal([]);
    expect(marked.map(({ english }) => english)).to.include.members([
      "Play without mods",
      "{count} warnings",
      "Added {name}.",
    ]);
  });

  for (const language of LANGUAGES.slice(1)) {
    describe(language, () => {
      const text = readFileSync(languageFileOf(language), "utf8");
      const pairs = translationsIn(text);

      it("says that it is model-translated, and means the same as TOML", () => {
        expect(text.split("\n")[0]).to.match(/^#.* model-translated/);
        expect(new Map(pairs)).to.deep.equal(
          new Map(Object.entries(readTomlFile(languageFileOf(language)).values)),
        );
      });

      it("has every marked sentence, and no other", () => {
        const [wanted, known] = [new Set(marked.map(({ english }) => english)), new Map(pairs)];
        expect({
          lacking: [...wanted].filter((english) => !known.has(english)),
          unused: [...known.keys()].filter((english) => !wanted.has(english)),
        }).to.deep.equal({ lacking: [], unused: [] });
      });

      it("keeps each sentence's placeholders", () => {
        for (const [english, translated] of pairs)
          expect(placeholdersIn(translated), english).to.deep.equal(placeholdersIn(english));
      });

      it("has no character that the windows cannot draw, and no syntax of a label", () => {
        expect(pairs.filter(([, translated]) => /[\u{10000}-\u{10FFFF}]|##/u.test(translated))).to.deep.equal(
          [],
        );
      });
    });
  }

  it("lose one sentence to a damaged line", () => {
    const text = '# "a" = "b"\r\n"c" = "d\r\n"e" = ""\r\n  "f \\"g\\"" = "h\\ni" # note\r\n';
    expect(translationsIn(text)).to.deep.equal([['f "g"', "h\ni"]]);
  });
});

describe("a marked sentence", () => {
  afterEach(() => useLanguage("en"));

  it("takes its values as plain text", () => {
    useLanguage("ja");
    expect(tr("Added {name}.", { name: "%s $& {name} ##" })).to.equal("%s $& {name} ## を追加しました。");
    expect(tr("{a} {b} {constructor}", { a: "{b}", b: 2 })).to.equal("{b} 2 {constructor}");
  });

  it("has a singular only in English", () => {
    const bytes = (amount) => trCount(amount, "{count} byte", "{count} bytes");
    expect([0, 1, 2000].map(bytes)).to.deep.equal(["0 bytes", "1 byte", "2,000 bytes"]);
    useLanguage("ja");
    expect([1, 2].map(bytes)).to.deep.equal(["1バイト", "2バイト"]);
    expect(trCount(1, "{count} navi", "{count} navis")).to.equal("1 navi");
  });

  it("is English for the log, and only there", () => {
    useLanguage("zh-Hant");
    expect([inEnglish(() => tr("Nothing")), tr("Nothing")]).to.deep.equal(["Nothing", "無"]);
  });
});
