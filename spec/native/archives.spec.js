import { expect } from "chai";
import iconv from "iconv-lite";
import { by7Zip, rar5, rawZip } from "../support/archives.js";
import { OPEN_ARCHIVE, romOf, WineGame } from "../support/wine-game.js";
import { MANIFEST, patchRom } from "../support/workspace.js";

const filesOf = (offset, name) => ({
  "info.toml": `${MANIFEST}id = "mod${offset}"`,
  "init.lua": `chaudloader.modfiles.read_file("${name}") ${patchRom(offset, "X")}`,
  [name]: "x",
});

describe("the release's own Node", () => {
  it("loads mods from 7z, RAR and a zip in a code page, with names that Windows reserves", async () => {
    const inGbk = Object.entries(filesOf(2, "音乐")).map(([name, text]) => [iconv.encode(name, "gbk"), text]);
    const game = new WineGame().write({
      "mods/a.7z": await by7Zip("a.7z", filesOf(0, "音.bin")),
      "mods/b.rar": rar5(Object.entries(filesOf(1, "aux.lua"))),
      "mods/c.zip": rawZip(inGbk),
    });
    const launch = await game.play(["start", OPEN_ARCHIVE]);
    expect(romOf(launch.one("open")).toString("latin1", 0, 3), game.log).to.equal("XXX");
  });
});
