import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";
import { NATIVE_BIN, wine } from "./wine.js";

export function build(...buildArguments) {
  const command = ["--import", "tsx", "src/tooling/native.ts", ...buildArguments];
  const { status, stderr } = spawnSync(process.execPath, command, { cwd: packageRoot, encoding: "utf8" });
  expect(status, stderr).to.equal(0);
}

/** A C++ test program names its own tests. Each test's `run` takes a working folder. */
export async function nativeTests(target) {
  const exe = join(NATIVE_BIN, `${target}.exe`);
  const listing = await wine(exe);
  const names = listing.stdout.split("\r\n").filter(Boolean);
  expect(names, listing.stderr).not.to.have.lengthOf(0);
  return names.map((name) => ({
    name,
    async run(cwd) {
      const { status, stdout, stderr } = await wine(exe, [name], { cwd });
      expect({ status, output: stdout.trim() }, stdout + stderr).to.deep.equal({
        status: 0,
        output: "passed",
      });
    },
  }));
}
