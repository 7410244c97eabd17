import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { stampOf } from "../../../src/base/files/stamp.js";
import { Watcher } from "../../../src/base/files/watch.js";
import { temporaryFolder } from "../../support/workspace.js";

describe("a watcher", () => {
  let folder, path, watcher;
  const factsNow = () => [[folder, [], [["live.lua", ...stampOf(path)]]]];
  beforeEach(() => {
    folder = temporaryFolder();
    path = join(folder, "live.lua");
    writeFileSync(path, "old");
    watcher = new Watcher();
  });

  for (const [way, begin] of Object.entries({
    "empties the file": () => writeFileSync(path, ""),
    "removes the file": () => rmSync(path),
  })) {
    it(`waits for the end of a save that first ${way}, and tells of it once`, () => {
      const facts = factsNow();
      const seen = [() => {}, begin, () => writeFileSync(path, "newer"), () => {}].map((step) => {
        step();
        return watcher.seesEdit(facts);
      });
      expect(seen).to.deep.equal([false, false, false, true]);
      expect(watcher.seesEdit(factsNow())).to.equal(false);
    });
  }

  it("follows a file that the task has read only since the last look", () => {
    expect(watcher.seesEdit([])).to.equal(false);
    const facts = factsNow();
    writeFileSync(path, "newer");
    expect([watcher.seesEdit(facts), watcher.seesEdit(facts)]).to.deep.equal([false, true]);
  });
});
