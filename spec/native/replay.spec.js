// The injector's replay of what mods did to the process. The host's half is in spec/player/in-game/replay.spec.js.
import { expect } from "chai";
import { findHitPoints, fixture, OPEN_ARCHIVE, romOf, WineGame, withDll } from "../support/wine-game.js";
import { patchRom } from "../support/workspace.js";

const NO_HOST = "no host was started";
const MOVED = { MOVE_THE_EXE: "1" };
const withDlls = (...names) => ({
  unsafe: true,
  files: Object.fromEntries(names.map((name) => [`${name}.dll`, fixture(name)])),
});

const JUMP_TO_AN_ALLOCATION = String.raw`
  local hit_points = jackin.scan.find_in_code("B8 6? 00 00 00 C3")
  local unsafe = chaudloader.unsafe
  unsafe.free_executable_memory(unsafe.alloc_executable_memory("spare"))
  local routine = unsafe.alloc_executable_memory("\xB8" .. string.pack("<I4", 4242) .. "\xC3")
  unsafe.write_process_memory(hit_points, "\x48\xB8" .. string.pack("<I8", routine) .. "\xFF\xE0")`;

describe("a launch that replays what mods did to the game", () => {
  it("moves every address, with no host", async () => {
    const showAddress = 'require("probe").run("print(chaudloader.GAME_ENV.sections.text.address)")';
    const game = new WineGame()
      .write({ "dxgi.original.dll": fixture("mover") })
      .mod("a", showAddress, withDll("probe"))
      .mod("b", JUMP_TO_AN_ALLOCATION, { unsafe: true })
      .mod("c", 'require("watcher")', withDll("watcher"));
    await game.playUntilStored(MOVED);
    const [moved] = game.printed("a");
    const launch = await game.play(["start", "hit-points", ["load-game", 9]]);
    expect(game.log, game.log).to.include(NO_HOST).and.not.include("starting the host");
    expect(game.printed("a"))
      .to.deep.equal([`${0x1_4000_1000}`])
      .and.not.include(moved);
    expect(launch.one("hit-points").value).to.equal(4242);
    expect(game.printed("c")).to.deep.equal(["game 9 has marker 7009"]);
  });

  describe("with a DLL that changes its mind", () => {
    // The DLL prints at each call, and the hit points go up by one at each write, so whatever is done twice shows.
    const COUNT = `local at = jackin.scan.find_in_code("B8 64 00 00 00 C3") + 1
      chaudloader.unsafe.write_process_memory(at, string.char(101))`;
    const FICKLE = `
      local probe = require("probe")
      require("watcher")
      local calls = 0
      local function count(what)
        calls = calls + 1
        print(what, calls, jackin.settings.word)
        return calls
      end
      local answer = probe.run([[
        local count, mind, show = ..., os.getenv("MIND"), print
        show("asked")
        function print() if mind == "late" then show("got " .. count("late")) end end
        if mind == "call" then show("got " .. count("early")) end
        if mind == "raise" then error("no", 0) end
        return mind == "other" and 2 or 1]], count)
      print("answer", answer)
      ${patchRom(0, "M")}`;
    const SETTING = '[settings]\nword = "first"\n';
    let game;

    before(async () => {
      game = new WineGame()
        .mod("a", COUNT, { unsafe: true })
        .mod("b", FICKLE, { ...withDlls("probe", "watcher"), manifest: SETTING })
        .mod("c", 'require("refusing")', withDll("refusing"));
    });

    async function relaunch(env, steps = []) {
      await game.playUntilStored();
      const launch = await game.play(["start", "hit-points", OPEN_ARCHIVE, ...steps], env);
      expect(launch.one("hit-points").value, game.log).to.equal(101);
      expect(game.log).to.include("replaying the mod a");
      return romOf(launch.one("open")).toString("latin1", 0, 1);
    }

    it("starts no host while it does not", async () => {
      expect(await relaunch({}, [["load-game", 9]])).to.equal("M");
      expect(game.log).to.include(NO_HOST).and.not.include("starting the host");
      expect(game.printed("b")).to.deep.equal(["asked", "answer\t1"]);
      expect(game.statuses).to.deep.equal({ a: "ok", b: "ok", c: "failed" });
    });

    it("gives its mod another answer", async () => {
      expect(await relaunch({ MIND: "other" })).to.equal("M");
      expect(game.log).to.include("for b, because its DLL answers otherwise");
      expect(game.printed("b")).to.deep.equal(["asked", "answer\t2"]);
    });

    it("fails its mod with an error", async () => {
      expect(await relaunch({ MIND: "raise" })).to.not.equal("M");
      expect(game.statuses).to.deep.equal({ a: "ok", b: "failed", c: "failed" });
      expect(game.printed("b")).to.deep.equal(["asked"]);
    });

    it("loads where its DllMain refused last time", async () => {
      await relaunch({ THE_DLL_AGREES: "1" });
      expect(game.statuses).to.deep.equal({ a: "ok", b: "ok", c: "ok" });
      expect(game.printed("b")).to.deep.equal(["asked", "answer\t1"]);
    });

    it("calls back in the middle of a call", async () => {
      expect(await relaunch({ MIND: "call" })).to.equal("M");
      expect(game.printed("b")).to.deep.equal(["asked", "early\t1\tfirst", "got 1", "answer\t1"]);
      expect(game.log).to.include(
        "The host will run again at the next launch, because a DLL calls back into b",
      );
    });

    it("calls back during the game, and finds the mod as it was launched", async () => {
      await game.playUntilStored();
      const steps = ["start", ["wait-for", "go"], ["load-game", 9], ["load-game", 5], "hit-points"];
      const launch = game.start(steps, { MIND: "late" });
      await launch.waiting();
      expect(game.log).to.include(NO_HOST);
      game.write({ "mods/config/b.toml": 'word = "second"' });
      game.configure("enabled_mods = []").write({ go: "" });
      expect((await launch.finished()).one("hit-points").value).to.equal(101);
      expect(game.printed("b"), game.log).to.deep.equal([
        ...["asked", "answer\t1"],
        ...["late\t1\tfirst", "got 1", "late\t2\tfirst", "got 2"],
      ]);
    });
  });

  const SEARCHES = {
    scans: 'print(jackin.scan.find_in_code("B8 64 00 00 00 C3") ~= nil)',
    reads: `print((pcall(function() ${findHitPoints} end)))`,
  };
  for (const [verb, search] of Object.entries(SEARCHES)) {
    it(`runs a mod that ${verb} what an earlier DLL has patched this time`, async () => {
      const patch = `require("probe").run([[
        if os.getenv("PATCH") then package.loadlib("mods/a/patch.dll", "luaopen_patch")() end]])`;
      const game = new WineGame()
        .mod("a", patch, withDlls("probe", "patch"))
        .mod("b", search, { unsafe: true });
      await game.playUntilStored();
      expect(game.printed("b")).to.deep.equal(["true"]);
      await game.play(["start"], { PATCH: "1" });
      expect(game.log).to.include("starting the host for b");
      expect(game.printed("b")).to.deep.equal(["false"]);
    });
  }
});
