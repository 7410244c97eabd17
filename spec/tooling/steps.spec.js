import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { temporaryFolder } from "../support/workspace.js";

describe("the steps of npm test", () => {
  it("count mocha's tests, and any other failure as one", () => {
    const folder = temporaryFolder();
    writeFiles(folder, {
      "mixed.cjs": `for (const n of [1, 2, 3, 4, 5]) it("test " + n, () => { if (n > 3) throw Error("no"); });`,
    });
    const mocha = [process.execPath, "node_modules/mocha/bin/mocha.js", "--no-config", "--color"];
    const commands = [
      [...mocha, join(folder, "mixed.cjs")],
      [process.execPath, "-e", "process.kill(process.pid)"],
      [join(folder, "missing")],
      [process.execPath, "-e", ""],
    ];
    const script = `
      import { runStep, tally } from "./src/tooling/steps.ts";
      const steps = ${JSON.stringify(commands)}.map((command, index) => runStep("step " + index, command));
      console.error(JSON.stringify(tally(await Promise.all(steps))));`;
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ["--import", "tsx", "--input-type=module", "-e", script],
      { cwd: packageRoot, encoding: "utf8" },
    );
    expect(stderr).to.equal('{"passed":3,"failed":4}\n');
    expect(stdout).to.match(/^step 2: FAILED .*\n.*missing cannot be started/m);
    expect(stdout).to.match(/^step 3: ok/m);
  });
});
