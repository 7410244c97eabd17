import { readFileSync } from "node:fs";
import { expect } from "chai";
import { setModsEnabled } from "../../../src/player/manager/switches.js";
import { listed, opensLauncher, pressPlay, runAndNote } from "../../support/manager.js";
import { patchRom, Workspace } from "../../support/workspace.js";

const UNSAFE = { unsafe: true };

describe("what the launcher asks the player", () => {
  describe("about new mods", () => {
    it("is nothing where there are no mods", () => {
      expect(opensLauncher(new Workspace())).to.equal(false);
    });

    it("ticks a safe one and leaves an unsafe one unticked", () => {
      const game = new Workspace().mod("safe", "").mod("risky", "", UNSAFE);
      expect(listed(game, "enabled")).to.deep.equal({ safe: true, risky: false });
      expect(opensLauncher(game)).to.equal(true);
    });

    it("asks once, and keeps the answer", () => {
      const game = new Workspace().mod("safe", "").mod("risky", "", UNSAFE);
      pressPlay(game, { safe: { enabled: false }, risky: { enabled: true } });
      expect(opensLauncher(game)).to.equal(false);
      expect(listed(game, "enabled")).to.deep.equal({ safe: false, risky: true });
    });

    it("marks only a later arrival as new, and ticks it", () => {
      const game = pressPlay(new Workspace().mod("old", "")).mod("fresh", "");
      expect(listed(game, "isNew")).to.deep.equal({ old: false, fresh: true });
      expect(listed(game, "enabled")).to.deep.equal({ old: true, fresh: true });
    });

    it("follows the list of a player who comes from chaudloader", () => {
      const game = new Workspace().mod("off", "").mod("risky", "", UNSAFE);
      game.write({ "chaudloader.toml": 'enabled_mods = ["risky"]\n' });
      expect(listed(game, "enabled")).to.deep.equal({ off: false, risky: true });
    });

    it("asks again when an update makes a mod unsafe", () => {
      const game = pressPlay(new Workspace().mod("m", "")).mod("m", "", UNSAFE);
      expect(listed(game, "enabled")).to.deep.equal({ m: false });
      expect(opensLauncher(game)).to.equal(true);
    });
  });

  describe("after the command line was used", () => {
    const twoUnsafeMods = () => new Workspace().mod("a", "", UNSAFE).mod("b", "", UNSAFE).mod("safe", "");
    const set = (game, name, enabled) => setModsEnabled([name], enabled, { game: game.exe });

    it("takes enabling an unsafe mod as approval of that mod alone", async () => {
      const game = twoUnsafeMods();
      await set(game, "a", true);
      expect(listed(game, "enabled")).to.deep.equal({ a: true, b: false, safe: true });
    });

    it("takes it as approval of an update that made the mod unsafe", async () => {
      const game = pressPlay(new Workspace().mod("m", "")).mod("m", "", UNSAFE);
      await set(game, "m", true);
      expect([listed(game, "enabled").m, opensLauncher(game)]).to.deep.equal([true, false]);
    });

    it("does not take disabling one mod as approval of the others", async () => {
      const game = twoUnsafeMods();
      await set(game, "safe", false);
      expect(listed(game, "enabled")).to.deep.equal({ a: false, b: false, safe: false });
    });
  });

  describe("about the last run", () => {
    it("shows a failure once, though the mod goes on failing", async () => {
      const game = pressPlay(new Workspace().mod("m", 'error("broken")'));
      expect(await runAndNote(game)).to.equal(true);
      expect(opensLauncher(game)).to.equal(true);
      expect(listed(game, "lastError").m).to.include("broken");
      expect(await runAndNote(pressPlay(game))).to.equal(false);
      expect(opensLauncher(game)).to.equal(false);
    });

    it("forgets a failure that was mended, and shows the next", async () => {
      const game = pressPlay(new Workspace().mod("m", 'error("broken")'));
      await runAndNote(game);
      await runAndNote(pressPlay(game).mod("m", ""));
      expect(listed(game, "lastError")).to.deep.equal({ m: "" });
      expect(await runAndNote(game.mod("m", 'error("again")'))).to.equal(true);
    });

    it("shows once that a manifest has become unreadable", async () => {
      const game = pressPlay(new Workspace().mod("m", "")).write({ "mods/m/info.toml": "title = " });
      expect(opensLauncher(game)).to.equal(true);
      expect(listed(game, "problem").m).to.include("info.toml");
      await runAndNote(pressPlay(game));
      expect(opensLauncher(game)).to.equal(false);
    });

    it("lists a conflict with both mods, without opening for it", async () => {
      const game = pressPlay(new Workspace().mod("a", patchRom(0, "A")).mod("b", patchRom(0, "B")));
      await runAndNote(game);
      const { a, b } = listed(game, "collisions");
      expect([a, b].map((collisions) => collisions.map(({ other }) => other))).to.deep.equal([["b"], ["a"]]);
      expect(a[0].places).to.include("rom.srl");
      expect(opensLauncher(game)).to.equal(false);
    });
  });

  describe("after its state file was damaged", () => {
    const DAMAGE = {
      emptied: () => "",
      "cut short": (text) => text.slice(0, 20),
      "replaced by other JSON": () => '{"seen":7}',
      "given a failure that is not text": (text) => text.replace('"failures":[]', '"failures":[["on",7]]'),
    };
    for (const [how, damage] of Object.entries(DAMAGE)) {
      it(`is the same ticks, once more, where it was ${how}`, () => {
        const game = pressPlay(new Workspace().mod("on", "").mod("off", ""), { off: { enabled: false } });
        game.write({ "jackin-state.json": damage(readFileSync(game.path("jackin-state.json"), "utf8")) });
        expect(listed(game, "enabled")).to.deep.equal({ on: true, off: false });
        expect(opensLauncher(game)).to.equal(true);
        expect(opensLauncher(pressPlay(game))).to.equal(false);
      });
    }
  });
});
