import { spawnSync } from "node:child_process";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { temporaryFolder } from "../support/workspace.js";

describe("the check of the native code's layers", () => {
  it("refuses includes that go up, sideways or in a circle, however they are written", () => {
    const folder = temporaryFolder();
    writeFiles(folder, {
      "hook/engine.hpp": "",
      "injector/base/log.hpp": '#include <string>\n#include "hook/engine.hpp"',
      "injector/base/relative.cpp": '#include "../game/fine.hpp"',
      "injector/crash/angled.cpp": "  #  include <injector/host/one.hpp>",
      "injector/extra/new.cpp": "",
      "injector/game/fine.cpp": '#include "injector/game/fine.hpp"\n// #include "injector/host/one.hpp"',
      "injector/game/fine.hpp": '#include "injector/base/log.hpp"',
      "injector/host/one.cpp": '#include "other.hpp"',
      "injector/host/one.hpp": "",
      "injector/host/other.cpp": '#include "injector/host/one.hpp"',
      "injector/host/other.hpp": "",
      "proxy/outside.cpp": '#include "injector/base/log.hpp"',
      "sdk/scripts/helpers/fine.cpp": '#include "runtime/engine/engine.hpp"',
      "sdk/scripts/include/public.h": '#include "runtime/engine/engine.hpp"',
      "sdk/scripts/runtime/engine/engine.hpp": "",
      "sdk/scripts/runtime/files/up.cpp": '#include "../engine/engine.hpp"',
      "sdk/scripts/runtime/store/fine.cpp": '#include "../engine/engine.hpp"',
    });
    const command = ["--import", "tsx", "src/tooling/native-layers.ts", folder];
    const { status, stderr } = spawnSync(process.execPath, command, { cwd: packageRoot, encoding: "utf8" });
    expect(status).to.equal(1);
    expect(stderr.trim().split("\n")).to.deep.equal([
      "injector/base/relative.cpp includes injector/game/fine.hpp, which is not in a row below it",
      "injector/crash/angled.cpp includes injector/host/one.hpp, which is not in a row below it",
      "injector/extra/new.cpp has no row; add extra to src/tooling/native-layers.ts",
      "proxy/outside.cpp includes injector/base/log.hpp, which is not in a row below it",
      "sdk/scripts/include/public.h includes sdk/scripts/runtime/engine/engine.hpp, which is not in a row below it",
      "sdk/scripts/runtime/files/up.cpp includes sdk/scripts/runtime/engine/engine.hpp, which is not in a row below it",
      "a circle: injector/host/one -> injector/host/other -> injector/host/one",
    ]);
  });
});
