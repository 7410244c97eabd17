import { expect } from "chai";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { survey, writeSampleGame } from "../../../src/index.js";
import { bankOf, packOf, wemOf } from "../../support/sounds.js";
import { temporaryFolder } from "../../support/workspace.js";

/** Each verdict, by its assumption and subject. */
async function verdictsOn(files) {
  const game = writeSampleGame(temporaryFolder());
  writeFiles(game, files);
  const facts = (await survey({ game }))[0].facts.filter(({ id }) => /^(sound|vorbis)-/.test(id));
  return Object.fromEntries(
    facts.flatMap(({ id, observations }) =>
      observations.map(({ subject, verdict }) => [subject ?? id, verdict]),
    ),
  );
}

describe("the survey of sounds", () => {
  it("holds for a game that is as jackin expects", async () => {
    const verdicts = await verdictsOn({
      "audio/Vol2Global.bnk": bankOf("g", [1001, "adpcm"], [2001, "vorbis"]),
    });
    expect(Object.values(verdicts)).to.deep.equal(Array(9).fill("holds"));
  });

  it("notices each way in which a game differs", async () => {
    const vorbis = wemOf(6400, "vorbis");
    const format = vorbis.indexOf("fmt ") + 8;
    vorbis.writeUInt32LE(1, format + 0x1c);
    vorbis.writeUInt32LE(2 ** 20, format + 0x38);
    expect(
      await verdictsOn({
        "audio/Vol2.pck": packOf(
          [
            [1, vorbis],
            [2, Buffer.from("OggS")],
          ],
          [],
          ["sfx", "french"],
        ),
        "audio/French/Voice1.bnk": bankOf("v", [1, "adpcm"], [3, "adpcm", wemOf(64)]),
      }),
    ).to.deep.equal({
      "sound-pack": "differs",
      "sound-codecs": "differs",
      streaming: "differs",
      codecs: "differs",
      "known codebooks": "holds",
      "seek table": "holds",
      "loop offsets": "differs",
      "decoder memory": "differs",
      "other fields": "holds",
    });
  });

  it("knows nothing of a damaged pack", async () => {
    expect(Object.values(await verdictsOn({ "audio/Vol2.pck": "AKPK" }))).to.deep.equal(
      Array(4).fill("unknown"),
    );
  });
});
