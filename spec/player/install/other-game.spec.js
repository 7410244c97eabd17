import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { u32s } from "../../../src/base/bytes.js";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { buildImage } from "../../../src/game/sample/pe-image.js";
import { doctor, install, uninstall } from "../../../src/index.js";
import { CLI, temporaryFolder, Workspace } from "../../support/workspace.js";
import { dll, releaseFiles, RESHADE, snapshot, unzippedRelease } from "./support.js";

const PROXIES = { x64: dll("x64", "jackin_proxy_version"), x86: dll("x86", "jackin_proxy_version") };
const OTHER_GAME_FILES = { "jackin/x64/version.dll": PROXIES.x64, "jackin/x86/version.dll": PROXIES.x86 };
const FOREIGN = dll("another loader", "VerQueryValueW");

/** An image whose first section holds an import table for one DLL. */
function importing(name, machine) {
  const [table, tableSize, importDirectory] = [0x1000, 40, 0xd0];
  const descriptors = Buffer.concat([u32s([0, 0, 0, table + tableSize, 0])], tableSize);
  const image = buildImage({ text: Buffer.concat([descriptors, Buffer.from(`${name}\0`)]), machine });
  image.writeUInt32LE(table, importDirectory);
  return image;
}

function otherGame(files = {}) {
  const folder = temporaryFolder();
  writeFiles(folder, { "Game.exe": importing("VERSION.dll"), ...files });
  const options = { exe: join(folder, "Game.exe"), from: unzippedRelease("1.0.0", OTHER_GAME_FILES) };
  return {
    folder,
    options,
    read: (name) => readFileSync(join(folder, name)),
    install: async () => (await install(options))[0],
    problems: async () =>
      (await doctor(options))[0].findings
        .filter(({ level }) => level === "problem")
        .map(({ message }) => message),
  };
}

describe("installing into another game", () => {
  for (const machine of ["x64", "x86"]) {
    it(`gives an ${machine} exe the ${machine} version.dll, and changes nothing the second time`, async () => {
      const game = otherGame({ "Game.exe": importing("version.dll", machine) });
      expect(await game.install()).to.include({ status: "done", volume: "Other game" });
      const files = snapshot(game.folder);
      expect(files["version.dll"]).to.deep.equal(PROXIES[machine]);
      expect(String(files["chaudloader.toml"])).to.equal('[jackin]\nexe = "Game.exe"\n');
      expect(files).to.not.have.any.keys("dxgi.dll", "lua54.dll");
      expect(await game.problems()).to.deep.equal([]);
      expect((await game.install()).status).to.equal("unchanged");
      expect(snapshot(game.folder)).to.deep.equal(files);
    });
  }

  it("accepts an exe whose engine imports version.dll", async () => {
    const game = otherGame({ "Game.exe": importing("engine.dll"), "Engine.dll": importing("version.dll") });
    expect((await game.install()).status).to.equal("done");
  });

  for (const [what, files, message] of [
    [
      "an exe that never loads version.dll",
      { "Game.exe": importing("a.dll"), "a.dll": importing("a.dll") },
      "Game.exe does not import version.dll",
    ],
    ["a file that is no program", { "Game.exe": "text ".repeat(20) }, "Game.exe cannot be read"],
    ["a broken config", { "chaudloader.toml": "[jackin" }, "not valid TOML"],
  ]) {
    it(`refuses ${what}, and changes nothing`, async () => {
      const game = otherGame(files);
      const before = snapshot(game.folder);
      const { status, notes } = await game.install();
      expect(status).to.equal("failed");
      expect(notes[0]).to.include(message);
      expect(snapshot(game.folder)).to.deep.equal(before);
    });
  }

  for (const [what, before, after] of [
    [
      "comments and CRLF",
      "# mine\r\n[JackIn] # ours\r\ntimeout = 5\r\n",
      '# mine\r\n[JackIn] # ours\r\nexe = "Game.exe"\r\ntimeout = 5\r\n',
    ],
    ["another exe's name", "[jackin]\nExe = 'Old.exe' # note\n", '[jackin]\nExe = "Game.exe" # note\n'],
    ["UTF-16", Buffer.from("\uFEFFa = 1\n", "utf16le"), 'a = 1\n\n[jackin]\nexe = "Game.exe"\n'],
    ["an inline table", 'jackin = { exe = "Game.exe" }\n', '[jackin]\nexe = "Game.exe"\n'],
  ]) {
    it(`names the exe in a config with ${what}`, async () => {
      const game = otherGame({ "chaudloader.toml": before });
      await game.install();
      expect(String(game.read("chaudloader.toml"))).to.equal(after);
    });
  }

  it("keeps other programs' DLLs through an upgrade, and gives version.dll back", async () => {
    const game = otherGame({
      "version.dll": FOREIGN,
      "dxgi.dll": RESHADE,
      "lua54.dll": dll("the game's Lua"),
    });
    const before = snapshot(game.folder);
    await game.install();
    await install({ ...game.options, from: unzippedRelease("2.0.0", OTHER_GAME_FILES) });
    expect(game.read("version.original.dll")).to.deep.equal(FOREIGN);
    expect((await uninstall(game.options))[0].status).to.equal("done");
    expect(snapshot(game.folder)).to.deep.equal({
      ...before,
      "chaudloader.toml": game.read("chaudloader.toml"),
    });
    expect((await uninstall(game.options))[0].status).to.equal("unchanged");
  });

  it("takes away the dxgi.dll of a release that was unzipped beside the game", async () => {
    const game = otherGame(releaseFiles("1.0.0", OTHER_GAME_FILES));
    await install({ ...game.options, from: game.folder });
    expect(snapshot(game.folder))
      .to.include.keys("version.dll")
      .and.not.have.any.keys("dxgi.dll", "lua54.dll");
  });

  for (const [damage, message] of [
    [{ "version.dll": FOREIGN }, "another program has replaced"],
    [{ "version.dll": PROXIES.x86 }, "is not the x64 build"],
    [{ "chaudloader.toml": '[jackin]\nexe = "Old.exe"' }, "names Old.exe"],
    [{ "jackin/injector.dll": "?" }, "jackin/injector.dll is damaged"],
  ]) {
    it(`has the doctor say "${message}", which installing mends`, async () => {
      const game = otherGame();
      await game.install();
      writeFiles(game.folder, damage);
      expect((await game.problems()).join()).to.include(message);
      await game.install();
      expect(await game.problems()).to.deep.equal([]);
    });
  }

  it("has the doctor find a mod for the other machine", async () => {
    const game = otherGame({
      "Game.exe": importing("version.dll", "x86"),
      "mods/wide.dll": dll("", "chumod_init"),
    });
    await game.install();
    expect((await game.problems()).join()).to.match(/wide\.dll cannot load.*x64/);
  });

  it("takes --exe on the command line, but not the Legacy Collection's or a missing one", () => {
    const jackin = (...words) => spawnSync(process.execPath, [CLI, ...words], { encoding: "utf8" });
    const { folder, options } = otherGame();
    expect(jackin("install", "--yes", "--exe", options.exe, "--from", options.from).status).to.equal(0);
    expect(jackin("doctor", "--game", folder).stdout).to.include("no problems found");
    expect(jackin("uninstall", "--yes", "--exe", options.exe).status).to.equal(0);
    expect(existsSync(join(folder, "version.dll"))).to.equal(false);

    expect(jackin("doctor", "--exe", new Workspace().path("MMBN_LC2.exe")).stderr).to.include("--game");
    rmSync(options.exe);
    expect(jackin("doctor", "--exe", options.exe).stderr).to.include("is not a file");
  });
});
