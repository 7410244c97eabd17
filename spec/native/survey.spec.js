import { expect } from "chai";
import { factsOf } from "../support/survey.js";
import { ARCHIVE, OPEN_ARCHIVE, WineGame } from "../support/wine-game.js";
import { patchRom } from "../support/workspace.js";

const READ_AND_WRITE = 0xc0000000;
const OPEN_ALWAYS = 4;

describe("the survey of a launch", () => {
  it("has all that it asks with --jackin-survey, though there is no mod", async () => {
    const game = new WineGame();
    const opens = [OPEN_ARCHIVE, OPEN_ARCHIVE, ["open", "kernel32-w", "data\\none.dat"]];
    const launch = await game.play([
      "start",
      ...opens,
      ["load-game", 9],
      ["load-game", 9],
      "--jackin-survey",
    ]);
    const facts = await factsOf(game.exe);
    expect(facts, game.log).to.deep.include({
      window: ["holds: it did"],
      functions: ["OnGameLoad", "LoadFilePackage", "LoadBank"].map((name) => `${name}: holds: found`),
      access: ["exe6.dat: holds: access 0x80000000, disposition 3"],
      // The stand-in's memory starts 0xE0 bytes into a page, and ends with one.
      "labels-reach": ["exe6: holds: it reaches 0xF2F20"],
      "rom-reach": ["exe6: differs: it reaches 0x08800F20"],
      "work-ram": ["exe6: holds: 4 KiB there, and 0 bytes at 0x03000000"],
      "rom-language": ["exe6: holds: the Japanese ROM"],
      slots: ["exe6: differs: 3 addresses"],
      leaving: ["differs: one still had both at the next load"],
      // The stand-in's slots are of its own invention.
      "slot-places": ["exe6: differs: from 0x2B000 to 0x2B010"],
    });
    expect(game.log.match(/<opened exe6/g)).to.have.length(1);
    expect(launch.all("open").at(-1).lastError, "the file is not found").to.equal(2);
  });

  it("has the access to a modded archive after any launch", async () => {
    const game = new WineGame().mod("a", patchRom(0, "MOD"));
    await game.play([
      "start",
      ["open-to-write", "kernelbase-a", ARCHIVE, READ_AND_WRITE, OPEN_ALWAYS, 0],
      ["load-game", 9],
    ]);
    expect(await factsOf(game.exe), game.log).to.deep.include({
      access: ["exe6.dat: differs: access 0xC0000000, disposition 4"],
      "rom-reach": ["unknown: the last launch did not show it"],
    });
  });
});
