import { join } from "node:path";
import { expect } from "chai";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { newGame, testMod, writeSampleGame } from "../../../src/index.js";
import { bankOf, packOf, wemOf } from "../../support/sounds.js";
import { MANIFEST, temporaryFolder } from "../../support/workspace.js";

function soundMod(spec = "") {
  const mod = join(temporaryFolder(), "m");
  writeFiles(mod, {
    "info.toml": MANIFEST,
    "init.lua": `chaudloader.pck.replace_wem(1001, "a.wem") chaudloader.pck.replace_wem(54996477, "a.wem")
      chaudloader.pck.load_pck("p.pck") chaudloader.bnk.load_bnk("b.bnk")`,
    "a.wem": wemOf(6400, "adpcm", { start: 64, end: 6000 }),
    "p.pck": packOf([
      [1001, wemOf(64)],
      [3001, wemOf(128), 1],
    ]),
    "b.bnk": bankOf("b", [5, "adpcm", wemOf(192)]),
    "spec/a_spec.lua": spec,
  });
  return mod;
}

describe("a test's sounds", () => {
  it("are the game's own before the run, and the mods' after", () => {
    const game = newGame(soundMod());
    expect(game.soundInfo(2001)).to.deep.equal({
      codec: "vorbis",
      channels: 2,
      sample_rate: 48000,
      length: 48000,
      seconds: 1,
      loop: [12000, 48000],
    });
    expect(game.soundInfo(1001)).not.to.have.property("file");
    // A made-up game cannot tell which ids the real one has.
    expect(game.run().warnings).to.deep.equal([]);
    const places = [[1001], [3001, 1], [3001, 3], [5]].map((sound) => game.soundInfo(...sound));
    expect(places.map(({ file, length }) => [file, length])).to.deep.equal([
      ["a.wem", 6400],
      ["p.pck", 128],
      [undefined, 6400],
      ["b.bnk", 192],
    ]);
    const [whole] = game.soundSamples(2001);
    expect(whole).to.have.length(48000);
    expect(game.soundSamples(2001, 0, 16380, 20000)[0]).to.deep.equal(whole.slice(16380, 36380));
    expect(() => game.soundSamples(5, 0, 190, 3)).to.throw("b.bnk has 192 samples");
    expect(() => game.soundInfo("play_6")).to.throw('an event "play_6"');
    expect(() => game.soundInfo(6)).to.throw("neither the game nor a mod has sound 6 (sfx)");
  });

  it("are a real game's with --game", () => {
    const real = writeSampleGame(temporaryFolder());
    writeFiles(real, { "audio/Vol2.pck": packOf([[54996477, wemOf(256)]]) });
    const game = newGame(soundMod(), {}, { game: real });
    expect(game.soundInfo(54996477).length).to.equal(256);
    expect(game.run().warnings.join()).to.include("sound 1001 (sfx), but this game has no such sound");
  });

  for (const engine of ["wasmoon", "fengari"]) {
    it(`can be asked for in Lua, in ${engine}`, async () => {
      const spec = `it("t", function()
        local game = new_game()
        game:run()
        assert.are.same({ 64, 6000 }, game:sound_info(1001).loop)
        assert.are.equal(192, game:sound_info("Play_5").length)
        local samples = game:sound_samples(1001, nil, 1000, 2)
        assert.are.equal(2, #samples[1])
        assert.is_true(math.abs(samples[1][1] - 4000) < 8)
      end)`;
      expect((await testMod(soundMod(spec), { engine })).tests[0]).to.include({
        failure: undefined,
        status: "passed",
      });
    });
  }
});
