import { expect } from "chai";
import {
  chumod,
  configured,
  dusk,
  duskPackage,
  gameWith,
  inMods,
  reload,
  traces,
} from "../support/native-fixtures.js";

describe("native mods together", () => {
  it("hook one function and share services across the two ABIs", async () => {
    const game = gameWith({
      "a.dll": chumod({ hook: 1, provides: "a/api", answer: 11, uses: "b/api" }),
      "b.dusk": dusk({ pre: 2, post: 3, provides: "b/api", answer: 22, uses: "a/api" }),
      "driver.dll": chumod(),
    });
    const launch = await game.play(["start", "strike", reload("a"), "strike", reload("b"), "strike"]);
    // The latest hook is the outermost.
    expect(traces(launch)).to.deep.equal([2153, 1253, 2153]);
    expect(game.printed("a.dll")).to.include("the service answers 22");
    expect(game.printed("b.dusk")).to.include("the service answers 11");
  });

  describe("on one Dusk hook", () => {
    /** Plays with the first pair of mods, then reloads them as each further pair. */
    async function tracesOf(...pairs) {
      const game = gameWith({ "driver.dll": chumod() });
      const install = ([a, b]) => game.write(inMods({ "a.dusk": dusk(a), "b.dusk": dusk(b) }));
      install(pairs[0]);
      const again = [["wait-for", "go"], reload("a"), reload("b"), "strike"];
      const launch = game.start(["start", "strike", ...again]);
      await launch.waiting();
      install(pairs[1]).write({ go: "" });
      return { game, seen: traces(await launch.finished()) };
    }

    it("run every pre and post hook in order, and a cancel skips all but the post hooks", async () => {
      const [a, b] = [
        { pre: 1, post: 2 },
        { pre: 3, post: 4 },
      ];
      const { seen } = await tracesOf([a, b], [{ ...a, cancels: 1 }, b]);
      expect(seen).to.deep.equal([13524, 124]);
    });

    it("run one replacement in place of the function, the later with a warning", async () => {
      const a = { pre: 1, replace: 7 };
      const { game, seen } = await tracesOf([a, { post: 4 }], [a, { post: 4, replace: 8 }]);
      expect(seen).to.deep.equal([174, 184]);
      expect(game.printed("b.dusk").join("\n")).to.match(/warning: .*overwrites that of a\.dusk/);
    });

    for (const [what, settings, staysMapped] of [
      ["has a trampoline of its own", {}, false],
      ["has none", { borrowsTrampoline: 1 }, true],
    ]) {
      it(`outlive the supplier of the trampoline, when the other mod ${what}`, async () => {
        const supplier = (more) => duskPackage({ "supplier.dll": configured("dusk", more) });
        const game = gameWith({
          "a.dusk": supplier({ pre: 1, post: 2 }),
          "b.dusk": dusk({ pre: 3, post: 4, ...settings }),
          "driver.dll": chumod(),
        });
        const findSupplier = ["find-module", "supplier.dll"];
        const steps = ["strike", findSupplier, ["wait-for", "go"], reload("a"), "strike", findSupplier];
        const launch = game.start(["start", ...steps]);
        await launch.waiting();
        game.write({ "mods/a.dusk": supplier({ apiVersion: 2 }), go: "" });
        await launch.finished();
        expect(launch.one("call-mod").result).to.equal(-1);
        expect(traces(launch)).to.deep.equal([13524, 354]);
        expect(launch.all("find-module").map(({ loaded }) => loaded)).to.deep.equal([true, staysMapped]);
      });
    }
  });
});
