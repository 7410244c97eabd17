import { existsSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { WineGame } from "../support/wine-game.js";

const COMMANDS = 'stage0_commands = ["echo %PID% > first.txt", "copy first.txt second.txt"]';

describe("developer_mode", () => {
  it("opens a console", async () => {
    const launch = await new WineGame().configure("developer_mode = true").play(["start", "inspect"]);
    expect(launch.one("inspect").hasConsole).to.equal(true);
  });

  it("runs stage0_commands in order before the game's entry point, with its process id", async () => {
    const game = new WineGame().configure(`developer_mode = true\n${COMMANDS}`);
    const launch = await game.play([["open", "kernelbase-w", "second.txt"], "inspect", "start"]);
    expect(launch.one("open").served, game.log).to.deep.equal(readFileSync(game.path("first.txt")));
    expect(Number(String(launch.one("open").served))).to.equal(launch.one("inspect").pid);
  });

  it("is needed for stage0_commands", async () => {
    const game = new WineGame().configure(COMMANDS).mod("a", "");
    await game.play(["start"]);
    expect(game.statuses).to.deep.equal({ a: "ok" });
    expect(existsSync(game.path("first.txt"))).to.equal(false);
  });
});
