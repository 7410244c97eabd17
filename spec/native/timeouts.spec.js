import { expect } from "chai";
import { setHitPoints, WineGame, withDll } from "../support/wine-game.js";

describe("a mod that runs out of time in the game", () => {
  it("fails alone, even in the middle of a call to its DLL or to the injector", async () => {
    const game = new WineGame()
      .configure("", "timeout = 2")
      .mod(
        "a",
        `local probe = require("probe") probe.call(function() probe.call(function() while true do end end) end)`,
        withDll("probe"),
      )
      .mod(
        "b",
        `${setHitPoints(7)} while true do chaudloader.unsafe.write_process_memory(hit_points + 1, "x") end`,
        { unsafe: true },
      )
      .mod("c", `print(require("probe").successor(1))`, withDll("probe"));
    const launch = await game.play(["start", "hit-points"]);
    expect(game.statuses).to.deep.equal({ a: "failed", b: "failed", c: "ok" });
    expect(game.printed("c")).to.deep.equal(["2"]);
    expect(launch.one("hit-points").value).to.equal(100);
  });
});
