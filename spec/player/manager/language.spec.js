// What the host says in the player's language, and what it says of a failure.
import { readFileSync } from "node:fs";
import { expect } from "chai";
import { useLanguage } from "../../../src/base/text/language.js";
import { decode } from "../../../src/formats/wire.js";
import { withCrash } from "../../../src/player/manager/crash-notice.js";
import { CATALOG } from "../../../src/protocol/catalog.js";
import { choicesIn, FakeInjector } from "../../support/fake-injector.js";
import { listed, managerOf, pressPlay, runAndNote } from "../../support/manager.js";
import { patchRom, Workspace } from "../../support/workspace.js";

const WIDE = /[\u3000-\u9fff]/;

describe("the launcher's language", () => {
  afterEach(() => useLanguage("en"));

  const collidingMods = () => new Workspace().mod("a", patchRom(0, "A")).mod("b", patchRom(0, "B"));

  async function overlayOf(game, options) {
    const injector = new FakeInjector(game, options);
    const { overlay } = await injector.launch(options);
    return { ...decode(CATALOG, overlay.catalog), injector };
  }

  it("is the system's for changes and collisions, and English for the log and the stored state", async () => {
    const game = collidingMods();
    const { mods, injector } = await overlayOf(game, { systemLanguage: "ja" });
    expect(mods[0].changes).to.match(/^ファイル .*0x0 の1バイト/);
    expect(mods[0].collisions[0].places).to.match(/ の 0x0$/);
    expect(injector.log.join("\n")).to.include("1 byte at 0x0").and.not.match(WIDE);
    expect(readFileSync(game.path("jackin-state.json"), "utf8")).not.to.match(WIDE);
  });

  it("is saved when it is picked, with the ticks kept, and then outranks the system's", async () => {
    const game = collidingMods().write({ "chaudloader.toml": "# Mine\n" });
    const player = (catalog, ask) =>
      choicesIn(
        ask("chooseLanguage", { choice: "zh-Hant", choices: choicesIn(catalog, { b: { enabled: false } }) }),
      );
    const { mods } = await overlayOf(game, { player, systemLanguage: "ja" });
    expect(mods.map(({ enabled }) => enabled)).to.deep.equal([true, false]);
    expect(mods[0].changes).to.match(/^檔案 /);
    expect(readFileSync(game.path("chaudloader.toml"), "utf8"))
      .to.include("# Mine")
      .and.include('language = "zh-Hant"');
  });

  it("may be written in any case, and a wrong one stops no mod", async () => {
    const withLanguage = (name) =>
      overlayOf(collidingMods().write({ "chaudloader.toml": `[jackin]\nlanguage = "${name}"\n` }));
    expect((await withLanguage("ZH-hans")).mods[0].changes).to.match(/^文件 /);
    const { mods, warnings } = await withLanguage("klingon");
    expect(mods[0].changes).to.match(/^File /);
    expect(warnings.join()).to.include('"system", "en", "ja", "zh-Hans", "zh-Hant"');
  });
});

describe("a failure in a player's words", () => {
  it("tells an error from a time-out and a lack of memory, and keeps the modder's detail", async () => {
    const game = new Workspace()
      .write({ "chaudloader.toml": "[jackin]\ntimeout = 1\n" })
      .mod("error", 'error("timed out after 1 s; not enough memory")')
      .mod("slow", "while true do end")
      .mod("greedy", "chaudloader.buffer.filled(0, 1100000000)");
    await runAndNote(pressPlay(game));
    const { error, slow, greedy } = listed(game, "explanation");
    expect(error).to.match(/^The mod's own code met an error\.\nLook for a newer version/);
    expect(slow).to.match(/^It took too long to start.*\n.*raise timeout/);
    expect(greedy).to.match(/^It ran out of memory\.\n/);
    expect(listed(game, "lastError").error).to.match(/^init\.lua:1: timed out/);
  });

  it("gives way to a crash that the same mod has caused since", async () => {
    const game = new Workspace().mod("m", 'error("oops")');
    await runAndNote(pressPlay(game));
    const { mods } = withCrash(managerOf(game).proposal(), { mod: "m", report: "report.txt" });
    expect(mods[0].lastError).to.include("m crashed the game");
    expect(mods[0].explanation).to.equal("");
  });

  it("names what is wrong with a mod that cannot load, and says nothing of a sound one", () => {
    const game = new Workspace()
      .mod("fine", "")
      .mod("needy", "", { manifest: 'depends = ["Base"]' })
      .mod("old", "", { manifest: "requires_exe_crc32 = [1]" })
      .write({ "mods/cut.zip": "PK\x03\x04", "mods/typo/info.toml": "title = ", "mods/typo/init.lua": "" });
    const firstLines = Object.values(listed(game, "explanation")).map((words) => words.split("\n")[0]);
    expect(firstLines).to.have.members([
      "",
      'It needs "Base", which is not installed.',
      "It does not fit this version of the game.",
      "The mod's download, or a file in it, is damaged.",
      "There is a mistake in info.toml.",
    ]);
  });
});
