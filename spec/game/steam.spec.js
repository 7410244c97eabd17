import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { parseVdf } from "../../src/formats/vdf.js";
import { writeFiles, writeGame } from "../../src/game/sample/game-files.js";
import { findSteamInstallations, STEAM_APPS } from "../../src/game/steam.js";
import { libraryList, steamApp, unzippedRelease } from "../player/install/support.js";
import { jackin, temporaryFolder } from "../support/workspace.js";

const addGame = (library, volume) =>
  writeGame(steamApp(library, STEAM_APPS[volume], `Mega Man™ ${volume}`), { volume });
const found = () => findSteamInstallations().map(({ folder }) => folder);

describe("parseVdf", () => {
  it("reads escapes, comments, bare words and keys in any case", () => {
    const text = '// note\r\n"Top" { "Path" "D:\\\\Games\\\\" bare word "url" "a//b \\"c\\"" }';
    expect(parseVdf(text)).to.deep.equal({ top: { path: "D:\\Games\\", bare: "word", url: 'a//b "c"' } });
  });

  it("gives what came before the cut in a truncated file", () => {
    expect(parseVdf('"a" { "b" "c" "d" { "e"').a.b).to.equal("c");
  });
});

describe("Steam's libraries", () => {
  const saved = { HOME: process.env.HOME, XDG_DATA_HOME: process.env.XDG_DATA_HOME };
  let home;

  beforeEach(() => {
    home = process.env.HOME = temporaryFolder();
    delete process.env.XDG_DATA_HOME;
  });

  afterEach(() => {
    for (const [name, value] of Object.entries(saved)) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  });

  for (const root of [
    ".local/share/Steam",
    ".steam/debian-installation",
    ".var/app/com.valvesoftware.Steam/.local/share/Steam",
    "snap/steam/common/.local/share/Steam",
  ]) {
    it(`finds both volumes in ~/${root}, beside a leftover Steam folder`, () => {
      writeFiles(home, { ".steam/steam/steamapps/libraryfolders.vdf": libraryList("/gone") });
      const games = [addGame(join(home, root), "Vol1"), addGame(join(home, root), "Vol2")];
      expect(found()).to.deep.equal(games);
    });
  }

  it("finds each volume once on a Steam Deck with links and an SD card", () => {
    const [steam, card] = [join(home, ".local/share/Steam"), temporaryFolder()];
    const games = [addGame(steam, "Vol1"), addGame(card, "Vol2")];
    writeFiles(steam, { "steamapps/libraryfolders.vdf": libraryList(steam, join(home, "ejected"), card) });
    mkdirSync(join(home, ".steam"));
    for (const link of ["steam", "root"]) symlinkSync(steam, join(home, ".steam", link));
    expect(found()).to.deep.equal(games);
  });

  it("passes over a manifest whose game is gone, and a game whose manifest is gone", () => {
    const steam = join(home, ".local/share/Steam");
    writeFiles(steamApp(steam, STEAM_APPS.Vol1, "Moved"), { "exe/mods/a/init.lua": "" });
    writeGame(join(steam, "steamapps/common/Leftover"), {});
    expect(found()).to.deep.equal([]);
  });

  it("reads the older list of libraries, with a BOM, under SteamApps", () => {
    const library = temporaryFolder();
    const game = addGame(library, "Vol2");
    writeFiles(home, {
      ".steam/steam/SteamApps/libraryfolders.vdf": `\ufeff"LibraryFolders" { "ContentStatsID" "7" "1" "${library}" }`,
      ".steam/root/steamapps/libraryfolders.vdf": Buffer.from([0, 0xff, 0x7b, 0x22]),
    });
    expect(found()).to.deep.equal([game]);
  });

  it("follows Flatpak's list to a library inside its sandbox's home", () => {
    const sandbox = join(home, ".var/app/com.valvesoftware.Steam");
    const game = addGame(join(sandbox, "Games"), "Vol1");
    writeFiles(sandbox, {
      ".local/share/Steam/steamapps/libraryfolders.vdf": libraryList(join(home, "Games")),
    });
    expect(found()).to.deep.equal([game]);
  });

  it("are all installed into, and removed from, by one command", () => {
    for (const volume of ["Vol1", "Vol2"]) addGame(join(home, ".local/share/Steam"), volume);
    const installed = jackin(["install", "--yes", "--from", unzippedRelease()], { cwd: home });
    expect(installed.stdout).to.match(/^Vol1 .* is installed.*\nVol2 .* is installed/);
    expect(jackin(["uninstall", "--yes"], { cwd: home }).stdout).to.match(
      /^Vol1 .* is removed.*\nVol2 .* is removed/,
    );
  });
});
