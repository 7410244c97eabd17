import { expect } from "chai";
import fc from "fast-check";
import { ReadmeParser } from "../../../src/player/manager/markdown.js";
import { SEEDED } from "../../support/properties.js";

const parse = (text, keepsLines) => new ReadmeParser().parse(text, keepsLines);
const textOf = ({ spans }) => spans.map(({ text }) => text).join("");
const outline = (text) => parse(text).map((block) => [block.kind, block.depth, block.marker, textOf(block)]);
const spansOf = (text) => parse(text).flatMap(({ spans }) => spans);
const linksOf = (text) => spansOf(text).flatMap(({ link }) => link || []);

describe("a README", () => {
  it("has headings of both styles", () => {
    expect(outline("Title\n=====\nPart\n----\n### Small ###\ntext")).to.deep.equal([
      ["title", 0, "", "Title"],
      ["title", 0, "", "Part"],
      ["heading", 0, "", "Small"],
      ["text", 0, "", "text"],
    ]);
  });

  it("has lists, nested and numbered", () => {
    expect(outline("* a\n  - b\n\n  more\n*\n\n3. c\n3. d")).to.deep.equal([
      ["text", 1, "•", "a"],
      ["text", 2, "•", "b"],
      ["text", 1, "", "more"],
      ["text", 1, "3.", "c"],
      ["text", 1, "4.", "d"],
    ]);
  });

  it("has emphasis and code", () => {
    const having = (style) =>
      spansOf("*a* **b _c_** ~~d~~ `*e*` snake_case_name").flatMap((span) => (span[style] ? span.text : []));
    expect(["isEmphasised", "isStrong", "isStruck", "isCode"].map(having)).to.deep.equal([
      ["a", "c"],
      ["b ", "c"],
      ["d"],
      ["*e*"],
    ]);
    expect(outline("```lua\n# a\n\t<b>\n```")).to.deep.equal([["code", 0, "", "# a\n    <b>"]]);
  });

  it("has quotes, rules, tables and the words for its pictures", () => {
    const blocks = parse("> q\n\n---\n\n|a|b|\n|-|-|\n|1|2|\n\n![Lan](http://example.com/a.png)");
    expect(blocks.map(textOf)).to.deep.equal(["q", "", "a  |  b", "1  |  2", "[Lan]"]);
    expect([blocks[0].isQuoted, blocks[1].kind]).to.deep.equal([true, "rule"]);
  });

  it("joins lines, unless it is a text file", () => {
    expect([false, true].map((keepsLines) => textOf(parse("a\nb", keepsLines)[0]))).to.deep.equal([
      "a b",
      "a\nb",
    ]);
  });

  it("loses HTML's layout and comments, but no word in angle brackets", () => {
    const readme =
      '<p align="center">\n<img src="a.png"> A &amp; B\n</p>\n\n<!-- x -->\n\nTo <game folder><br>now';
    expect(parse(readme).map(textOf)).to.deep.equal(["A & B", "To <game folder>\nnow"]);
  });

  it("shows where each link goes, and only that can be pressed", () => {
    const readme = "[https://bank.example](https://bank.example@evil.example/a) or https://example.com/b";
    expect(textOf(parse(readme)[0])).to.equal(
      "https://bank.example (https://evil.example/a) or https://example.com/b",
    );
    expect(
      spansOf(readme)
        .filter(({ link }) => link)
        .map(({ text }) => text),
    ).to.deep.equal(["(https://evil.example/a)", "https://example.com/b"]);
    expect(linksOf(readme)).to.deep.equal(["https://evil.example/a", "https://example.com/b"]);
  });

  it("links to nothing but http and https", () => {
    const targets = [
      "file:///C:/a.exe",
      "steam://run/1",
      "javascript:1",
      "mailto:a@b.c",
      "a.exe",
      "//host/a",
    ];
    expect(linksOf(targets.map((target) => `[a](${target}) <${target}>`).join("\n"))).to.deep.equal([]);
  });

  it("gives no control character, whatever it holds", () => {
    const pieces = [
      "&#x202e;",
      "&#27;",
      "&NewLine;",
      "<div>",
      "`",
      "*",
      "\n",
      "# ",
      "> ",
      "1. ",
      "[a](http://a/",
      ")",
      "![",
      "]",
      "|",
      " ",
    ];
    const readmes = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((parts) => parts.join(""));
    const isPlain = (readme) =>
      !/[\p{Cc}\u202e]/u.test(parse(readme).map(textOf).join("").replaceAll("\n", ""));
    fc.assert(fc.property(readmes, isPlain), SEEDED);
  });

  it("is shown as it is where it is too much to draw, or the time is used up", () => {
    const crowded = "*a* ".repeat(8000);
    expect(parse(crowded).map(textOf)).to.deep.equal([crowded]);
    expect(new ReadmeParser(0).parse("# a").map(textOf)).to.deep.equal(["# a"]);
  });

  it("is never indented out of the window", () => {
    expect(parse(`${"- ".repeat(9)}a`)[0].depth).to.equal(6);
  });
});
