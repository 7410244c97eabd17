import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../../src/package.js";
import { NATIVE_BIN, wine } from "../../support/wine.js";

const TEST_EXE = join(NATIVE_BIN, "hook_test.exe");

function build(...buildArguments) {
  const command = ["--import", "tsx", "src/tooling/native.ts", ...buildArguments];
  const { status, stderr } = spawnSync(process.execPath, command, { cwd: packageRoot, encoding: "utf8" });
  expect(status, stderr).to.equal(0);
}

// The tests are named by the program itself, so it must exist before they can be declared.
build("hook_test");
const listing = await wine(TEST_EXE);
const names = listing.stdout.split("\r\n").filter(Boolean);
expect(names, listing.stderr).not.to.have.lengthOf(0);

describe("the inline hook engine", function () {
  this.timeout(180_000);

  for (const name of names) {
    it(name, async () => {
      const { status, stdout, stderr } = await wine(TEST_EXE, [name], { cwd: NATIVE_BIN });
      expect({ status, output: stdout.trim() }, stdout + stderr).to.deep.equal({
        status: 0,
        output: "passed",
      });
    });
  }

  it("compiles for x86", () => build("--x86", "jackin_hook"));
});
