import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";
import { jackin, temporaryFolder } from "../support/workspace.js";

describe("docs/sound.md", () => {
  it("has commands that work in turn, and shows what they print", () => {
    const guide = readFileSync(join(packageRoot, "docs/sound.md"), "utf8");
    const cwd = temporaryFolder();
    const printed = Array.from(guide.matchAll(/^jackin ([^#\n]+)/gm), ([line, words]) => {
      const { status, stdout, stderr } = jackin(words.trim().split(" "), { cwd });
      expect(status, `${line}\n${stdout}${stderr}`).to.equal(0);
      return stdout;
    });
    expect(guide).to.include(printed.find((text) => text.includes("sounds in Vol2.pck")));
    expect(printed.join()).to.include("sound 2001 (sfx)").and.not.include("Warnings");
    for (const file of ["listen/sfx/2001.wav", "my-music.zip"])
      expect(existsSync(join(cwd, file)), file).to.equal(true);
  });
});
