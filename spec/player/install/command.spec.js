import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../../src/base/package.js";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { BUILT_DLLS } from "../../../src/player/install/payload.js";
import { KOFFI, KOFFI_BINARY } from "../../../src/player/install/pinned-packages.js";
import { CLI, temporaryFolder, Workspace } from "../../support/workspace.js";
import { snapshot, unzippedRelease } from "./support.js";

/** Runs `install` from a copy of the package as npm lays it out, with these files added. */
function installFromPackage(game, files, env) {
  const root = temporaryFolder();
  for (const path of ["package.json", "dist/jackin.cjs", "dist/command.cjs"])
    cpSync(join(packageRoot, path), join(root, path));
  for (const folder of ["lua-lib", "native", "node_modules"])
    symlinkSync(join(packageRoot, folder), join(root, folder));
  writeFiles(root, files);
  return spawnSync(
    process.execPath,
    [join(root, "dist/jackin.cjs"), "install", "--yes", "--game", game.exe],
    {
      encoding: "utf8",
      env: { ...process.env, JACKIN_CACHE_DIR: temporaryFolder(), ...env },
    },
  );
}

describe("jackin install", () => {
  it("refuses without --yes where there is no terminal", () => {
    const game = new Workspace();
    const before = snapshot(game.exe);
    const { status, stderr } = game.jackin("install", "--from", unzippedRelease());
    expect(status).to.equal(2);
    expect(stderr).to.include("pass --yes");
    expect(snapshot(game.exe)).to.deep.equal(before);
  });

  for (const [answer, installs] of [
    ["y\n", true],
    ["\n", false],
  ]) {
    it(`${installs ? "installs" : "stops"} on the answer ${JSON.stringify(answer)} at a terminal`, () => {
      const game = new Workspace();
      const command = '"$NODE" "$CLI" install --from "$FROM"';
      const { stdout } = spawnSync("script", ["-qec", command, "/dev/null"], {
        cwd: game.exe,
        input: answer,
        encoding: "utf8",
        env: { ...process.env, NODE: process.execPath, CLI, FROM: unzippedRelease() },
      });
      expect(stdout).to.include("Install jackin for Vol2");
      expect(existsSync(game.path("dxgi.dll"))).to.equal(installs);
    });
  }

  it("says how to get the Windows files where the package has none", () => {
    const { status, stderr } = installFromPackage(new Workspace(), {});
    expect(status).to.equal(1);
    expect(stderr).to.include("npm run dist");
  });

  it("says so when npm is offline, and changes nothing", () => {
    const game = new Workspace();
    const before = snapshot(game.exe);
    const dlls = Object.fromEntries(BUILT_DLLS.map((name) => [`dist/windows/${name}`, name]));
    const { status, stderr } = installFromPackage(game, dlls, {
      npm_config_offline: "true",
      npm_config_cache: temporaryFolder(),
    });
    expect(status).to.equal(1);
    expect(stderr).to.match(/npm could not download koffi@.*check your connection/);
    expect(snapshot(game.exe)).to.deep.equal(before);
  });

  it("ships the koffi that the lock file names", () => {
    const { packages } = JSON.parse(readFileSync(join(packageRoot, "package-lock.json"), "utf8"));
    for (const { name, version, integrity } of [KOFFI, KOFFI_BINARY])
      expect(packages[`node_modules/${name}`]).to.include({ version, integrity });
  });
});
