import { spawn } from "node:child_process";
import { once } from "node:events";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { zipFiles } from "../../../src/game/sample/game-files.js";
import { CLI, MANIFEST, patchRom, Workspace } from "../../support/workspace.js";
import { modWith } from "./support.js";

// Under mocha, tsx gives a static import and the runner's lazy one separate copies of the error classes.
const { watch } = await import("../../../src/index.js");

/** Several polls long. */
const QUIET_MS = 800;

describe("run --watch", () => {
  let controller;
  beforeEach(() => (controller = new AbortController()));
  afterEach(() => controller.abort());

  function start({ exe, out }, options) {
    const runs = watch({ game: exe, out, signal: controller.signal, ...options });
    return async () => (await runs.next()).value;
  }
  const logs = ({ mods }) => mods.flatMap((mod) => mod.log);

  it("follows edits, failures, a broken config, new mods and links", async () => {
    const workspace = new Workspace().mod("a", "print(1)");
    await workspace.run();
    const next = start(workspace);
    expect(logs(await next())).to.deep.equal(["1"]);
    workspace.mod("a", "end");
    expect((await next()).mods[0].status).to.equal("failed");
    workspace.mod("a", "print(2)").write({ "chaudloader.toml": "=" });
    expect((await next()).error).to.include("chaudloader.toml:1");
    workspace.write({ "chaudloader.toml": "" });
    expect(logs(await next())).to.deep.equal(["2"]);
    const linked = modWith({ "init.lua": "print(3)" });
    symlinkSync(linked, workspace.path("mods/b"));
    expect(logs(await next())).to.deep.equal(["2", "3"]);
    writeFileSync(join(linked, "init.lua"), "print(4)");
    expect(logs(await next())).to.deep.equal(["2", "4"]);
  });

  it("catches an edit made during a run", async () => {
    const workspace = new Workspace().mod("a", "print(1)").mod("b", "");
    const edits = ["print(22)"];
    const onProgress = (step) => step === "running b" && edits.length > 0 && workspace.mod("a", edits.pop());
    const next = start(workspace, { onProgress });
    expect([logs(await next()), logs(await next())]).to.deep.equal([["1"], ["22"]]);
  });

  it("is not set off by its output, its scratch files or a mod's writes", async () => {
    const counter = `
      local file = io.open(chaudloader.MOD_ENV.path .. "/count", "a"); file:write("x"); file:close()
      print(chaudloader.modfiles.read_file("count"):len())`;
    const workspace = new Workspace().mod("a", counter + patchRom(0, "x"));
    workspace.write({ "mods/z.zip": zipFiles({ "info.toml": MANIFEST, "init.lua": "" }) });
    const next = start(workspace, { cache: false, out: workspace.path("mods/a/out") });
    expect(logs(await next())).to.deep.equal(["1"]);
    expect(await Promise.race([next(), sleep(QUIET_MS, "quiet")])).to.equal("quiet");
  });

  it("prints one JSON object a line, and ends on Ctrl-C", async () => {
    const workspace = new Workspace().mod("a", "print(1)");
    const child = spawn(process.execPath, [CLI, "run", "--watch", "--json", "--game", workspace.exe]);
    controller.signal.addEventListener("abort", () => child.kill("SIGKILL"));
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    const next = async () => logs(JSON.parse((await lines.next()).value));
    expect(await next()).to.deep.equal(["1"]);
    workspace.mod("a", "print(2)");
    expect(await next()).to.deep.equal(["2"]);
    child.kill("SIGINT");
    expect(await once(child, "exit")).to.deep.equal([0, null]);
  });
});
