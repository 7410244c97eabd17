import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../../src/base/package.js";
import { zipFiles } from "../../../src/game/sample/game-files.js";
import { jackin, MANIFEST, temporaryFolder } from "../../support/workspace.js";
import { luaTest, modWith } from "./support.js";

const SAMPLES = join(packageRoot, "mods-sample");
const AWKWARD = String.raw`it("<a & \"b\">\27[2J\0\u{FFFF}", function() print("]]>") error("x\27<") end)`;

describe("jackin test", () => {
  for (const name of readdirSync(SAMPLES).filter((name) =>
    ["init.lua", "live.lua"].some((file) => existsSync(join(SAMPLES, name, file))),
  )) {
    it(`passes the tests of the sample ${name}`, () => {
      const { status, stdout, stderr } = jackin(["test", join(SAMPLES, name)]);
      expect(status, stdout + stderr).to.equal(0);
    });
  }

  it("tests a zip, and reports as JSON", () => {
    const zip = join(temporaryFolder(), "z.zip");
    const spec = luaTest('assert.same({ "z" }, new_game():run().log)');
    const init = "print(chaudloader.MOD_ENV.name)";
    writeFileSync(zip, zipFiles({ "info.toml": MANIFEST, "init.lua": init, "spec/a_spec.lua": spec }));
    expect(JSON.parse(jackin(["test", zip, "--reporter", "json"]).stdout)).to.include({
      ok: true,
      passed: 1,
    });
  });

  it("keeps a test's text as text in the terminal and in XML", () => {
    const mod = modWith(AWKWARD);
    const { status, stdout } = jackin(["test", mod]);
    expect(status).to.equal(1);
    expect(stdout).to.include("\\u001b[2J").and.not.include("\x1b");
    expect(jackin(["test", mod, "--reporter", "junit"]).stdout)
      .to.include('<testcase name="&lt;a &amp; &quot;b&quot;&gt;\\u001b[2J\\u0000\uFFFD"')
      .and.include('<failure message="x\\u001b&lt;">')
      .and.include("<system-out>]]&gt;</system-out>");
  });

  it("fails, in JUnit too, when it finds no test", () => {
    const { status, stdout } = jackin(["test", modWith(), "--reporter", "junit"]);
    expect(status).to.equal(1);
    expect(stdout).to.include('failures="1"').and.include("no tests found");
  });

  it("exits with 2 for wrong usage", () => {
    const mod = modWith(luaTest(""));
    for (const words of [
      [join(mod, "none")],
      [mod, "--game", mod],
      [mod, "--engine", "x"],
      [mod, "--timeout", "0"],
    ])
      expect(jackin(["test", ...words]).status, words.join(" ")).to.equal(2);
  });

  it("offers its harness as jackin/testing", () => {
    const code =
      'import { newGame } from "jackin/testing"; console.log(newGame("mods-sample/rom-patch").run().status)';
    const options = { cwd: packageRoot, encoding: "utf8" };
    expect(spawnSync(process.execPath, ["--input-type=module", "-e", code], options).stdout).to.equal("ok\n");
  });
});

describe("jackin new", () => {
  it("writes a mod whose tests pass, and fail once it does nothing", () => {
    const mod = join(temporaryFolder(), "Lan's é mod");
    expect(jackin(["new", mod]).status).to.equal(0);
    const [library] = JSON.parse(readFileSync(join(mod, ".luarc.json"), "utf8"))["workspace.library"];
    expect(readdirSync(join(mod, library))).to.eql(readdirSync(join(packageRoot, "lua-lib/types")));
    expect(jackin(["check", mod]).status).to.equal(0);
    expect(jackin(["test", mod]).status).to.equal(0);
    writeFileSync(join(mod, "init.lua"), "");
    expect(JSON.parse(jackin(["test", mod, "--reporter", "json"]).stdout)).to.include({
      passed: 0,
      failed: 2,
    });
  });

  it("refuses a folder that is not empty", () => {
    const mod = modWith(undefined, { init: "-- mine" });
    const { status, stderr } = jackin(["new", mod]);
    expect(status).to.equal(2);
    expect(stderr).to.include("is not empty");
    expect(readFileSync(join(mod, "init.lua"), "utf8")).to.equal("-- mine");
  });
});
