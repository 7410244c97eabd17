import { expect } from "chai";
import { listProfiles, saveProfile, useProfile } from "../../../src/index.js";
import { choicesIn, FakeInjector } from "../../support/fake-injector.js";
import { pressPlay } from "../../support/manager.js";
import { Workspace } from "../../support/workspace.js";

const lineupIn = async (game) => (await new FakeInjector(game).launch({ isLauncherSummoned: true })).lineup;

/** Plays Calm well, has `change` lead to a crash, and goes back. Gives the profiles afterwards. */
async function goBackAfter(change) {
  const game = pressPlay(new Workspace().mod("a", "").mod("b", ""));
  const at = { game: game.exe };
  await saveProfile("Wild", at);
  await saveProfile("Calm", at);
  const lastGood = await lineupIn(pressPlay(game, { b: { enabled: false } }));
  await change(game, at);
  const lastSession = {
    lineup: await lineupIn(game),
    lastGood,
    wentWell: true,
    failures: [],
    hasNews: false,
  };
  game.write({ "mods/crash/unreported.txt": "\nreport.txt\n" });
  await new FakeInjector(game, { player: (_, ask) => choicesIn(ask("goBack")) }).launch({ lastSession });
  return (await listProfiles(at)).slice(1).map(({ name, active, mods }) => [name, active, mods]);
}

describe("going back to the last good launch", () => {
  const AS_IT_WAS = [
    ["Wild", false, ["a", "b"]],
    ["Calm", true, ["a"]],
  ];

  it("switches to the profile that it played, and leaves the one that crashed as it is", async () => {
    expect(await goBackAfter((_, at) => useProfile("Wild", at))).to.eql(AS_IT_WAS);
  });

  it("stays in its profile, though another has the same mods as the crash", async () => {
    expect(await goBackAfter((game) => pressPlay(game, { b: { enabled: true } }))).to.eql(AS_IT_WAS);
  });
});
