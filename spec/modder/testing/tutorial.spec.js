import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../../src/base/package.js";
import { jackin, temporaryFolder } from "../../support/workspace.js";

describe("the tutorial", () => {
  it("leads to a packed mod that loads, printing what it says", () => {
    const text = readFileSync(join(packageRoot, "docs/tutorial.md"), "utf8");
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
    expect(printed).to.match(/ok +power-chips/);
  });
});
