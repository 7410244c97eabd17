import { readFileSync } from "node:fs";
import { expect } from "chai";
import { listMods } from "../../../src/index.js";
import { listed, managerOf, opensLauncher, pressPlay, runAndNote } from "../../support/manager.js";
import { Workspace } from "../../support/workspace.js";

const STATE = "jackin-state.json";
const stateOf = (game) => JSON.parse(readFileSync(game.path(STATE), "utf8"));
const editState = (game, edit) => game.write({ [STATE]: JSON.stringify(edit(stateOf(game))) });
const writing = (text) => `bnlc_mod_loader.write_exe_dat_contents("exe6.dat", "exe6/labels.bin", "${text}")`;

async function played(game) {
  await runAndNote(pressPlay(game));
  return game;
}

describe("the last run's failures", () => {
  const failing = () => played(new Workspace().mod("bad", 'error("oops")'));

  it("keep their codes and places, beside the words that earlier releases read", async () => {
    const game = await failing();
    const reason = { code: "lua-error", mod: "bad", file: "init.lua", line: 1, message: "oops" };
    expect(managerOf(game).state.failures.get("bad")).to.include(reason);
    expect((await listMods({ game: game.exe })).mods[0].lastFailure).to.include(reason);
    expect(new Map(stateOf(game).failures).get("bad")).to.equal("init.lua:1: oops");
  });

  for (const reason of [undefined, null, 7, { code: "bug", message: "m", notes: [null] }])
    it(`are known by their words where the reason is ${JSON.stringify(reason)}`, async () => {
      const game = editState(await failing(), (state) => ({
        ...state,
        failures: [["bad", "words", reason]],
      }));
      expect(managerOf(game).state.failures.get("bad").code).to.equal("remembered");
      expect(listed(game, "lastError").bad).to.equal("words");
    });

  it("end when the mod is mended, though the launcher is off", async () => {
    const game = (await failing()).write({
      "chaudloader.toml": "[jackin]\nlauncher = false",
      "mods/bad/init.lua": "",
    });
    await runAndNote(game);
    expect(listed(game, "lastError").bad).to.equal("");
  });

  it("are no news where the launcher has shown that a dependency is missing", async () => {
    const game = pressPlay(new Workspace().mod("m", "", { manifest: 'depends = ["gone"]' }));
    expect(await runAndNote(game)).to.equal(false);
    expect(opensLauncher(game)).to.equal(false);
    expect(managerOf(game).state.failures.get("m").code).to.equal("dependency-missing");
  });
});

describe("a stored conflict", () => {
  const colliding = () => played(new Workspace().mod("a", writing("Labels")).mod("b", writing("xabels")));
  const forms = {
    "in other words": (conflict) => ({ ...conflict, target: "reworded" }),
    "by its words alone": (conflict) => ({ ...conflict, place: undefined }),
    "at a place of an unknown kind": (conflict) => ({ ...conflict, place: { kind: "future" } }),
  };
  for (const [name, edit] of Object.entries(forms))
    it(`gives way to the same one, when stored ${name}`, async () => {
      const game = pressPlay((await colliding()).mod("off", ""), { off: { enabled: false } });
      const { conflicts } = stateOf(game);
      expect(conflicts).to.have.length(1);
      editState(game, (state) => ({ ...state, conflicts: [edit({ ...conflicts[0], mods: ["off", "b"] })] }));
      await runAndNote(game);
      expect(stateOf(game).conflicts).to.deep.equal(conflicts);
    });

  it("is forgotten where it is damaged", async () => {
    const game = await colliding();
    editState(game, (state) => ({ ...state, conflicts: [{ target: 7, mods: ["a", "b"] }] }));
    expect(listed(game, "collisions")).to.deep.equal({ a: [], b: [] });
  });
});
