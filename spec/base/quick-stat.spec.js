import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { stampOf } from "../../src/base/files/facts.js";
import { isSurelyAsStamped } from "../../src/base/files/quick-stat.js";
import { jackin, temporaryFolder, Workspace } from "../support/workspace.js";

describe("the quick look at a file", () => {
  it("knows a file by its whole stamp, on the Node that needs it", () => {
    const path = join(temporaryFolder(), "é.msg");
    writeFileSync(path, "text");
    const [, ...stamp] = stampOf(path);
    expect(isSurelyAsStamped(path, ...stamp)).to.equal(/^v20\.(19|20)\./.test(process.version));
    for (const at of stamp.keys())
      expect(isSurelyAsStamped(path, ...stamp.with(at, stamp[at] + 1))).to.equal(false);
    rmSync(path);
    expect(isSurelyAsStamped(path, ...stamp)).to.equal(false);
  });

  it("prints no warning where Node is asked for all of them", () => {
    const env = { ...process.env, NODE_OPTIONS: "--pending-deprecation" };
    expect(jackin(["run", "--game", new Workspace().exe], { env }).stderr).to.not.include("process.binding");
  });
});
