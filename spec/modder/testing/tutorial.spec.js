import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../../src/base/package.js";
import { jackin, temporaryFolder } from "../../support/workspace.js";

/** Does what the page says, and gives what the last command printed. */
function follow(page) {
  const text = readFileSync(join(packageRoot, "docs", page), "utf8");
  let cwd = temporaryFolder();
  let printed = "";
  for (const [, language, note, body] of text.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)) {
    if (language === "text") expect(printed).to.include(body);
    else if (language !== "sh") writeFileSync(join(cwd, /^file=(.+)/.exec(note)[1]), body);
    for (const line of language === "sh" ? body.trim().split("\n") : []) {
      const [command, ...words] = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
      expect(command).to.be.oneOf(["cd", "jackin"]);
      if (command === "cd") cwd = join(cwd, words[0]);
      else {
        const { status, stdout, stderr } = jackin(words, { cwd });
        expect(status, `${line}\n${stdout}${stderr}`).to.equal(note === "fails" ? 1 : 0);
        printed = stdout;
      }
    }
  }
  return printed;
}

describe("the tutorial", () => {
  it("leads to a packed mod that loads, printing what it says", () => {
    expect(follow("tutorial.md")).to.match(/ok +power-chips/);
  });

  it("on hooks leads to a packed mod with a passing test", () => {
    expect(follow("hooks-tutorial.md")).to.include("Packed 2 files");
  });

  it("on pictures leads to a packed mod", () => {
    expect(follow("pictures.md")).to.include("my-art.zip");
  });

  it("on live Lua leads to a passing test", () => {
    expect(follow("live-tutorial.md")).to.include("follows the enemy's HP");
  });
});
