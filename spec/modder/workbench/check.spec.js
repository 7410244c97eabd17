import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { zipFiles } from "../../../src/game/sample/game-files.js";
import { checkMod } from "../../../src/index.js";
import { jackin, MANIFEST, temporaryFolder } from "../../support/workspace.js";
import { modWith } from "./support.js";

function expectProblems(mod, patterns) {
  const { ok, problems } = checkMod(mod);
  expect(problems).to.have.length(patterns.length, problems.join("\n"));
  patterns.forEach((pattern, index) => expect(problems[index]).to.match(pattern));
  expect(ok).to.equal(patterns.length === 0);
}

function zipWith(contents) {
  const path = join(temporaryFolder(), "m.zip");
  writeFileSync(path, contents);
  return path;
}

describe("check", () => {
  it("does not run the mod", () => expectProblems(modWith({ "init.lua": "error('ran')" }), []));

  it("reports every manifest mistake at once", () => {
    const manifest =
      'titel = "x"\nversion = "one"\nunsafe = "yes"\n[settings.a]\nmin = 1\n[settings.b]\nmin = 1';
    expectProblems(modWith({ "info.toml": manifest }), [
      /"titel" \(did you mean "title"\?\)/,
      /title is missing/,
      /version must be/,
      /unsafe must be/,
      /settings\.a/,
      /settings\.b/,
    ]);
  });

  it("only warns of an unrelated key", () => {
    expect(checkMod(modWith({ "info.toml": `${MANIFEST}license = "x"` }))).to.deep.include({
      ok: true,
      warnings: ['info.toml: unknown key "license" is ignored'],
    });
  });

  it("gives the whole name and the line of each syntax error, in any encoding", () => {
    const long = `${"deep/".repeat(20)}a.lua`;
    const files = {
      "info.toml": "title = ",
      [long]: "local a <const> = 1\nlocal = 2",
      "init.lua": Buffer.from("\uFEFFprint(1)\r\n\r\nend", "utf16le"),
      "spec/A.LUA": "x x",
    };
    expectProblems(modWith(files), [
      /^info.toml:1:/,
      RegExp(`^${long}:2: `),
      /^init.lua:3: /,
      /^spec\/A.LUA:1: /,
    ]);
  });

  it("finds names that fail on Windows, in a zip too", () => {
    const files = { "info.toml": MANIFEST, "init.lua": "", "A/x": "", "a/x": "", "aux.txt": "", "why?": "" };
    const expected = [/^a: it differs from A only in letter case/, /^aux.txt: Windows/, /^why\?: Windows/];
    expectProblems(modWith(files), expected);
    expectProblems(zipWith(zipFiles(files)), expected);
  });

  it("reports a damaged zip", () => expectProblems(zipWith("not a zip"), [/^m.zip: it is truncated/]));

  it("finds a missing init.lua, and links that are dead, loop or lead out", () => {
    const mod = modWith();
    rmSync(join(mod, "init.lua"));
    symlinkSync("nowhere", join(mod, "dead"));
    symlinkSync(".", join(mod, "loop"));
    symlinkSync(modWith(), join(mod, "out"));
    expectProblems(mod, [
      /init.lua is missing/,
      /^dead: .*not exist/,
      /^loop\/: .*holds it/,
      /^out\/: .*outside/,
    ]);
  });

  it("asks for unsafe where there is a DLL", () => {
    expectProblems(modWith({ "a.dll": "" }), [/^a.dll: .*unsafe = true/]);
    expectProblems(modWith({ "a.dll": "", "info.toml": `${MANIFEST}unsafe = true` }), []);
  });

  it("says that a mod is unsafe, or will be once it is built", () => {
    const marked = { "info.toml": `${MANIFEST}unsafe = true`, "init.lua": "" };
    const script = { "Assets/Scripts/A.cpp": '#include "ScriptRuntime.h"' };
    for (const mod of [
      modWith(marked),
      zipWith(zipFiles(marked)),
      modWith(script),
      modWith({ ...script, "scripts.modu": "" }),
    ])
      expect(checkMod(mod)).to.include({ ok: true, unsafe: true });
    expect(jackin(["check", modWith(marked)]).stdout).to.include("note: the mod is unsafe");
    expect(JSON.stringify(checkMod(modWith()))).to.not.include("unsafe");
  });

  it("exits with 0, 1 for a problem and 2 for no mod, and prints a mod's text escaped", () => {
    const broken = modWith({ "info.toml": `${MANIFEST}"url\\u001b" = ""` });
    expect(jackin(["check", modWith()]).status).to.equal(0);
    expect(jackin(["check", broken]).stdout).to.include('"url\\u001b"');
    const { status, stdout } = jackin(["check", broken, "--json"]);
    expect([status, JSON.parse(stdout).ok]).to.deep.equal([1, false]);
    expect(jackin(["check", join(broken, "none")]).status).to.equal(2);
  });
});
