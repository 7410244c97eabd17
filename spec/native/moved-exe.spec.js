import { expect } from "chai";
import { TEXT_ADDRESS } from "../../src/game/sample/pe-image.js";
import { fixture, OPEN_ARCHIVE, romOf, setHitPoints, WineGame } from "../support/wine-game.js";
import { patchRom } from "../support/workspace.js";

describe("a game whose exe is loaded at another address", () => {
  const moved = { MOVE_THE_EXE: "1" };
  const newGame = () =>
    new WineGame().write({ "dxgi.original.dll": fixture("mover") }).mod("data", patchRom(0, "A"));
  const ranIn = ({ log }) => Array.from(log.matchAll(/running the mod (\w+)/g), ([, name]) => name);

  async function play(game, env) {
    const launch = await game.play(["start", OPEN_ARCHIVE, "hit-points"], env);
    expect(romOf(launch.one("open"))[0], game.log).to.equal(65);
    return launch;
  }

  it("starts no host for data mods, and runs only the mod that used an address", async () => {
    const game = newGame();
    await play(game);
    await play(game, moved);
    expect(game.log).to.include("no host was started");

    game.mod("user", "print(chaudloader.GAME_ENV.sections.text.address)");
    await play(game);
    expect(game.printed("user")).to.deep.equal([`${TEXT_ADDRESS}`]);
    await play(game, moved);
    expect(ranIn(game)).to.deep.equal(["user"]);
    expect(Number(game.printed("user")[0]))
      .to.be.above(0)
      .and.not.equal(TEXT_ADDRESS);
  });

  it("is patched where it lies", async () => {
    const game = newGame().mod("patch", setHitPoints(7), { unsafe: true });
    await play(game);
    expect((await play(game.mod("new", ""), moved)).one("hit-points").value).to.equal(7);
    expect(ranIn(game)).to.deep.equal(["new", "patch"]);
  });
});
