import { join } from "node:path";
import { expect } from "chai";
import { doctor } from "../../src/index.js";
import { readTagged } from "../../src/protocol/log.js";
import { toWindowsPath } from "../support/wine.js";
import { ARCHIVE, filesUnder, OPEN_ARCHIVE, romOf, WineGame } from "../support/wine-game.js";
import { patchRom, ROM } from "../support/workspace.js";

const moddedGame = () => new WineGame().mod("a", patchRom(0, "MOD"));
const linesOf = (game, start) =>
  game.log
    .split("\n")
    .map((line) => readTagged(line)?.words ?? line)
    .filter((line) => line.startsWith(start));
const READ_AND_WRITE = 0xc0000000;
const OPEN_ALWAYS = 4;

const diagnosisOf = async (game) =>
  (await doctor({ game: game.exe }))[0].findings.map(({ message }) => message).join("\n");
const builtArchiveOf = ({ cache }) =>
  join(
    cache,
    filesUnder(cache).find((name) => /^files.[0-9a-f]+$/.test(name)),
  );

describe("the log and doctor tell a stranger", () => {
  it("each hook, and each file's first redirect and first refusal, cold and warm", async () => {
    const game = moddedGame().write({ "old/exe6.dat": "" });
    const opens = [
      OPEN_ARCHIVE,
      ["open-to-write", "kernelbase-a", ARCHIVE, READ_AND_WRITE, OPEN_ALWAYS, 0],
      ["open", "kernel32-w", "old\\exe6.dat"],
    ];
    for (const isWarm of [false, true]) {
      await game.play(["start", ...opens, ...opens]);
      expect(game.log.includes("no host was started")).to.equal(isWarm);
      expect(linesOf(game, "hooked ").map((line) => line.replace(/^hooked | at 0x.*/g, ""))).to.deep.equal([
        "UnhandledExceptionFilter in kernelbase.dll",
        "ExitProcess in kernel32.dll",
        "GetProcAddress in kernelbase.dll",
        "GetProcAddress in kernel32.dll",
        "CreateWindowExA in user32.dll",
        "CreateFileW in kernelbase.dll",
        "CreateFileA in kernelbase.dll",
      ]);
      for (const start of [
        "redirected data/exe6.dat to ",
        "the game asked to write data/exe6.dat",
        "left old\\exe6.dat alone",
        "hid NtProtectVirtualMemory",
      ])
        expect(linesOf(game, start), `${start}\n${game.log}`).to.have.length(1);
      expect(await diagnosisOf(game))
        .to.include("applied the mods, and the game exited")
        .and.include("it placed 7 hooks")
        .and.include("it redirected 1 file: data/exe6.dat")
        .and.include("asked to write");
    }
  });

  it("that the game's window never came, and which titles did", async () => {
    const game = moddedGame();
    await game.play([["window-titled", "Renamed"]]);
    expect(await diagnosisOf(game))
      .to.include("before the game made its window")
      .and.include("another title: Renamed");
  });

  it("that a modded file was never asked for, and that the game did not exit by itself", async () => {
    const game = moddedGame();
    await game.play(["start", "terminate"]);
    expect(await diagnosisOf(game))
      .to.include("never asked for: data/exe6.dat")
      .and.include("crashed or was killed");
  });

  it("the mod that a launch is stuck in", async () => {
    const game = moddedGame().mod("b", 'repeat until io.open("mods/b/go")');
    const launch = game.start(["start"]);
    await game.logs("running the mod b");
    const diagnosis = await diagnosisOf(game);
    game.write({ "mods/b/go": "" });
    await launch.finished();
    expect(diagnosis).to.include("stopped while running the mod b");
  });

  it("of a launch without the injector, not of the good one before it", async () => {
    const game = moddedGame();
    await game.play(["start"]);
    await game.remove("jackin/injector.dll").play(["start"]);
    expect(await diagnosisOf(game))
      .to.include("went on without mods")
      .and.not.include("it placed");
  });

  it("why a modded file could not be written, and what the game got", async () => {
    const game = moddedGame();
    const launch = await game.write({ "blocked/files": "" }).play(["start", OPEN_ARCHIVE], {
      JACKIN_CACHE_DIR: toWindowsPath(game.path("blocked")),
    });
    expect(romOf(launch.one("open"))).to.deep.equal(ROM);
    expect(game.log).to.match(
      /cannot write data\/exe6\.dat[^]*did not redirect data\/exe6\.dat.*own file, without mods/,
    );
  });
});

describe("a modded archive that a virus scanner holds", () => {
  it("is waited for", async () => {
    const game = moddedGame();
    await game.play(["start", OPEN_ARCHIVE]);
    const launch = await game.play([
      ["scan", 1000, toWindowsPath(builtArchiveOf(game))],
      "start",
      OPEN_ARCHIVE,
    ]);
    expect(romOf(launch.one("open")).toString("latin1", 0, 3), game.log).to.equal("MOD");
  });
});
