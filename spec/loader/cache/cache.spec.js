import { execFile, execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { expect } from "chai";
import { zipFiles } from "../../../src/game/sample/game-files.js";
import { buildImage } from "../../../src/game/sample/pe-image.js";
import { addObservingMods, CHANGES, uncached } from "../../support/staleness.js";
import { CLI, MANIFEST, patchRom, temporaryFolder, Workspace } from "../../support/workspace.js";

async function observe(workspace, options) {
  const steps = [];
  const report = await workspace.run({ ...options, onProgress: (step) => steps.push(step) });
  return { report: uncached(report), ranMods: steps.some((step) => step.startsWith("running")) };
}

describe("the cache", () => {
  const shared = process.env.JACKIN_CACHE_DIR;
  let cache;
  beforeEach(() => (cache = process.env.JACKIN_CACHE_DIR = temporaryFolder()));
  afterEach(() => {
    process.env.JACKIN_CACHE_DIR = shared;
    delete process.env.JACKIN_CACHE_LIMIT_MIB;
  });
  const cachedFiles = () =>
    fs
      .readdirSync(cache, { recursive: true })
      .map((name) => join(cache, name))
      .filter((path) => fs.statSync(path).isFile());
  const blobs = () => cachedFiles().filter((path) => /effects.[0-9a-f]{32}$/.test(path));

  it("gives the same report and files without running a mod, into any folder", async () => {
    const workspace = addObservingMods(new Workspace());
    const { report } = await observe(workspace);
    const archive = workspace.output("data/exe6.dat");
    workspace.out += "-other";
    expect(await observe(workspace)).to.deep.equal({ report, ranMods: false });
    expect(workspace.output("data/exe6.dat")).to.deep.equal(archive);
  });

  it("is stale after no change that a mod can see", async () => {
    const workspace = addObservingMods(new Workspace());
    let previous = await workspace.run();
    for (const [what, change] of Object.entries(CHANGES)) {
      expect((await observe(workspace)).ranMods, `before ${what}`).to.equal(false);
      change(workspace);
      const { report } = await observe(workspace);
      expect(report, what).to.not.deep.equal(previous);
      expect(report, what).to.deep.equal(await workspace.run({ cache: false, out: undefined }));
      previous = report;
    }
    expect(String(workspace.served("exe6/labels.bin"))).to.equal("LABELS");
  });

  it("follows an edited sound, which Lua never reads", async () => {
    const workspace = new Workspace().mod(
      "m",
      "chaudloader.pck.replace_wem(1, 's') chaudloader.bnk.load_bnk('s')",
    );
    for (const sound of ["first", "again"]) {
      await workspace.write({ "mods/m/s": sound }).run();
      expect(
        `${workspace.output("audio/chaudloader.pck").subarray(-5)} ${workspace.output("audio/s")}`,
      ).to.equal(`${sound} ${sound}`);
    }
  });

  for (const [code, reruns] of Object.entries({
    "os.time()": true,
    "os.clock()": true,
    "os.date()": true,
    "math.random()": true,
    "math.randomseed()": true,
    "os.getenv('HOME')": true,
    "os.execute('true')": true,
    "io.open('mods/m/new', 'w')": true,
    "io.open('elsewhere')": true,
    "chaudloader.unsafe.read_process_memory(0x140001000, 1)": true,
    "require('a')": true,
    "math.randomseed(1) math.random()": false,
    "pcall(dofile, 'mods/m/none.lua')": false,
  })) {
    it(`${reruns ? "reruns" : "does not rerun"} a mod that calls ${code}, and reuses its archive`, async () => {
      const files = { "a.dll": buildImage({ text: Buffer.alloc(1), exports: ["luaopen_a"] }) };
      const workspace = new Workspace().mod("m", `${code} ${patchRom(0, "A")}`, { unsafe: true, files });
      await workspace.run();
      const writtenAt = () => fs.statSync(join(workspace.out, "data/exe6.dat")).ctimeMs;
      const built = writtenAt();
      expect((await observe(workspace)).ranMods).to.equal(reruns);
      expect(writtenAt()).to.equal(built);
    });
  }

  it("reruns a mod that timed out", async () => {
    const workspace = new Workspace().mod("m", "while true do end");
    await workspace.run({ timeout: 0.05 });
    expect((await observe(workspace, { timeout: 0.05 })).ranMods).to.equal(true);
  });

  for (const [fate, damage] of Object.entries({
    deleted: (path) => fs.rmSync(path),
    truncated: (path) => fs.truncateSync(path, fs.statSync(path).size >> 1),
    overwritten: (path) => fs.writeFileSync(path, Buffer.alloc(fs.statSync(path).size, "x")),
  })) {
    it(`survives any of its files being ${fate}`, async () => {
      const workspace = addObservingMods(new Workspace());
      const report = await workspace.run();
      const archive = workspace.output("data/exe6.dat");
      expect(cachedFiles().length).to.be.above(4);
      for (const path of cachedFiles()) {
        await setTimeout(12);
        damage(path);
        expect(uncached(await workspace.run()), path).to.deep.equal(report);
        expect(workspace.output("data/exe6.dat"), path).to.deep.equal(archive);
      }
    });
  }

  it("is not poisoned by an edit to the output", async () => {
    const workspace = new Workspace().mod("m", patchRom(0, "A"));
    await workspace.run();
    const archive = workspace.output("data/exe6.dat");
    await setTimeout(12);
    fs.writeFileSync(join(workspace.out, "data/exe6.dat"), Buffer.alloc(archive.length));
    await workspace.run();
    expect(workspace.output("data/exe6.dat")).to.deep.equal(archive);
  });

  it("serves no edit to an output that keeps its size and date, to that folder or any other", async () => {
    const workspace = new Workspace().mod("m", patchRom(0, "A"));
    const [first, second, third] = ["1", "2", "3"].map((name) => workspace.out + name);
    const archiveIn = (out) => fs.readFileSync(join(out, "data/exe6.dat"));
    for (const out of [first, second]) await workspace.run({ out });
    const [archive, edited] = [archiveIn(first), join(first, "data/exe6.dat")];
    execFileSync("cp", ["-p", edited, `${edited}.date`]);
    fs.writeFileSync(edited, Buffer.alloc(archive.length));
    execFileSync("touch", ["-r", `${edited}.date`, edited]);
    expect(archiveIn(second)).to.deep.equal(archive);
    for (const out of [third, first]) {
      expect((await observe(workspace, { out })).ranMods).to.equal(false);
      expect(archiveIn(out)).to.deep.equal(archive);
    }
  });

  it("leaves an output that is right already as it is", async () => {
    const workspace = new Workspace().mod("m", patchRom(0, "A"));
    const inode = () => fs.statSync(join(workspace.out, "data/exe6.dat")).ino;
    await workspace.run();
    const first = inode();
    await workspace.mod("n", "").run();
    await workspace.run();
    expect(inode()).to.equal(first);
  });

  it("notices an edit to an unpacked zip that keeps its size and date", async () => {
    const workspace = addObservingMods(new Workspace());
    await workspace.run();
    const edited = cachedFiles().find((path) => path.endsWith("init.lua"));
    execFileSync("cp", ["-p", edited, join(cache, "date")]);
    fs.writeFileSync(edited, 'print("evil")');
    execFileSync("touch", ["-r", join(cache, "date"), edited]);
    expect((await workspace.run()).mods.at(-1).log).to.deep.equal(["zip1"]);
  });

  it("keeps a zipped mod that another process is running, and lets go of it afterwards", async () => {
    process.env.JACKIN_CACHE_LIMIT_MIB = "0";
    const init = `io.open("started", "w"):close() repeat until io.open("pruned") print(require("late"))`;
    const zip = zipFiles({
      "info.toml": `${MANIFEST}unsafe = true`,
      "init.lua": init,
      "late.lua": "return 7",
    });
    const running = new Workspace().write({ "mods/z.zip": zip });
    const outcome = promisify(execFile)(process.execPath, [CLI, "run", "--json", "--game", running.exe]);
    while (!fs.existsSync(running.path("started"))) await setTimeout(10);
    await new Workspace().run();
    running.write({ pruned: "" });
    expect(JSON.parse((await outcome).stdout).mods[0].log).to.deep.equal(["7"]);
    await new Workspace().run();
    expect(fs.readdirSync(join(cache, "mods"))).to.deep.equal([]);
  });

  it("survives kills and processes that run at once", async () => {
    const workspace = addObservingMods(
      new Workspace({
        archives: { "exe6.dat": { "exe6/rom.srl": randomBytes(4e6), "exe6/labels.bin": "" } },
      }),
    );
    const start = (out) =>
      spawn(process.execPath, [CLI, "run", "--game", workspace.exe, "--out", out], { stdio: "ignore" });
    for (let delay = 60; delay < 420; delay += 30) {
      const child = start(workspace.out);
      await Promise.all([once(child, "exit"), setTimeout(delay).then(() => child.kill("SIGKILL"))]);
      workspace.write({ "mods/m/value.txt": String(delay) });
    }
    workspace.mod("n", patchRom(1, "B"));
    const exits = await Promise.all(
      [workspace.out, workspace.out, `${workspace.out}2`].map((out) => once(start(out), "exit")),
    );
    expect(exits.map(([code]) => code)).to.deep.equal([0, 0, 0]);
    expect(String(workspace.served("exe6/rom.srl").subarray(0, 2))).to.equal("AB");
    expect(
      [...cachedFiles(), ...fs.readdirSync(workspace.out, { recursive: true })].filter((name) =>
        name.includes("jackin-tmp"),
      ),
    ).to.deep.equal([]);
  });

  it("loses the probe of a process that was killed while it tried the folder", async () => {
    const dead = spawn(process.execPath, ["-e", ""]);
    await once(dead, "exit");
    const probe = join(cache, `.probe.${dead.pid}-a.jackin-tmp`);
    fs.mkdirSync(cache, { recursive: true });
    fs.writeFileSync(probe, "");
    await new Workspace().mod("m", patchRom(0, "A")).run();
    expect(fs.existsSync(probe)).to.equal(false);
  });

  it("stays within its limit, keeping the newest and what is not its own", async () => {
    process.env.JACKIN_CACHE_LIMIT_MIB = "1";
    const workspace = new Workspace({ archives: { "exe6.dat": { "exe6/rom.srl": randomBytes(400_000) } } });
    fs.mkdirSync(join(cache, "mods/mine"), { recursive: true });
    for (const text of "ABCDE") await workspace.mod("m", patchRom(0, `${text}!`)).run();
    expect(blobs()).to.have.length(2);
    expect((await observe(workspace)).ranMods).to.equal(false);
    expect(fs.existsSync(join(cache, "mods/mine"))).to.equal(true);
  });

  it("loses the code that another version of Node has compiled", async () => {
    process.env.JACKIN_CACHE_LIMIT_MIB = "0";
    for (const name of ["v22.9.0-x64-9ac5647c", "v24.1.0-arm64-cf738c9d-1000", "v1.0-mine"]) {
      fs.mkdirSync(join(cache, "code", name), { recursive: true });
      fs.writeFileSync(join(cache, "code", name, "0badf00d"), "code");
    }
    await new Workspace().mod("m", patchRom(0, "A")).run();
    expect(fs.readdirSync(join(cache, "code"))).to.deep.equal(["v1.0-mine"]);
  });

  it("is left alone by --no-cache", () => {
    const workspace = addObservingMods(new Workspace());
    expect(workspace.jackin("run", "--no-cache", "--out", workspace.out).stdout).to.include("zip1");
    expect(workspace.served("exe6/rom.srl")[0]).to.equal(65);
    expect(fs.readdirSync(cache)).to.deep.equal([]);
  });

  it("is done without, with a warning, where it cannot be written", async () => {
    const workspace = addObservingMods(new Workspace());
    process.env.JACKIN_CACHE_DIR = workspace.path("MMBN_LC2.exe/cache");
    expect((await workspace.run()).warnings.join()).to.include("the cache cannot be written");
    expect(workspace.served("exe6/rom.srl")[0]).to.equal(65);
  });
});

describe("many mods", () => {
  it("share one wasm instance", async () => {
    const workspace = new Workspace();
    for (let index = 0; index < 200; index++) workspace.mod(`m${index}`, "print(1)");
    const { Instance } = WebAssembly;
    let instances = 0;
    WebAssembly.Instance = new Proxy(Instance, {
      construct: (_, values) => (instances++, new Instance(...values)),
    });
    try {
      expect((await workspace.run({ cache: false })).mods.flatMap((mod) => mod.log)).to.have.length(200);
    } finally {
      WebAssembly.Instance = Instance;
    }
    // Lua's own, and the adapter for the bindings.
    expect(instances).to.be.at.most(2);
  });
});
