import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { temporaryFolder } from "../support/workspace.js";

describe("the check of the layers", () => {
  it("refuses imports that go up, sideways or in a circle, however they are written", () => {
    const folder = temporaryFolder();
    writeFiles(join(folder, "src"), {
      "game/fine.ts": 'import "../formats/plain.js"; export type T = 1;',
      "formats/plain.ts": "",
      "formats/typed.ts": 'import type { T } from "../game/fine.js"; export type U = T;',
      "lua/lazy.ts": 'void import("../formats/plain.js");',
      "loader/mods/one.ts": 'import "./other.js";',
      "loader/mods/other.ts": 'import "./one.js";',
      "loader/cache/inner.ts": 'import "../mods/one.js";',
      "extra/new.ts": 'import "../formats/plain.js";',
    });
    const config = join(packageRoot, ".dependency-cruiser.js");
    const { status, stdout } = spawnSync(
      join(packageRoot, "node_modules/.bin/depcruise"),
      ["--config", config, "src"],
      {
        cwd: folder,
        encoding: "utf8",
      },
    );
    expect(status).to.not.equal(0);
    expect(
      Array.from(stdout.matchAll(/error (\S+): src\/(\S+)/g), ([, rule, file]) => `${file} ${rule}`),
    ).to.have.members([
      "formats/typed.ts imports-only-from-rows-below",
      "lua/lazy.ts imports-only-from-rows-below",
      "loader/cache/inner.ts imports-only-from-rows-below",
      "loader/mods/one.ts no-circle",
      "extra/new.ts has-no-row",
    ]);
  });
});
