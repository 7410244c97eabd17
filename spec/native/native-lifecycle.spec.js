import { expect } from "chai";
import {
  chumod,
  configured,
  dusk,
  duskPackage,
  gameWith,
  traces,
  whoSaid,
} from "../support/native-fixtures.js";
import { fixture } from "../support/wine-game.js";

const MACHINE_X86 = 0x14c;

function markedAsX86(dll) {
  dll.writeUInt16LE(MACHINE_X86, dll.readUInt32LE(0x3c) + 4);
  return dll;
}

function withoutExport(dll, name) {
  dll.write("_", dll.indexOf(`${name}\0`) + name.length - 1);
  return dll;
}

const isLoaded = (launch, module) => launch.all("find-module").find(({ name }) => name === module).loaded;

describe("the life of native mods", () => {
  let game, launch;

  before(async () => {
    game = gameWith({
      "a.dll": chumod({ depends: "Core Mod, b", frames: 1 }),
      "b.dll": chumod({ minimum: "3.0.0" }),
      "c.dll": chumod({ name: "Core Mod", version: "1.2", author: "A team" }),
      "d.dusk": dusk({ frames: 1 }, { "mod.json": '{ "name": "Dusk Mod" }' }),
      "plain.dll": fixture("dependency"),
    });
    launch = game.start(["start", ["find-module", "plain.dll"], ["wait-for", "go"], "frames"]);
    await game.logs("frame on another thread", 2);
    await game.write({ go: "" }).logs("frame on the game's thread", 2);
    game.write({ quit: "" });
    await launch.finished();
  });

  it("goes through init, ready, frames by the timer, frames by Present and shutdown", () => {
    const frames = ["frame on another thread", "frame on the game's thread"];
    expect(game.printed("a.dll")).to.deep.equal(["init", "ready", ...frames, "shutdown"]);
    expect(game.printed("d.dusk")).to.deep.equal(["init", ...frames, "shutdown"]);
  });

  it("starts dependencies first, by display name or stem, and shuts down in reverse", () => {
    expect(whoSaid(game, "init")).to.deep.equal(["c.dll", "b.dll", "a.dll", "d.dusk"]);
    expect(whoSaid(game, "shutdown")).to.deep.equal(["d.dusk", "a.dll", "b.dll", "c.dll"]);
  });

  it("calls no mod ready before every mod has started", () => {
    expect(game.log.indexOf("] ready")).to.be.above(game.log.lastIndexOf("] init"));
  });

  it("logs what each mod says of itself", () => {
    expect(game.log)
      .to.include("started c.dll: Core Mod 1.2 by A team")
      .and.include("started d.dusk: Dusk Mod");
  });

  it("loads a plain DLL", () => {
    expect(isLoaded(launch, "plain.dll")).to.equal(true);
  });

  it("starts them at the next launch without a host", async () => {
    await game.remove("jackin/node.exe").play(["start"]);
    expect(game.log).to.include("no host was started");
    expect(whoSaid(game, "init")).to.deep.equal(["c.dll", "b.dll", "a.dll", "d.dusk"]);
  });
});

describe("native mods that are at fault", () => {
  const withLibrary = (dll) => duskPackage({ "mod.dll": dll });
  const REFUSED = {
    "future.dll": [() => chumod({ minimum: "3.0.1" }), /needs loader version 3\.0\.1/],
    "x86.dll": [() => markedAsX86(chumod()), /32-bit|x86.*x64/],
    "text.dll": [() => "<p>The download has moved.</p>".repeat(9), /not a Windows program/],
    "x86-package.dusk": [() => withLibrary(markedAsX86(configured("dusk"))), /32-bit|x86.*x64/],
    "no-init.dusk": [() => withLibrary(withoutExport(configured("dusk"), "mod_init")), /export mod_init/],
    "no-tick.dusk": [() => withLibrary(withoutExport(configured("dusk"), "mod_tick")), /export mod_tick/],
    "version-2.dusk": [() => dusk({ apiVersion: 2 }), /version 2/],
    "cut.dusk": [() => dusk().subarray(0, 500), /truncated/],
    "empty.dusk": [() => duskPackage({}), /\.dll|DLL|library/],
  };
  let game, launch;

  before(async () => {
    game = gameWith({
      ...Object.fromEntries(Object.entries(REFUSED).map(([name, [make]]) => [name, make()])),
      "cycle-a.dll": chumod({ depends: "cycle-b" }),
      "cycle-b.dll": chumod({ depends: "cycle-a" }),
      "failing.dll": chumod({ result: 7, hook: 1, provides: "failing/api", subscribes: "news" }),
      "lonely.dll": chumod({ depends: "absent" }),
      "sound.dll": chumod({ hook: 2, uses: "failing/api", subscribes: "news", publishes: "news" }),
    });
    launch = await game.play(["start", "strike", ["find-module", "failing.dll"]]);
  });

  for (const [name, [, cause]] of Object.entries(REFUSED)) {
    it(`refuses ${name} by name, with the cause`, () => {
      const lines = game.log.split("\n").filter((line) => line.includes(name));
      expect(lines.map((line) => line.replaceAll(name, "")).join("\n"), game.log).to.match(cause);
      expect(whoSaid(game, "init")).not.to.include(name);
    });
  }

  it("names a cycle and a missing dependency, and starts those mods all the same", () => {
    expect(game.printed("cycle-b.dll")[0]).to.include("cycle: cycle-a.dll -> cycle-b.dll -> cycle-a.dll");
    expect(game.printed("lonely.dll")[0]).to.include("warning: it depends on absent");
    expect(whoSaid(game, "ready")).to.have.members(["cycle-a.dll", "cycle-b.dll", "lonely.dll", "sound.dll"]);
  });

  it("unloads a mod whose init fails, with its hook, its service and its subscription", () => {
    expect(game.printed("failing.dll")).to.deep.equal([
      "init",
      "error: not loaded: its chumod_init returned 7",
    ]);
    expect(isLoaded(launch, "failing.dll")).to.equal(false);
    expect(traces(launch)).to.deep.equal([25]);
    expect(game.printed("sound.dll")).to.include.members(["there is no service", "heard news"]);
  });
});
