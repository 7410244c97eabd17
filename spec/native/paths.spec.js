// The node.exe that players get, under paths that are beyond ASCII or longer than Windows's old limit.
import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";
import { writeFiles, zipFiles } from "../../src/game/sample/game-files.js";
import { sampleArchive } from "../../src/game/sample/sample-game.js";
import { TRIED_CALLS } from "../support/file-calls.cjs";
import { toWindowsPath, wine } from "../support/wine.js";
import { OPEN_ARCHIVE, romOf, WineGame, withDll } from "../support/wine-game.js";
import { MANIFEST, patchRom, temporaryFolder, Workspace } from "../support/workspace.js";

const DEEP = Array(4).fill("a folder with a long name ".repeat(3).trim()).join("/");

function awkwardFolder() {
  const folder = join(temporaryFolder(), "José/フォント", DEEP);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Node's flags for another TEMP. Wine takes that variable from its registry, whatever the caller's is. */
const withTemp = (folder) => [
  "--import",
  `data:text/javascript,${encodeURIComponent(`process.env.TEMP = ${JSON.stringify(folder)}`)}`,
];

describe("with the node.exe that players get,", () => {
  let game;
  before(() => (game = new WineGame()));
  const command = (words, flags = []) =>
    wine(game.path("jackin/node.exe"), [
      ...flags,
      toWindowsPath(game.path("jackin/dist/jackin.cjs")),
      ...words,
    ]);

  it("the command starts where TEMP cannot be written, or is on a drive that is gone", async () => {
    const locked = temporaryFolder();
    chmodSync(locked, 0o555);
    for (const folder of [toWindowsPath(locked), "Q:\\Temp"])
      expect(await command(["--version"], withTemp(folder))).to.include({ status: 0, stderr: "" });
  });

  it("clearing up does not empty the folder that a Unix link leads to", async () => {
    const root = temporaryFolder();
    writeFiles(root, { "m/info.toml": MANIFEST, "m/init.lua": "", "notes/a": "" });
    symlinkSync("notes", join(root, ".m.zip.999999-a.jackin-tmp"));
    const [mod, zip] = [join(root, "m"), join(root, "m.zip")].map(toWindowsPath);
    expect(await command(["pack", mod, "--out", zip])).to.include({ status: 0 });
    expect(readdirSync(join(root, "notes"))).to.deep.equal(["a"]);
  });
});

describe("under a long path that is beyond ASCII,", () => {
  let node;
  before(() => (node = new WineGame().path("jackin/node.exe")));

  it("each file call that the host may make works", async () => {
    const script = join(packageRoot, "spec/support/file-calls.cjs");
    const { stdout } = await wine(node, [script, awkwardFolder()].map(toWindowsPath));
    expect(stdout.trim().split("\n")).to.deep.equal(TRIED_CALLS);
  });

  it("a mod is made, tested, packed and run", async () => {
    const root = awkwardFolder();
    const workspace = new Workspace(
      { archives: { "exe6.dat": sampleArchive("exe6"), "exe6f.dat": sampleArchive("exe6f") } },
      root,
    );
    const [mod, zip, game, out, cache] = [
      join(root, "m"),
      workspace.path("mods/音.zip"),
      workspace.exe,
      workspace.out,
      join(root, "cache"),
    ].map(toWindowsPath);
    const env = { JACKIN_CACHE_DIR: cache };
    const flags = withTemp(toWindowsPath(root));
    const command = toWindowsPath(join(node, "../dist/jackin.cjs"));
    workspace.mod("a", patchRom(0, "A"));
    for (const words of [
      ["new", mod],
      ["test", mod],
      ["pack", mod, "--out", zip],
      ["check", zip],
      ["run", "--game", game, "--out", out],
    ]) {
      const { status, stdout, stderr } = await wine(node, [...flags, command, ...words], { env });
      expect(status, `${words[0]}: ${stdout}${stderr}`).to.equal(0);
    }
    expect(workspace.served("exe6/rom.srl")[0]).to.equal(65);
    expect(readdirSync(root).sort()).to.deep.equal(["cache", "exe", "m", "node-compile-cache", "out"]);
  });
});

describe("in the game,", () => {
  it("a zip named in Japanese saves a file and loads a DLL, for a user called José", async () => {
    const code = `local file = assert(io.open(chaudloader.MOD_ENV.path .. "/保存.txt", "a+"))
      file:write("x"):seek("set") print(file:read("a")) file:close() require("watcher")`;
    const files = {
      "info.toml": `${MANIFEST}unsafe = true`,
      "init.lua": code,
      "保存.txt": "0",
      ...withDll("watcher").files,
    };
    const game = new WineGame({ folder: "José" })
      .write({ "mods/フォント.zip": zipFiles(files) })
      .mod("a", patchRom(0, "A"));
    game.cache = join(temporaryFolder(), "José");
    for (const saved of ["0x", "0xx"]) {
      const launch = await game.play(["start", OPEN_ARCHIVE]);
      expect(game.printed("フォント")[0], game.log).to.equal(saved);
      expect(romOf(launch.one("open"))[0]).to.equal(65);
      const [unpacked] = readdirSync(join(game.cache, "mods"));
      expect(readFileSync(join(game.cache, "mods", unpacked, "files/保存.txt"), "utf8")).to.equal(saved);
    }
    expect(readdirSync(join(game.cache, ".."))).to.deep.equal(["José"]);
  });

  it("a safe mod reads and writes at over 260 characters, and still follows no link out", async () => {
    const code = `local deep = chaudloader.MOD_ENV.path .. "/${DEEP}/"
      print(chaudloader.modfiles.read_file("${DEEP}/a"):to_string(), io.open(deep .. "a"):read("a"))
      assert(io.open(deep .. "b", "w")):close()
      assert(os.rename(deep .. "b", deep .. "c"))
      print(io.open(deep .. "link") == nil, table.concat(chaudloader.modfiles.list_directory("${DEEP}"), " "))`;
    const game = new WineGame().mod("a", code, { files: { [`${DEEP}/a`]: "A" } });
    const secret = join(awkwardFolder(), "secret");
    writeFileSync(secret, "secret");
    symlinkSync(secret, game.path("mods/a", DEEP, "link"));
    await game.play(["start"]);
    expect(game.printed("a"), game.log).to.deep.equal(["A\tA", "true\ta c link"]);
  });
});
