// Windows loads the exe at another address after a reboot.
import { expect } from "chai";
import { TEXT_ADDRESS } from "../../../src/game/sample/pe-image.js";
import { readTagged } from "../../../src/protocol/log.js";
import { FakeInjector } from "../../support/fake-injector.js";
import { patchRom, Workspace } from "../../support/workspace.js";

const SHIFT = 0x7ff4_0000_0000;
const TEXT = "local text = chaudloader.GAME_ENV.sections.text;";

const newGame = () =>
  new Workspace()
    .write({ "chaudloader.toml": "[jackin]\nlauncher = false\n" })
    .mod("data", `print(chaudloader.GAME_ENV.name) ${patchRom(0, "A")}`)
    .mod("size", `${TEXT} print(text.size, text.other, next({ 1 }), rawget(_G, "x"))`, { unsafe: true });

/** `ran` is undefined where no host was started. */
async function launch(game, shift) {
  const injector = new FakeInjector(game, { shift });
  await injector.launch();
  const { log, hostsStarted } = injector;
  const ran = log.map(readTagged).flatMap((entry) => (entry?.tag === "mod-running" ? entry.subject : []));
  return { log: log.join("\n"), ran: hostsStarted > 0 ? ran : undefined };
}

describe("a launch whose exe has moved", () => {
  it("needs no host for mods that used no address", async () => {
    const game = newGame();
    expect((await launch(game, 0)).ran).to.deep.equal(["data", "size"]);
    expect((await launch(game, SHIFT)).ran).to.equal(undefined);
  });

  const USES = {
    "reads it": "print(text.address)",
    "comes across it with pairs":
      'for key, value in pairs(text) do if key ~= "size" then print(value) end end',
    "comes across it with next": 'for key, value in next, text do if key ~= "size" then print(value) end end',
    "reads it raw": 'print(rawget(text, "address"))',
    "adds a field beside it": 'text.mine = 1 print(rawget(text, "address"))',
    "guards the table first": "setmetatable(text, { __newindex = error }) print(text.address)",
    "copies the table with its metatable": `local copy = setmetatable({}, getmetatable(text))
      for key, value in pairs(text) do copy[key] = value end print(assert(copy.size) and copy.address)`,
    "asks debug for its metatable": "print(assert(not debug.getmetatable(text)) and text.address)",
    "fails with it": "error(tostring(text.address))",
    "reads it in a finalizer": "KEPT = setmetatable({}, { __gc = function() print(text.address) end })",
  };
  for (const [use, lua] of Object.entries(USES)) {
    it(`runs only the mod that ${use}, and is then warm again`, async () => {
      const game = newGame().mod("user", `${TEXT} ${lua}`);
      await launch(game, 0);
      const { ran, log } = await launch(game, SHIFT);
      expect(ran).to.deep.equal(["user"]);
      expect(log)
        .to.include(`${TEXT_ADDRESS + SHIFT}`)
        .and.include("the game's code, which has moved");
      expect((await launch(game, SHIFT)).ran).to.equal(undefined);
    });
  }

  it("keeps an address that the mod has set raw", async () => {
    const game = newGame().mod("m", `${TEXT} rawset(text, "address", 7) next(text) print(text.address)`);
    expect((await launch(game, 0)).log).to.match(/^\[m\] 7$/m);
  });

  it("leaves the errors of the functions that look out for the table as they are headless", async () => {
    const mistakes = [
      "next(nil)",
      "next({}, 1)",
      "rawget(1, 2)",
      "rawget({})",
      "rawset({}, nil, 1)",
      "getmetatable()",
      "setmetatable({})",
      "setmetatable(setmetatable({}, { __metatable = 1 }), {})",
      "debug.setmetatable({}, {})",
    ];
    const game = newGame();
    mistakes.forEach((lua, index) => game.mod(`m${index}`, "\n".repeat(index) + lua));
    const errors = (await game.run()).mods.flatMap(({ error }) => error ?? []);
    expect(errors).to.have.length(mistakes.length);
    const { log } = await launch(game, 0);
    for (const error of errors) expect(log).to.include(error);
  });

  it("remembers the use through a launch that replayed the mod", async () => {
    const game = newGame().mod("user", `${TEXT} print(text.address)`);
    await launch(game, 0);
    expect((await launch(game.mod("new", ""), 0)).ran).to.deep.equal(["new"]);
    expect((await launch(game, SHIFT)).ran).to.deep.equal(["user"]);
  });

  it("replays the data mods beside one that patches the code", async () => {
    const patch = 'chaudloader.unsafe.write_process_memory(jackin.scan.find_in_code("41 42"), "x")';
    const game = newGame().mod("patch", patch, { unsafe: true });
    await launch(game, 0);
    const { ran, log } = await launch(game.mod("new", ""), SHIFT);
    expect(ran).to.deep.equal(["new", "patch"]);
    expect(log).to.include((TEXT_ADDRESS + SHIFT + 0x41).toString(16).toUpperCase());
  });
});
