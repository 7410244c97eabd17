import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";
import { findHitPoints, setHitPoints, WineGame } from "../support/wine-game.js";

const unsafe = { unsafe: true };

describe("the game's memory", () => {
  it("runs the sample's patch in Vol. 2, which must not find NtProtectVirtualMemory", async () => {
    const game = new WineGame();
    cpSync(join(packageRoot, "mods-sample/memory-patch"), game.path("mods/sample"), { recursive: true });
    const launch = await game.play(["start", "hit-points", "inspect"]);
    expect(launch.one("guard")).to.include({ disabledProtect: false, findsOrdinals: true });
    expect(launch.one("hit-points").value).to.equal(999);
    expect(launch.one("inspect").isCodeWritable).to.equal(true);
  });

  describe("with mods that allocate, fail and misuse addresses", () => {
    let game, launch;
    before(async () => {
      game = new WineGame()
        .mod("a-fails", `${setHitPoints(1)} error("too late")`, unsafe)
        .mod(
          "b-allocates",
          String.raw`${findHitPoints}
          local unsafe = chaudloader.unsafe
          local routine = unsafe.alloc_executable_memory("\xB8" .. string.pack("<I4", 4242) .. "\xC3")
          local jump = "\x48\xB8" .. string.pack("<I8", routine) .. "\xFF\xE0"
          print(unsafe.write_process_memory(hit_points, jump))
          print(unsafe.read_process_memory(hit_points, #jump):to_string() == jump)`,
          unsafe,
        )
        .mod(
          "c-misuses",
          `local unsafe = chaudloader.unsafe
          local block = unsafe.alloc_executable_memory("code")
          print((pcall(unsafe.free_executable_memory, block)))
          print((pcall(unsafe.free_executable_memory, block)))
          print((pcall(unsafe.read_process_memory, 16, 4)))
          print((pcall(unsafe.write_process_memory, 16, "code")))`,
          unsafe,
        );
      launch = await game.play(["start", "hit-points"]);
    });

    it("undoes a failed mod's writes before the next mod searches for the original bytes", () => {
      expect(game.log).to.include("too late");
      expect(game.statuses).to.deep.equal({ "a-fails": "failed", "b-allocates": "ok", "c-misuses": "ok" });
    });

    it("runs allocated code, and reads back what was written", () => {
      expect(launch.one("hit-points").value).to.equal(4242);
      expect(game.printed("b-allocates")).to.deep.equal(["12", "true"]);
    });

    it("makes a second free and a bad address Lua errors", () => {
      expect(game.printed("c-misuses")).to.deep.equal(["true", "false", "false", "false"]);
    });
  });
});
