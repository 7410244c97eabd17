import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { writeFiles, writeGame } from "../../src/game/sample/game-files.js";
import { STEAM_APPS } from "../../src/game/steam.js";
import { buildMod } from "../../src/index.js";
import { CHAUDLOADER, libraryList, RESHADE, snapshot, steamApp } from "../player/install/support.js";
import { unpackRelease } from "../support/release.js";
import { flac, mp3, ogg, sweep, wav } from "../support/sound-files.js";
import { toWindowsPath, wine } from "../support/wine.js";
import { ARCHIVES, MANIFEST, patchRom, temporaryFolder, Workspace } from "../support/workspace.js";

const STEAM_KEY = "HKCU\\Software\\Valve\\Steam";

const batch = (cwd, script, ...words) => wine("cmd", ["/c", script, ...words], { cwd });
const jackinBeside = (exe, ...words) => batch(exe, "jackin\\jackin.cmd", ...words);

async function succeeds(running) {
  const { status, stdout, stderr } = await running;
  expect(status, stdout + stderr).to.equal(0);
  return stdout;
}

describe("the release under Wine", () => {
  let release;

  before(() => {
    release = unpackRelease();
  });

  it("has the licence of everything in it", () => {
    const names = ["jackin", "node", "koffi", "wasmoon", "fflate", "commander", "lua", "zydis", "mingw-w64"];
    expect(readdirSync(join(release, "jackin/licenses"))).to.include.members(
      [...names, "7z-wasm", "7z-wasm-lgpl", "7z-wasm-unrar", "iconv-lite"].map((name) => `${name}.txt`),
    );
  });

  it("has no licence of a package that it lacks", () => {
    expect(readdirSync(join(release, "jackin/licenses")).join()).to.not.match(/fengari|sprintf|readline|tmp/);
  });

  it("installs into both volumes, which it finds through Steam's registry key", async () => {
    const [steam, library] = [join(temporaryFolder(), "Steam (x86)"), join(temporaryFolder(), "ゲーム™")];
    const addGame = (at, volume) =>
      writeGame(steamApp(at, STEAM_APPS[volume], volume), { volume, archives: ARCHIVES });
    const games = [addGame(steam, "Vol1"), addGame(library, "Vol2")];
    writeFiles(steam, { "steamapps/libraryfolders.vdf": libraryList(toWindowsPath(library)) });
    writeFiles(games[0], CHAUDLOADER);
    writeFiles(games[1], { "dxgi.dll": RESHADE });
    const steamPath = toWindowsPath(steam).toLowerCase().replaceAll("\\", "/");
    await succeeds(wine("reg", ["add", STEAM_KEY, "/v", "SteamPath", "/d", steamPath, "/f"]));
    try {
      await succeeds(batch(release, "install-jackin.cmd", "--yes"));
    } finally {
      await wine("reg", ["delete", STEAM_KEY, "/f"]);
    }
    for (const exe of games)
      expect(await succeeds(jackinBeside(exe, "doctor"))).to.include("no problems found");
    expect(existsSync(join(games[0], "chaudloader-backup/xinput1_4.dll"))).to.equal(true);
    expect(readFileSync(join(games[1], "dxgi.original.dll"))).to.deep.equal(RESHADE);
  });

  it("runs mods, mends itself and removes itself when simply unzipped beside the game", async () => {
    const game = new Workspace({}, join(temporaryFolder(), "Games (x86) & more")).mod("a", patchRom(0, "hi"));
    const before = snapshot(game.exe);
    game.write(snapshot(release));
    expect(await succeeds(jackinBeside(game.exe, "run"))).to.include("exe6/rom.srl");

    game.write({ "dxgi.dll": RESHADE });
    expect((await jackinBeside(game.exe, "doctor")).status).to.equal(1);
    await succeeds(batch(game.exe, "install-jackin.cmd", "--yes"));
    await succeeds(jackinBeside(game.exe, "doctor"));

    await succeeds(jackinBeside(game.exe, "uninstall", "--yes"));
    expect(snapshot(game.exe)).to.have.keys([...Object.keys(before), "dxgi.dll"]);
    expect(readFileSync(game.path("dxgi.dll"))).to.deep.equal(RESHADE);
  });

  it("builds every kind of sound into the same wems as here", async () => {
    const tune = wav(sweep(6400));
    const sources = { "a.wav": tune, "a.ogg": ogg(tune), "a.flac": flac(tune), "a.mp3": mp3(tune) };
    const blocks = Object.keys(sources).map(
      (name, id) => `[[build.sound]]\nfrom = "${name}"\nreplace = ${id}\ncodec = "vorbis"\nrate = 32000\n`,
    );
    const [here, there] = [temporaryFolder(), temporaryFolder()];
    for (const mod of [here, there]) writeFiles(mod, { ...sources, "info.toml": MANIFEST + blocks.join("") });
    await succeeds(jackinBeside(release, "build", toWindowsPath(there)));
    expect((await buildMod(here)).ok).to.equal(true);
    expect(snapshot(join(there, "audio"))).to.deep.equal(snapshot(join(here, "audio")));
  });

  it("refuses while the game is running", async () => {
    // The release's node.exe under the game's name: it is a running game, and it runs the installer.
    const game = new Workspace().write({ "MMBN_LC2.exe": readFileSync(join(release, "jackin/node.exe")) });
    const script = toWindowsPath(join(release, "jackin/dist/jackin.cjs"));
    const { status, stderr } = await wine(game.path("MMBN_LC2.exe"), [script, "install", "--yes"], {
      cwd: game.exe,
    });
    expect(stderr).to.include("the game is running");
    expect(status).to.equal(1);
  });

  it("says what happened when node.exe is gone", async () => {
    const folder = unpackRelease();
    rmSync(join(folder, "jackin/node.exe"));
    const { status, stderr } = await batch(folder, "install-jackin.cmd", "--yes");
    expect(stderr).to.include("antivirus");
    expect(status).to.equal(1);
  });
});
