import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { zipFiles } from "../../../src/game/sample/game-files.js";
import { buildImage } from "../../../src/game/sample/pe-image.js";
import { checkMod, listMods } from "../../../src/index.js";
import { MANIFEST, patchRom, statuses, Workspace } from "../../support/workspace.js";

const RUNTIME = "modu-0123456789ab.dll";
const dll = (exports, imports = []) => buildImage({ text: new Uint8Array(1), exports, imports });
const builtIn = (outDir) => ({
  [`${outDir}/windows/mod.dll`]: dll(["mod_init", "mod_tick"], [RUNTIME]),
  [`${outDir}/windows/${RUNTIME}`]: dll([]),
  [`${outDir}/windows/A.script.dll`]: dll([], [RUNTIME]),
  [`${outDir}/windows/scripts.txt`]: "Assets/Scripts/A.cpp\tA.script.dll\n",
});
const BUILT = { "info.toml": MANIFEST, "scripts.modu": "", ...builtIn("Library/CompiledScripts") };
const inMod = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`mods/m/${name}`, bytes]));
const withMod = (files) => new Workspace().write(inMod(files));
const reportOf = async (workspace) => (await workspace.run()).mods[0];

describe("a mod with C++ scripts", () => {
  it("is an unsafe Dusk mod with no init.lua, in a folder or an archive", async () => {
    for (const workspace of [withMod(BUILT), new Workspace().write({ "mods/m.zip": zipFiles(BUILT) })]) {
      const { mods, warnings } = await workspace.run();
      expect(mods[0]).to.include({ status: "ok", native: "checked", scripts: true });
      expect(warnings).to.deep.equal([]);
      expect(JSON.parse(workspace.output("plan.json")).native).to.deep.equal([
        { mod: "m", kind: "dusk", library: "mod.dll" },
      ]);
      const [listed] = (await listMods({ game: workspace.exe })).mods;
      expect([listed.scripts, listed.manifest.unsafe]).to.deep.equal([true, true]);
      expect(workspace.jackin("run").stdout).to.include("its scripts are checked, not run");
    }
  });

  it("finds its libraries by either generation's default, or by outDir in any letter case", async () => {
    for (const files of [
      { "Scripts.modu": "", ...builtIn("Cache/ScriptBin") },
      { "scripts.modu": "outDir = .\\BIN\\\r\n", ...builtIn("bin") },
    ])
      expect(await reportOf(withMod({ "info.toml": MANIFEST, ...files }))).to.include({ native: "checked" });
  });

  it("runs its init.lua with its settings, and starts only if that succeeds", async () => {
    const info = `${MANIFEST}[settings.n]\ndefault = 1\n`;
    const workspace = withMod({ ...BUILT, "info.toml": info, "init.lua": "print(jackin.settings.n)" });
    workspace.write({ "mods/config/m.toml": "n = 2" });
    expect(await reportOf(workspace)).to.deep.include({ log: ["2"], native: "checked" });
    workspace.write({ "mods/m/init.lua": "error('no')" });
    expect(await reportOf(workspace)).to.include({ status: "failed" });
    expect(JSON.parse(workspace.output("plan.json")).native).to.deep.equal([]);
  });

  it("says that it is not built, in every command, and runs none of it", async () => {
    const files = { "info.toml": MANIFEST, "scripts.modu": "", "scene.toml": "", "init.lua": "print(1)" };
    const workspace = withMod(files);
    expect(await reportOf(workspace)).to.deep.include({ status: "skipped", log: [] });
    for (const command of ["run", "list", "doctor"])
      expect(workspace.jackin(command).stdout).to.match(/not built for the game; .*"jackin build"/);
    expect(checkMod(workspace.path("mods/m")).warnings.join()).to.include("not built for the game");
    const zip = join(workspace.root, "m.zip");
    writeFileSync(zip, zipFiles(files));
    expect(checkMod(zip).problems.join()).to.include("not built for the game");
  });

  it("names a built file that is missing", async () => {
    for (const name of [RUNTIME, "A.script.dll", "scripts.txt"]) {
      const workspace = withMod(BUILT);
      rmSync(workspace.path("mods/m/Library/CompiledScripts/windows", name));
      const { status, error } = await reportOf(workspace);
      expect([status, error]).to.satisfy(() => status === "failed" && error.includes(`${name} is missing`));
    }
  });
});

describe("a Lua mod", () => {
  it("loads as it did, and stays safe, with a stray file or folder named scripts.modu", async () => {
    const init = `assert(not chaudloader.unsafe) ${patchRom(0, "A")}`;
    const workspace = new Workspace()
      .mod("file", init, {
        files: { "scripts.modu": "\0\x01 outDir=../..\noutDir=/", "scripts/dll.cpp": "" },
      })
      .mod("folder", init, { files: { "Scripts.modu/a.lua": "" } });
    expect(statuses(await workspace.run())).to.deep.equal({ file: "ok", folder: "ok" });
    expect(checkMod(workspace.path("mods/file"))).to.deep.include({ problems: [], warnings: [] });
  });

  it("cannot give itself scripts", async () => {
    const writes = (name) => `print(io.open(chaudloader.MOD_ENV.path .. "/${name}", "w"))`;
    const workspace = new Workspace()
      .mod("a", `${writes("SCRIPTS.modu")} print(os.rename("mods/a/x", "mods/a/scripts.modu"))`, {
        files: { x: "" },
      })
      .mod("b", writes("scene.toml"), { files: { "scripts.modu": "" } })
      .mod("c", writes("x"), { files: { x: "" } });
    symlinkSync("x", workspace.path("mods/c/scripts.modu"));
    const said = (await workspace.run()).mods.flatMap(({ log, error }) => [...log, error ?? []].flat());
    expect(said.filter((line) => line.includes("that needs unsafe = true"))).to.have.length(4);
    const { mods } = await listMods({ game: workspace.exe });
    expect(mods.map(({ manifest }) => manifest.unsafe)).to.deep.equal([false, false, false]);
  });
});
