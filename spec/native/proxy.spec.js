import { existsSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { fixture, OPEN_ARCHIVE, romOf, WineGame } from "../support/wine-game.js";
import { patchRom, ROM } from "../support/workspace.js";

const E_NOTIMPL = 0x80004001 | 0;
const results = (launch) => launch.all("call-dxgi").map(({ result }) => result);
const moddedGame = (description) => new WineGame(description).mod("a", patchRom(0, "MOD"));

describe("the dxgi.dll proxy", () => {
  it("lets Direct3D 11 present in a modded game", async () => {
    const launch = await moddedGame().play(["start", "present", "create-factory", OPEN_ARCHIVE]);
    expect(launch.one("window").created).to.equal(true);
    expect(launch.one("create-factory")).to.include({ result: 0, created: true });
    expect(launch.one("present").result).to.equal(0);
    expect(romOf(launch.one("open")).toString("latin1", 0, 3)).to.equal("MOD");
  });

  it("only forwards in a process that is not the game, even one with the game's title", async () => {
    const game = moddedGame({ exeName: "CrashReporter.exe" });
    const launch = await game.play([
      "start",
      "create-factory",
      OPEN_ARCHIVE,
      ["find-module", "injector.dll"],
    ]);
    expect(launch.one("create-factory").created).to.equal(true);
    expect(launch.one("find-module").loaded).to.equal(false);
    expect(romOf(launch.one("open"))).to.deep.equal(ROM);
    expect(existsSync(game.path("jackin.log"))).to.equal(false);
  });

  it("has the exports that Wine's dxgi.dll lacks, and answers them with E_NOTIMPL", async () => {
    const names = [
      "CompatValue",
      "DXGID3D10CreateLayeredDevice",
      "DXGID3D10GetLayeredDeviceSize",
      "DXGIDumpJournal",
      "DXGIReportAdapterConfiguration",
    ];
    const launch = await new WineGame().play(names.map((name) => ["call-dxgi", name]));
    expect(results(launch)).to.deep.equal(names.map(() => E_NOTIMPL));
  });

  describe("with someone else's dxgi.dll kept as dxgi.original.dll", () => {
    let launch;
    before(async () => {
      const game = new WineGame().write({ "dxgi.original.dll": fixture("chained") });
      launch = await game.play([
        ["find-module", "dxgi.original.dll"],
        ["create-factory"],
        ["call-dxgi", "DXGIReportAdapterConfiguration"],
        ["call-dxgi", "DXGIDumpJournal"],
      ]);
    });

    it("loads it before the game's code runs, as Windows would have", () => {
      expect(launch.one("find-module").loaded).to.equal(true);
    });

    it("calls it once, and sends its call back into dxgi.dll to the system", () => {
      expect(launch.one("create-factory").created).to.equal(true);
      expect(results(launch)[0]).to.equal(1);
    });

    it("passes on twelve arguments", () => {
      expect(results(launch)[1]).to.equal(12);
    });
  });

  it("sends Direct3D 11 through dxgi.original.dll, and takes the exports that it lacks from the system", async () => {
    const game = new WineGame().write({ "dxgi.original.dll": fixture("chained") });
    const launch = await game.play(["present", ["call-dxgi", "DXGIReportAdapterConfiguration"]]);
    expect(launch.one("present").result).to.equal(0);
    expect(results(launch)[0]).to.be.above(0);
  });

  describe("with a dxgi.original.dll that behaves as ReShade does", () => {
    const gameWithShaders = (description) =>
      moddedGame(description).write({ "dxgi.original.dll": fixture("shader-injector") });
    const notesOf = (game) => readFileSync(game.path("shader-injector.log"), "utf8");

    it("lets it hook the system's DLL before any call, and sends it each call once", async () => {
      const game = gameWithShaders();
      await game.play(["inspect"]);
      expect(notesOf(game)).to.equal("hooked\n");
      const launch = await game.remove("shader-injector.log").play(["start", "create-factory", OPEN_ARCHIVE]);
      expect(notesOf(game)).to.equal("hooked\nfactory\n");
      expect(launch.one("create-factory").created).to.equal(true);
      expect(romOf(launch.one("open")).toString("latin1", 0, 3)).to.equal("MOD");
      expect(game.log).to.match(/^chained .*dxgi\.original\.dll$/m);
    });

    it("presents, and keeps calls away from the exports that it cannot pass on", async () => {
      const launch = await gameWithShaders().play(["present", ["call-dxgi", "DXGIDumpJournal"]]);
      expect(launch.one("present").result).to.equal(0);
      expect(results(launch)).to.deep.equal([E_NOTIMPL]);
    });

    it("does the same in a process that is not the game", async () => {
      const game = gameWithShaders({ exeName: "Tool.exe" });
      await game.play(["create-factory"]);
      expect(notesOf(game)).to.equal("hooked\nfactory\n");
    });
  });

  it("uses the system's when dxgi.original.dll does not load, and logs that", async () => {
    const game = new WineGame().write({ "dxgi.original.dll": fixture("refusing") });
    expect((await game.play(["create-factory"])).one("create-factory").created).to.equal(true);
    expect(game.log).to.match(/dxgi\.original\.dll \(it refused to start/);
  });

  it("reaches the system's when dxgi.original.dll is a copy of the proxy", async () => {
    const game = new WineGame();
    game.write({ "dxgi.original.dll": readFileSync(game.path("dxgi.dll")) });
    expect((await game.play(["create-factory"])).one("create-factory").created).to.equal(true);
  });
});
