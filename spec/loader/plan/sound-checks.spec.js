import { rmSync } from "node:fs";
import { expect } from "chai";
import { checkMod, run } from "../../../src/index.js";
import { listed, pressPlay, runAndNote } from "../../support/manager.js";
import { bankOf, packOf, wemOf } from "../../support/sounds.js";
import { Workspace } from "../../support/workspace.js";

const replace = (id, file, language = 0) => `chaudloader.pck.replace_wem(${id}, "${file}", ${language})\n`;
const loadBank = 'chaudloader.bnk.load_bnk("own.bnk")\n';

describe("the warnings about a mod's sounds", () => {
  let adpcm, vorbis, pack;
  before(() => {
    [adpcm, vorbis] = [wemOf(640), wemOf(640, "vorbis")];
    pack = packOf(
      [
        [1, adpcm],
        [2, vorbis],
        [3, adpcm, 3],
      ],
      [[9, bankOf("g", [4, "adpcm", adpcm], [5, "vorbis"])]],
    );
  });

  const gameWith = (lua, files = {}) =>
    new Workspace()
      .write({ "audio/Vol2.pck": pack, "audio/chaudloader.pck": packOf([[7, adpcm]]) })
      .mod("m", lua, { files: { "a.wem": adpcm, "v.wem": vorbis, ...files } });

  async function warningsOf({ exe }, isCached = undefined) {
    const { mods, warnings } = await run({ game: exe });
    expect(mods.at(-1)).to.include({ status: "ok" });
    if (isCached !== undefined) expect(mods.at(-1).cached === true).to.equal(isCached);
    return warnings;
  }

  for (const [name, lua, files, ...expected] of [
    [
      "none for right ones",
      replace(1, "a.wem") + replace(2, "v.wem") + replace(3, "a.wem", 3) + replace(5, "v.wem"),
      () => ({}),
    ],
    [
      "an MP3",
      replace(1, "x.wem") + replace(2, "x.wem"),
      () => ({ "x.wem": "ID3\x03\0\0\0\0\0\0" }),
      "m: x.wem will not play: it is an MP3 file, not a wem; convert it",
    ],
    [
      "a cut wem",
      replace(1, "x.wem"),
      () => ({ "x.wem": adpcm.subarray(0, 200) }),
      "x.wem will not play: it is cut short",
    ],
    [
      "another codec",
      replace(2, "a.wem"),
      () => ({}),
      `a.wem is ADPCM, and the game's sound 2 (sfx) is Vorbis, so it is unlikely to play; build it with codec = "vorbis"`,
    ],
    [
      "an id that the game lacks",
      replace(7, "a.wem"),
      () => ({}),
      "a.wem replaces sound 7 (sfx), but this game has no such sound",
    ],
    ["another language", replace(3, "a.wem"), () => ({}), "only in english(us)"],
    ["a sound in a bank", replace(4, "a.wem"), () => ({}), "inside a bank"],
    [
      "no bank",
      loadBank + replace(7, "a.wem"),
      () => ({ "own.bnk": adpcm }),
      "own.bnk cannot be read as a bank",
      "this game has no such sound",
    ],
    [
      "another Wwise's bank",
      loadBank + replace(7, "a.wem"),
      () => ({ "own.bnk": bankOf("own").fill(150, 8, 9) }),
      "its version is 150",
    ],
    [
      "none for a new sound",
      replace(7, "v.wem") + loadBank,
      () => ({ "own.bnk": bankOf("own", [7, "vorbis"]) }),
    ],
    [
      "a new sound in another codec",
      replace(7, "a.wem") + loadBank,
      () => ({ "own.bnk": bankOf("own", [7, "vorbis"]) }),
      "own.bnk takes it to be Vorbis",
    ],
    [
      "the sounds of a pack",
      'chaudloader.pck.load_pck("p.pck")',
      () => ({
        "p.pck": packOf([
          [1, Buffer.from("OggS")],
          [2, adpcm],
          [8, adpcm],
        ]),
      }),
      "sound 1 in p.pck will not play: it is an Ogg",
      "sound 2 in p.pck is ADPCM",
      "p.pck replaces sound 8",
    ],
  ]) {
    it(`gives ${name}, and again when the mod is replayed`, async () => {
      const game = gameWith(lua, files());
      const warnings = await warningsOf(game, false);
      expect(warnings, warnings.join("\n")).to.have.length(expected.length);
      expected.forEach((words, index) => expect(warnings[index]).to.include(words));
      expect(await warningsOf(game.mod("before", ""), true)).to.deep.equal(warnings);
    });
  }

  it("follows the game's pack and the other mods' banks", async () => {
    const game = gameWith(replace(1, "a.wem") + replace(7, "a.wem"));
    game.mod("first", replace(2, "v.wem") + loadBank, {
      files: { "v.wem": vorbis, "own.bnk": bankOf("own", [7, "adpcm"]) },
    });
    expect(await warningsOf(game)).to.deep.equal([]);
    rmSync(game.path("mods/first"), { recursive: true });
    expect((await warningsOf(game, true)).join()).to.include("sound 7");
    game.write({
      "audio/Vol2.pck": packOf([
        [1, vorbis],
        [7, adpcm],
      ]),
    });
    expect((await warningsOf(game, false)).join()).to.include("sound 1 (sfx) is Vorbis");
    game.write({ "audio/Vol2.pck": "damaged" });
    expect(await warningsOf(game)).to.deep.equal([]);
  });

  it("reach the mod's details in the manager", async () => {
    const game = gameWith(replace(2, "a.wem") + replace(7, "a.wem"));
    await runAndNote(pressPlay(game));
    expect(listed(game, "warnings").m).to.include("is Vorbis").and.include("no such sound");
  });

  it("counts all but the first ten", async () => {
    const warnings = await warningsOf(
      gameWith('for id = 100, 199 do chaudloader.pck.replace_wem(id, "a.wem") end'),
    );
    expect(warnings.slice(10)).to.deep.equal(["m: the same goes for 90 more sounds"]);
  });

  it("come from check too, which runs nothing", () => {
    const { ok, warnings } = checkMod(gameWith("", { "x.WEM": "OggS", "x.bnk": "" }).path("mods/m"));
    expect(ok).to.equal(true);
    expect(warnings.map((warning) => warning.split(";")[0])).to.deep.equal([
      "x.WEM will not play: it is an Ogg file, not a wem",
      "x.bnk will not play: it is not a bank",
    ]);
  });
});
