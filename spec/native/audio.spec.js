import { expect } from "chai";
import { WineGame } from "../support/wine-game.js";

const names = (events) => events.map(({ name }) => name);

for (const volume of ["Vol1", "Vol2"]) {
  describe(`audio in ${volume}`, () => {
    const [mainPack, mainBank] = [`${volume}.pck`, `${volume}Global.bnk`];
    const gamePacks = ["DLC1.pck", mainPack, "DLC2.pck", mainPack];
    const gameBanks = ["Init.bnk", mainBank, "EXE6.bnk", mainBank];
    let game, launch;

    function addAudioMod(name, stem, extra = "") {
      const files = {
        [`sub/${stem}.pck`]: `${stem} pack`,
        [`${stem}.bnk`]: `${stem} bank`,
        "hit.wem": "a sound",
      };
      const init = `chaudloader.pck.load_pck("sub/${stem}.pck") chaudloader.bnk.load_bnk("${stem}.bnk") ${extra}`;
      game.mod(name, init, { files });
    }

    before(async () => {
      game = new WineGame({ volume });
      game.write(Object.fromEntries([...gamePacks, ...gameBanks].map((name) => [`audio/${name}`, name])));
      addAudioMod("a", "zebra", 'chaudloader.pck.replace_wem_sfx(1001, "hit.wem")');
      addAudioMod("b", "broken", 'error("no")');
      addAudioMod("c", "apple");
      launch = await game.play([
        "start",
        ...gamePacks.map((name) => ["load-pack", name]),
        ...gameBanks.map((name) => ["load-bank", name]),
      ]);
      await game.run();
    });

    it("loads the mods' packs once, after the volume's own, with the replaced sounds last", () => {
      const ours = ["zebra.pck", "apple.pck", "chaudloader.pck"];
      expect(names(launch.all("pack"))).to.deep.equal(gamePacks.toSpliced(2, 0, ...ours));
      for (const { name, hasLoader } of launch.all("pack")) expect(hasLoader, name).to.equal(true);
    });

    it("loads the mods' banks once, after the volume's own", () => {
      expect(names(launch.all("bank"))).to.deep.equal(gameBanks.toSpliced(2, 0, "zebra.bnk", "apple.bnk"));
    });

    it("serves the headless run's bytes, and the game's own files as they are", () => {
      const own = [...gamePacks, ...gameBanks];
      const loads = [...launch.all("pack"), ...launch.all("bank")];
      expect(loads).to.have.length(own.length + 5);
      for (const { name, served } of loads)
        expect(served, name).to.deep.equal(
          own.includes(name) ? Buffer.from(name) : game.output(`audio/${name}`),
        );
    });

    it("gives the game its own id and return value", () => {
      const outcome = ({ name, id, result }) => ({ name, id, result });
      for (const [kind, own] of Object.entries({ pack: gamePacks, bank: gameBanks })) {
        const loads = launch.all(kind).filter(({ name }) => own.includes(name));
        expect(launch.all(`load-${kind}`).map(outcome)).to.deep.equal(loads.map(outcome));
      }
    });
  });
}
