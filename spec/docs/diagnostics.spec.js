import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";

function wordsIn(path, section, word) {
  const [text] = section.exec(readFileSync(join(packageRoot, path), "utf8"));
  return Array.from(text.matchAll(word), ([, found]) => found);
}

describe("docs/diagnostics.md", () => {
  it("explains every code, and no other", () => {
    const codes = wordsIn("src/base/diagnostic.ts", /type Code =[^;]*;/, /\| "([\w-]+)"/g);
    const explained = wordsIn("docs/diagnostics.md", /## Codes.*?(?=\n#|$)/s, /(?<=^\|[^|\n]*)`([\w-]+)`/gm);
    expect(codes).to.include("syntax");
    expect(explained.toSorted()).to.deep.equal(codes.toSorted());
  });
});
