// native/injector/test/crashing_mod.cpp has the ways to go wrong.
import * as fs from "node:fs";
import { expect } from "chai";
import { gameWith } from "../support/native-fixtures.js";
import { fixture, WineGame, withDll } from "../support/wine-game.js";

const crashFiles = (game) =>
  fs.existsSync(game.path("mods/crash")) ? fs.readdirSync(game.path("mods/crash")).sort() : [];

/** Only main.dll goes wrong of its own accord. */
const twoMods = () => gameWith({ "helper.dll": fixture("crashing"), "main.dll": fixture("crashing") });

async function crash(way, game = twoMods()) {
  const { status } = await game.start(["start"], { FIXTURE_CRASH: way }).exit;
  expect(crashFiles(game), game.log).to.include("unreported.txt");
  const read = (name) => fs.readFileSync(game.path(`mods/crash/${name}`), "utf8");
  const [blamed, name] = read("unreported.txt").split("\n");
  return { game, status, blamed, name, report: read(name), dump: () => read(name.replace(".txt", ".dmp")) };
}

describe("a crash", () => {
  it("leaves a report and a dump, and the next launch names the mod once", async () => {
    const { game, blamed, name, report, dump } = await crash("write");
    expect(blamed).to.equal("main.dll");
    expect(report).to.include("crashed in the mod main.dll").and.include("writing 0x0\r\n");
    expect(report).to.match(/first:\r\n {2}main\.dll\+0x\w+ \[main\.dll\]/);
    expect(report).not.to.include("helper.dll");
    expect(dump().slice(0, 4)).to.equal("MDMP");
    expect(game.log).to.include(`mods/crash/${name}`);

    await game.play(["start"]);
    expect(game.log)
      .to.match(/crash.*main\.dll|main\.dll.*crash/)
      .and.include(name);
    await game.play(["start"]);
    expect(game.log).not.to.include(name);
  });

  for (const [what, way, mod, words] of [
    ["inside memcpy", "memcpy", "main.dll", "in code called by the mod main.dll"],
    ["on a call to a bad address", "bad-call", "main.dll", "in code called by the mod main.dll"],
    ["from a stack overflow", "overflow", "main.dll", "stack overflow"],
    ["in a mod that another called", "helper", "helper.dll", "[main.dll]"],
    ["with no mod on the stack", "foreign-thread", "", "No mod's code was on the stack"],
  ]) {
    it(`${what} is blamed on ${mod || "nobody"}`, async () => {
      const { blamed, report, dump } = await crash(way);
      expect(blamed, report).to.equal(mod);
      expect(report).to.include(words);
      expect(dump().slice(0, 4)).to.equal("MDMP");
    });
  }

  it("in a Lua mod's DLL is blamed on that mod", async () => {
    const game = new WineGame().mod(
      "lua",
      'chaudloader.unsafe.init_mod_dll("crashing.dll", "")',
      withDll("crashing"),
    );
    expect((await crash("write", game)).blamed).to.equal("lua");
  });

  it("is reported while the heap is locked, and the game still ends", async () => {
    expect((await crash("heap-locked")).blamed).to.equal("main.dll");
  });

  it("still reaches a top-level filter that was installed later", async () => {
    expect(await crash("late-filter")).to.include({ blamed: "main.dll", status: 42 });
  });

  it("pushes out the oldest of five, and none of the player's files", async () => {
    const old = [1, 2, 3, 4, 5].flatMap((day) =>
      ["dmp", "txt"].map((end) => `2020-01-0${day}_00-00-00.${end}`),
    );
    const files = Object.fromEntries([...old, "mine.txt"].map((name) => [`mods/crash/${name}`, ""]));
    const { game, name } = await crash("write", twoMods().write(files));
    const fresh = [name.replace(".txt", ".dmp"), name];
    expect(crashFiles(game)).to.deep.equal([...old.slice(2), ...fresh, "mine.txt", "unreported.txt"]);
  });
});

describe("an exception that the game survives", () => {
  for (const [what, way] of [
    ["a handler caught it", "handled"],
    ["the top-level filter resumed the game", "resuming-filter"],
  ]) {
    it(`leaves no files when ${what}`, async () => {
      const game = twoMods();
      await game.play(["start"], { FIXTURE_CRASH: way });
      expect(game.log).to.include("started main.dll");
      expect(crashFiles(game)).to.deep.equal([]);
    });
  }

  it("costs only that mod when it is in DllMain, where Windows catches it", async () => {
    const game = twoMods();
    await game.play(["start"], { FIXTURE_CRASH: "dll-main" });
    expect(game.log).to.include("[main.dll] error: not loaded").and.include("started helper.dll");
    expect(crashFiles(game)).to.deep.equal([]);
  });
});
