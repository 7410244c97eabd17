import { spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";
import { CLI, jackin, patchRom, temporaryFolder, Workspace } from "../support/workspace.js";

describe("jackin run", () => {
  it("runs the sample mods on the sample game", () => {
    const game = temporaryFolder();
    expect(jackin(["sample-game", game]).status).to.equal(0);
    const { status, stdout } = jackin(["run", "--mods", join(packageRoot, "mods-sample")], { cwd: game });
    expect(status).to.equal(0);
    expect(stdout)
      .to.include("1 entry in 1 script")
      .and.include("sound 2001 (sfx)")
      .and.include("no conflicts")
      .and.not.include("changed nothing");
  });

  it("prints one JSON object, and exits with 1 where a mod fails", () => {
    const { status, stdout, stderr } = new Workspace()
      .mod("a", "io.write('hello')\n\nerror('x')")
      .jackin("run", "--json");
    expect([status, stderr]).to.deep.equal([1, ""]);
    expect(JSON.parse(stdout)).to.have.keys(
      "game",
      "mods",
      "changes",
      "conflicts",
      "play",
      "warnings",
      "diagnostics",
    );
    expect(JSON.parse(stdout).mods[0]).to.deep.include({
      name: "a",
      status: "failed",
      error: "init.lua:3: x",
      log: ["hello"],
    });
  });

  it("exits with 0 for skipped mods and conflicts", () => {
    const workspace = new Workspace()
      .mod("a", patchRom(0, "A"))
      .mod("b", patchRom(0, "B"))
      .mod("c", "", { manifest: 'requires_game = ["Vol1"]' });
    const { status, stdout } = workspace.jackin("run");
    expect(status).to.equal(0);
    expect(stdout).to.include("b overwrites a").and.include("2 mods loaded, 1 skipped, 1 conflict.");
  });

  it("exits with 2, and no stack trace, for wrong usage", () => {
    const { exe, root } = new Workspace();
    const linked = temporaryFolder();
    symlinkSync(join(exe, "data"), join(linked, "data"));
    const env = { ...process.env, HOME: temporaryFolder(), XDG_DATA_HOME: "" };
    for (const [flags, message] of [
      [[], "pass --game"],
      [["--game", join(root, "none")], "MMBN_LC2.exe"],
      [["--game", exe, "--wat"], "unknown option"],
      [["--game", exe, "--timeout", "soon"], "--timeout"],
      [["--game", exe, "--mods", "none"], "--mods none is not a folder"],
      [["--game", root, "--out", exe], "the game's own files"],
      [["--game", root, "--out", linked], "the game's own files"],
    ]) {
      const { status, stdout, stderr } = jackin(["run", ...flags], { env, cwd: linked });
      expect([status, stdout], message).to.deep.equal([2, ""]);
      expect(stderr)
        .to.include(message)
        .and.not.match(/^ +at /m);
    }
  });

  it("keeps a mod's escape sequences from the terminal", () => {
    const workspace = new Workspace().mod(
      "a\x1b[1m",
      String.raw`print("\27]0;x\7\r\u{9b}"); error("\27[2J")`,
    );
    for (const command of [["run"], ["run", "--json"], ["list"]]) {
      const { stdout } = workspace.jackin(...command);
      expect(stdout).to.include("\\u001b");
      for (const control of "\x1b\x07\r\x9b") expect(stdout).to.not.include(control);
    }
  });

  it("removes the last run's files from --out, and nobody else's", async () => {
    const workspace = new Workspace().mod("a", patchRom(0, "A"));
    await workspace.run();
    writeFileSync(join(workspace.out, "data/mine.dat"), "");
    await workspace.mod("a", "").run();
    expect(readdirSync(join(workspace.out, "data"))).to.deep.equal(["mine.dat"]);
  });

  it("leaves --out as it was when a write fails", async () => {
    const workspace = new Workspace({
      archives: { "exe6.dat": { "exe6/rom.srl": "rom", big: randomBytes(300_000) } },
    });
    await workspace.mod("a", patchRom(0, "A")).run();
    workspace.mod("a", patchRom(0, "B"));
    const limited = ["-c", 'trap "" XFSZ; ulimit -f 100; exec "$@"', "sh", process.execPath, CLI];
    const { status, stderr } = spawnSync(
      "sh",
      [...limited, "run", "--game", workspace.exe, "--out", workspace.out],
      { encoding: "utf8" },
    );
    expect(status).to.equal(1);
    expect(stderr).to.match(/cannot write .*exe6\.dat: the file is too large/);
    expect(readdirSync(workspace.out, { recursive: true }).sort()).to.deep.equal([
      "data",
      "data/exe6.dat",
      "plan.json",
    ]);
    expect(String(workspace.served("exe6/rom.srl"))).to.equal("Aom");
  });

  it("stops at Ctrl-C, naming the mod, with nothing written", async () => {
    const workspace = new Workspace().mod("a", "io.open('mods/a/started', 'w') while true do end");
    mkdirSync(workspace.out);
    const child = spawn(process.execPath, [CLI, "run", "--game", workspace.exe, "--out", workspace.out]);
    const stderr = child.stderr.toArray();
    while (!existsSync(workspace.path("mods/a/started"))) await setTimeout(10);
    child.kill("SIGINT");
    expect((await once(child, "exit"))[0]).to.equal(130);
    expect(String(await stderr)).to.include("interrupted while running a");
    expect(readdirSync(workspace.out)).to.deep.equal([]);
  });
});
