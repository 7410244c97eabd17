import { join } from "node:path";
import { expect } from "chai";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { checkMod, doctor, listMods, run, setModsEnabled } from "../../../src/index.js";
import { reportLines } from "../../../src/loader/plan/report-text.js";
import { listed, pressPlay } from "../../support/manager.js";
import { chumodImage, duskFile, duskImage, image, zipOf } from "../../support/native-images.js";
import { MANIFEST, statuses, temporaryFolder, Workspace } from "../../support/workspace.js";

const withBoth = () => new Workspace().write({ "mods/a.dll": chumodImage(), "mods/B.DUSK": duskFile() });
const planned = (game) => JSON.parse(game.output("plan.json")).native;

describe("native mods", () => {
  it("are checked and not run by a headless run, which says so", async () => {
    const game = withBoth().mod("lua", "");
    const report = await game.run();
    expect(statuses(report)).to.deep.equal({ "B.DUSK": "ok", "a.dll": "ok", lua: "ok" });
    expect(reportLines(report).at(-1)).to.equal(
      "1 mod loaded, 2 native mods checked and not run, no conflicts.",
    );
    expect(planned(game)).to.deep.equal([
      { mod: "B.DUSK", kind: "dusk", library: "mod.dll" },
      { mod: "a.dll", kind: "chumod", library: "a.dll" },
    ]);
  });

  it("are turned off by file name, along with the Lua mods that depend on them", async () => {
    const game = withBoth().mod("lua", "", { manifest: 'depends = ["A.dll"]' });
    expect(statuses(await game.run()).lua).to.equal("ok");
    await setModsEnabled(["A.DLL"], false, { game: game.exe });
    expect(statuses(await game.run())).to.deep.equal({ "B.DUSK": "ok", "a.dll": "disabled", lua: "failed" });
    expect(planned(game).map(({ mod }) => mod)).to.deep.equal(["B.DUSK"]);
  });

  it("start unticked in the launcher, even while broken", () => {
    const game = pressPlay(new Workspace().mod("lua", ""));
    game.write({ "mods/a.dll": chumodImage(), "mods/broken.dusk": "junk" });
    expect(listed(game, "enabled")).to.deep.equal({ "a.dll": false, "broken.dusk": false, lua: true });
    expect(listed(pressPlay(game), "isNew")).to.deep.equal({
      "a.dll": false,
      "broken.dusk": false,
      lua: false,
    });
  });

  const onlyLibrary = (contents) => zipOf({ "mod.dll": duskImage(contents) });
  for (const [what, name, bytes, error] of [
    [
      "a DLL for another machine",
      "m.dll",
      chumodImage({ machine: "x86" }),
      /built for x86.*use an x64 build/,
    ],
    ["text named .dll", "m.dll", "<html>".repeat(20), /not a Windows program.*download or build/],
    ["a DLL cut short", "m.dll", chumodImage().subarray(0, 600), /past the end.*download or build/],
    ["a package cut short", "m.dusk", duskFile().subarray(0, 80), /m\.dusk: .*download or pack/],
    ["an entry outside the package", "m.dusk", duskFile({ "../x": "" }), /"\.\.\/x" leads outside/],
    [
      "a package with no DLL at its root",
      "m.dusk",
      zipOf({ "m.so": "", "x/m.dll": duskImage() }),
      /no \.dll/,
    ],
    ["a missing export", "m.dusk", onlyLibrary({ exports: ["mod_init"] }), /does not export mod_tick/],
    ["API version 2", "m.dusk", onlyLibrary({ variables: { x: 1, mod_api_version: 2 } }), /version is 2/],
    ["API version 0", "m.dusk", onlyLibrary({ variables: { mod_api_version: 0 } }), /version is 0/],
  ]) {
    it(`fail alone, with the cause, for ${what}`, async () => {
      const game = withBoth().write({ [`mods/${name}`]: bytes });
      const report = await game.run();
      expect(statuses(report)).to.deep.equal({ "B.DUSK": "ok", "a.dll": "ok", [name]: "failed" });
      expect(report.mods.at(-1).error).to.match(error);
      expect(planned(game)).to.have.length(2);
      const [{ findings }] = await doctor({ game: game.exe });
      expect(findings.map(({ message }) => message).join("\n")).to.match(error);
    });
  }

  for (const [names, chosen] of [
    [["a.dll", "m_x86.dll", "m_X64.dll"], "m_X64.dll"],
    [["a_x86.dll", "c.dll", "b.dll"], "b.dll"],
  ]) {
    it(`take ${chosen} from ${names.join(", ")}`, async () => {
      const library = duskImage({ variables: { mod_api_version: 1 } });
      const files = Object.fromEntries(names.map((name) => [name, library]));
      const game = new Workspace().write({ "mods/m.dusk": zipOf(files) });
      await game.run();
      expect(planned(game)[0].library).to.equal(chosen);
    });
  }

  it("describe themselves in any encoding, or not at all", async () => {
    const json = '\uFEFF{"name": "カメラ",\r\n"version": 2, "author": null}';
    const game = new Workspace().write({
      "mods/a.dusk": duskFile({ "MOD.json": Buffer.from(json, "utf16le") }),
      "mods/b.dusk": duskFile({ "mod.json": "{oops" }),
      "mods/c.dll": chumodImage(),
      "mods/manifest/C.toml": '[mod]\nname = "See"\nversion = "1.2"\n[description]\nen = "Looks."',
    });
    const { mods, warnings } = await listMods({ game: game.exe });
    expect(mods.map(({ manifest, problem }) => [manifest.title, manifest.version, problem])).to.deep.equal([
      ["カメラ", "2", null],
      ["b", "", null],
      ["See", "1.2", null],
    ]);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/^b\.dusk: mod\.json is not valid JSON/);
    expect(listed(game, "readme")["c.dll"]).to.equal("Looks.");
  });

  it("are checked alone, for either machine", () => {
    const check = (name, bytes) => {
      const folder = temporaryFolder();
      writeFiles(folder, { [name]: bytes });
      return checkMod(join(folder, name));
    };
    expect(check("m.dll", chumodImage({ machine: "x86" }))).to.deep.include({ ok: true, warnings: [] });
    expect(check("m.dll", image()).warnings[0]).to.include("chumod_init");
    expect(check("m.dusk", duskFile())).to.deep.include({ ok: true, warnings: [] });
    expect(check("m.dusk", onlyLibrary({ exports: [] })).problems[0]).to.include("mod_init or mod_tick");
  });
});

describe("another game", () => {
  function otherGame(exe = "game.EXE") {
    const game = temporaryFolder();
    writeFiles(game, {
      "Game.exe": image({ machine: "x86" }),
      "chaudloader.toml": `[jackin]\nexe = "${exe}"\n`,
      "mods/a.dll": chumodImage({ machine: "x86" }),
      "mods/b.dll": chumodImage(),
      "mods/c.dusk": zipOf({ "c_x64.dll": duskImage(), "c_x86.dll": duskImage({ machine: "x86" }) }),
      "mods/lua/info.toml": MANIFEST,
    });
    return { game };
  }

  it("takes native mods for its own machine, and skips Lua mods", async () => {
    const options = otherGame();
    const report = await run(options);
    expect(statuses(report)).to.deep.equal({
      "a.dll": "ok",
      "b.dll": "failed",
      "c.dusk": "ok",
      lua: "skipped",
    });
    expect(report.mods.at(-1).error).to.include("only in the Legacy Collection");
    await setModsEnabled(["b.dll"], false, options);
    expect((await listMods(options)).mods.map((mod) => mod.enabled)).to.deep.equal([true, false, true, true]);
  });

  it("has its mods checked by the doctor, which looks for no archives", async () => {
    const [{ findings }] = await doctor(otherGame());
    const messages = findings.map(({ message }) => message).join("\n");
    expect(messages).to.include("b.dll cannot load").and.not.include("archives");
  });

  it("is refused where the config names an exe that is not there", async () => {
    const error = await listMods(otherGame("Gone.exe")).catch((thrown) => thrown);
    expect(error.message).to.include('exe is "Gone.exe", which is not in that folder');
  });
});
