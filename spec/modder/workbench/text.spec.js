import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../../src/base/package.js";
import { mpakFiles, writeFiles, writeGame } from "../../../src/game/sample/game-files.js";
import { samplePlugins } from "../../../src/game/sample/sample-text.js";
import {
  buildMod,
  checkMod,
  extract,
  findText,
  newMod,
  testMod,
  writeSampleGame,
} from "../../../src/index.js";
import { block, encoded, manifestWith } from "../../support/text.js";
import { jackin, MESSAGES, temporaryFolder } from "../../support/workspace.js";
import { refusal } from "./support.js";

const filesIn = (folder, encoding) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), encoding)]));

describe("the game's text, as TPL", () => {
  const game = temporaryFolder();
  const plugins = join(game, "plugins");
  before(() => writeSampleGame(game));

  it("is extracted so that it builds to the game's own bytes", async () => {
    const mod = temporaryFolder();
    await extract("exe6.dat", { game, entries: [MESSAGES], out: join(mod, "own") });
    await extract("exe6.dat", { game, entries: [MESSAGES], out: join(mod, "tpl"), tpl: true, plugins });
    expect(readFileSync(join(mod, "tpl", MESSAGES, "700300.tpl"), "utf8")).to.include("Welcome to the café♪");
    writeFiles(mod, { "info.toml": manifestWith(block()) });
    expect((await buildMod(mod, { plugins })).written).to.have.length(4);
    expect(filesIn(join(mod, "msg"))).to.deep.equal(filesIn(join(mod, "own", MESSAGES)));
  });

  it("is found across a line break and in another case", async () => {
    const { matches } = await findText("HAVE a  Surprise", { game, plugins });
    expect(matches).to.have.length(6);
    expect(matches[4]).to.deep.equal({
      ...{ archive: "exe6.dat", mpak: MESSAGES, address: 0x08700200, file: `${MESSAGES}/700200.tpl` },
      ...{ script: 1, text: "Today we have a\nsurprise test." },
    });
    expect(jackin(["find", "keyWait", "--game", game, "--plugins", plugins]).status).to.equal(1);
    expect(await refusal(findText("test", { game }))).to.include("Prof9/TextPet");
  });

  it("is read by the game that the mpak's path tells, or that is named", async () => {
    const folder = temporaryFolder();
    const files = samplePlugins();
    const gameOf = (name, table) =>
      files["games.ini"].replace("name = sample", `name = ${name}`).replace("sample-characters", table);
    files["games.ini"] = gameOf("mmbn5-lc", "sample-characters") + gameOf("exe5-ac", "kana");
    writeFiles(folder, { ...files, "kana.tbl": "81=あ\n" });
    const mpaks = ["eng", "jap", "cht"].map((language) =>
      mpakFiles(`exe5k/data/msg/message_${language}`, { 0x08000100: [encoded("a")] }),
    );
    const options = {
      game: writeGame(temporaryFolder(), { archives: { "exe5k.dat": Object.assign({}, ...mpaks) } }),
      plugins: folder,
    };

    const { matches, warnings } = await findText("あ", options);
    expect(matches.map(({ mpak }) => mpak.slice(-3))).to.deep.equal(["jap"]);
    expect(warnings.join()).to.match(/message_cht: .*"exe5-ac-cht".*--text-game/);
    expect((await findText("あ", { ...options, textGame: "exe5-ac" })).matches).to.have.length(3);
    const { written } = await extract("exe5k", { ...options, tpl: true, out: temporaryFolder() });
    expect(written.map((name) => name.slice(-14))).to.deep.equal([
      "eng/000100.tpl",
      "jap/000100.tpl",
      "cht/000100.msg",
    ]);
  });

  it("is what new --kind text changes, in a mod that passes its tests", async () => {
    const { folder } = newMod(join(temporaryFolder(), "fresh"), { kind: "text" });
    expect(await testMod(folder)).to.include({ ok: true, passed: 2 });
    expect(checkMod(folder)).to.deep.include({ problems: [], warnings: [] });
  });

  it("has the same plugins in the sample mod as in the sample game", () => {
    expect(filesIn(join(packageRoot, "mods-sample/text-edit/plugins"), "utf8")).to.deep.equal(
      filesIn(plugins, "utf8"),
    );
  });
});
