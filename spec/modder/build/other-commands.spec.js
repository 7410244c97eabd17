import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { unzipSync } from "fflate";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { block, manifestWith, source, textMod } from "../../support/text.js";
import { jackin, temporaryFolder } from "../../support/workspace.js";

const { buildMod, checkMod, packMod, run, testMod, watch, writeSampleGame } =
  await import("../../../src/index.js");

const BROKEN = { "tpl/a.tpl": source("700200", "x").replace("end", "ennd") };

describe("building before other commands", () => {
  it("packs the outputs and no records, into a zip that loads without plugins", async () => {
    const [mod, game] = [textMod(), writeSampleGame(temporaryFolder())];
    const out = join(game, "mods/m.zip");
    expect((await packMod(mod, { out })).warnings).to.deep.equal([]);
    const names = Object.keys(unzipSync(readFileSync(out)));
    expect(names).to.have.members([
      "info.toml",
      "init.lua",
      "msg/700200.msg",
      "msg/700300.msg",
      "tpl/a.tpl",
      "tpl/b.tpl",
    ]);
    rmSync(join(mod, ".."), { recursive: true });
    const { changes, warnings } = await run({ game });
    expect(changes[0].detail).to.include("2 entries in 2 scripts");
    expect([...warnings, ...checkMod(out).warnings]).to.deep.equal([]);
  });

  it("packs and tests nothing after an error", async () => {
    const mod = textMod({ ...BROKEN, "spec/a_spec.lua": 'it("t", function() end)' });
    for (const command of ["pack", "test"]) {
      const { status, stderr } = jackin([command, "."], { cwd: mod });
      expect(stderr).to.match(/^tpl\/a.tpl:5:2: .*did you mean "end"/);
      expect(status).to.equal(1);
    }
    expect(existsSync(join(mod, "m.zip"))).to.equal(false);
    expect((await testMod(mod)).error).to.include("tpl/a.tpl:5:2:");
  });

  it("checks TPL and outdated outputs, writing nothing", async () => {
    const mod = textMod();
    expect(checkMod(mod).warnings[0]).to.equal("msg/700200.msg is not built; run jackin build");
    expect(existsSync(join(mod, "msg"))).to.equal(false);
    await buildMod(mod);
    writeFiles(mod, { "tpl/a.tpl": source("700200", "uno") });
    rmSync(join(mod, "tpl/b.tpl"));
    expect(checkMod(mod).warnings).to.deep.equal([
      'msg/700200.msg is out of date: its script 1 is { "one" end }, and the source has { "uno" end }; run jackin build',
      "msg/700300.msg has no source any more; run jackin build",
    ]);
    writeFiles(mod, BROKEN);
    expect(checkMod(mod).problems.join()).to.match(/^tpl\/a.tpl:5:2: .*the line is: ennd$/);
    expect(checkMod(mod, { plugins: "gone" }).warnings.join()).to.include("the text is not checked");
  });

  it("builds under run --watch, only enabled mods and only inside them, and never under run", async () => {
    const [game, controller] = [writeSampleGame(temporaryFolder()), new AbortController()];
    const add = (name, to) =>
      textMod(
        { "info.toml": manifestWith(block("tpl", to), "../../../plugins").replace("A mod", name) },
        join(game, "mods", name),
      );
    const [mod, off] = [add("m"), add("off"), add("out", "../../loose")];
    rmSync(join(game, "mods/plugins"), { recursive: true });
    writeFiles(game, { "chaudloader.toml": 'enabled_mods = ["m", "out"]' });
    expect((await run({ game })).mods[0].error).to.include('"msg" does not exist');

    const runs = watch({ game, signal: controller.signal });
    try {
      const first = (await runs.next()).value;
      expect(first.changes[0].detail).to.include("2 entries");
      expect(first.builds[1].errors[0].message).to.include("outside the mod");
      expect([join(off, "msg"), join(game, "loose")].filter(existsSync)).to.deep.equal([]);
      writeFiles(mod, { "tpl/c.tpl": source("700100", "three") });
      expect((await runs.next()).value.changes[0].detail).to.include("3 entries");
    } finally {
      controller.abort();
    }
  });
});
