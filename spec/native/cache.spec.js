import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { u32s } from "../../src/base/bytes.js";
import { crc32 } from "../../src/base/crc32.js";
import { modZip } from "../support/downloads.js";
import { addObservingMods, CHANGES } from "../support/staleness.js";
import {
  filesUnder,
  OPEN_ARCHIVE,
  romOf,
  setHitPoints,
  until,
  WineGame,
  withDll,
} from "../support/wine-game.js";
import { patchRom } from "../support/workspace.js";

/** Plays, checks that the ROM is modded, and says whether the launch did without a host. */
async function playsWarm(game, ...steps) {
  const launch = await game.play(["start", OPEN_ARCHIVE, ...steps]);
  expect(romOf(launch.one("open"))[0], game.log).to.equal(65);
  return game.log.includes("no host was started");
}

describe("the cache in the game", () => {
  it("applies the stored plan without node.exe, and logs what the mods printed then", async () => {
    const game = new WineGame().mod("m", `print("hello") ${patchRom(0, "A")}`);
    expect(await playsWarm(game)).to.equal(false);
    expect(await playsWarm(game.remove("jackin/node.exe"))).to.equal(true);
    expect(game.printed("m")).to.deep.equal(["hello"]);
  });

  it("unpacks nothing and starts no host for 200 archives that have not changed", async () => {
    const game = new WineGame();
    for (let index = 0; index < 200; index++)
      game.write({ [`mods/m${index}.zip`]: modZip(`m${index}/`, { title: `Mod ${index}` }) });
    expect(await playsWarm(game.mod("z", patchRom(0, "A")))).to.equal(false);
    const cached = () =>
      filesUnder(game.cache).map((name) => [name, fs.statSync(join(game.cache, name)).ino]);
    const before = cached();
    expect(await playsWarm(game.remove("jackin/node.exe"))).to.equal(true);
    expect(cached()).to.have.length.above(400).and.deep.equal(before);
    expect(game.printed("m199")).to.deep.equal(["Mod 199 1.0.0 x2"]);
  });

  it("is stale after no change that a mod can see, nor after an update of jackin", async () => {
    const game = addObservingMods(new WineGame());
    const update = () =>
      game.write({ "jackin/dist/host.cjs": fs.readFileSync(game.path("jackin/dist/host.cjs")) });
    await playsWarm(game);
    for (const [what, change] of Object.entries({ ...CHANGES, "an update": update })) {
      expect(await playsWarm(game), `before ${what}\n${game.log}`).to.equal(true);
      change(game);
      expect(await playsWarm(game), `after ${what}`).to.equal(false);
    }
  });

  it("sees an edit among many small files, whose stamps the injector supplied", async () => {
    const names = Array.from({ length: 30 }, (_, index) => `many/${index + 10}`);
    const readAll = `for i = 10, 39 do io.write(chaudloader.read_mod_file("many/" .. i):to_string()) end
      chaudloader.modfiles.get_file_metadata("many/39") ${patchRom(0, "A")}`;
    const game = new WineGame().mod("m", readAll, {
      files: Object.fromEntries(names.map((name) => [name, "a"])),
    });
    // Only files that have lain still for a while are taken on a listing's word.
    await sleep(2200);
    expect([await playsWarm(game), await playsWarm(game)]).to.deep.equal([false, true]);
    fs.writeFileSync(game.path("mods/m/many/38"), "b");
    expect(await playsWarm(game)).to.equal(false);
    expect(game.printed("m")).to.deep.equal([`${"a".repeat(28)}ba`]);
  });

  it("survives its plan or an archive being truncated", async () => {
    const game = new WineGame().mod("m", patchRom(0, "A"));
    await playsWarm(game);
    const files = filesUnder(game.cache).filter((name) => /^files.\w+$|\.plan$/.test(name));
    expect(files).to.have.length(2);
    for (const name of files) {
      fs.truncateSync(join(game.cache, name), 50);
      expect(await playsWarm(game), name).to.equal(false);
    }
  });

  it("applies no plan that is garbled, or whole but of another version or layout", async () => {
    const game = new WineGame().mod("m", `print("hello") ${patchRom(0, "A")}`);
    await playsWarm(game);
    const path = join(
      game.cache,
      filesUnder(game.cache).find((name) => name.endsWith(".plan")),
    );
    const summed = (...parts) => Buffer.concat([u32s([crc32(Buffer.concat(parts))]), ...parts]);
    const HARMS = {
      garbled: (bytes) => Buffer.from(bytes.toString("latin1").replace("hello", "jello"), "latin1"),
      "of another version": (bytes) => summed(u32s([1]), bytes.subarray(8)),
      "of another layout": (bytes) => summed(bytes.subarray(4, -1)),
    };
    for (const [harm, change] of Object.entries(HARMS)) {
      fs.writeFileSync(path, change(fs.readFileSync(path)));
      expect(await playsWarm(game), harm).to.equal(false);
    }
    fs.writeFileSync(path, summed(fs.readFileSync(path).subarray(4)));
    expect(await playsWarm(game), "unharmed").to.equal(true);
  });

  it("replays the other mods beside a Lua DLL, and says why each one that runs does", async () => {
    const game = new WineGame()
      .mod("dll", 'require("patch")', withDll("patch"))
      .mod("m", `print("hello") ${patchRom(0, "A")}`)
      .mod("n", patchRom(1, "B"));
    const reasons = async () => {
      const launch = await game.play(["start", OPEN_ARCHIVE, "hit-points"]);
      expect([
        String(romOf(launch.one("open")).subarray(0, 2)),
        launch.one("hit-points").value,
      ]).to.deep.equal(["AB", 555]);
      expect(game.printed("m")).to.deep.equal(["hello"]);
      return Array.from(game.log.matchAll(/^the mod (\w+) runs, because (?:.*\\)?(.*)/gm), (match) =>
        match.slice(1).join(": "),
      );
    };
    expect(await reasons()).to.have.length(3);
    expect(await reasons()).to.deep.equal([]);
    game.write({ "mods/n/init.lua": `${patchRom(1, "B")} -- edited` });
    expect(await reasons()).to.deep.equal(["dll: it loads a DLL", "n: init.lua has changed"]);
    for (const name of filesUnder(game.cache).filter((file) => file.startsWith("effects")))
      fs.truncateSync(join(game.cache, name), 5);
    game.mod("new", "");
    expect(await reasons()).to.include("m: the cache has lost its last run");
  });

  it("keeps the compiled code of a host that is killed with the game", async () => {
    const game = new WineGame().mod("dll", 'require("patch")', withDll("patch"));
    const launch = game.start(["frames"]);
    const code = join(game.cache, "code");
    const isKept = () => fs.existsSync(code) && fs.readdirSync(code, { recursive: true }).length > 1;
    await game.logs("the mods are applied");
    await until(isKept, "the code is kept").finally(() => game.write({ quit: "" }));
    await launch.finished();
    await game.play(["start"]);
    expect(game.statuses).to.deep.equal({ dll: "ok" });
  });

  it("prunes the compiled code of an earlier Node, and not that of its own", async () => {
    const game = new WineGame().mod("m", patchRom(0, "A"));
    const code = join(game.cache, "code");
    fs.mkdirSync(game.cache, { recursive: true });
    await game.play(["start"]);
    const [own] = fs.readdirSync(code);
    const earlier = join(code, own.replace(/^v\d+/, "v1"));
    fs.mkdirSync(earlier);
    fs.writeFileSync(join(code, own, "witness"), "");
    game.remove("jackin.log").mod("m", patchRom(0, "B"));
    const launch = game.start(["frames"], { JACKIN_CACHE_LIMIT_MIB: "0" });
    await game.logs("the mods are applied");
    await until(() => game.hosts().length === 0, "the host ends").finally(() => game.write({ quit: "" }));
    await launch.finished();
    expect([fs.existsSync(earlier), fs.existsSync(join(code, own, "witness"))]).to.deep.equal([false, true]);
  });

  it("starts the host while the game starts, only if it is needed, and runs no mod before the window", async () => {
    const game = new WineGame().mod("m", `print("ran") ${patchRom(0, "A")}`);
    const launch = game.start([["wait-for", "go"], "start", OPEN_ARCHIVE]);
    await game.logs("started the host beside the game");
    expect([game.hosts().length, game.printed("m")]).to.deep.equal([1, []]);
    game.write({ go: "" });
    expect(romOf((await launch.finished()).one("open"))[0]).to.equal(65);
    await game.play([["sleep", 300], "start"]);
    expect(game.log).to.include("no host was started").and.not.include("started the host beside");
  });

  it("leaves no host behind where the game ends before its window, as when it restarts through Steam", async () => {
    const game = new WineGame().mod("m", "");
    for (const pause of [0, 5, 10, 20, 40, 300]) {
      const launch = game.remove("jackin.log").start([["sleep", pause]]);
      // Any program that exits while one of its threads starts a process may hang in Wine, whose server then kills it.
      expect((await launch.exit).status).to.be.oneOf([0, "SIGKILL"]);
      expect(game.log).to.include("the game has exited");
      expect(launch.all("error")).to.deep.equal([]);
    }
    expect(game.log).to.include("started the host beside the game");
    await until(() => game.hosts().length === 0, "the host has ended");
  });

  it("reruns a mod that writes memory by the clock, says why, and reuses its archive", async () => {
    const game = new WineGame().mod("m", `${setHitPoints(5)} os.time() ${patchRom(0, "A")}`, {
      unsafe: true,
    });
    const builtAt = () =>
      filesUnder(join(game.cache, "files"))
        .filter((name) => !name.endsWith(".seal"))
        .map((name) => fs.statSync(join(game.cache, "files", name)).mtimeMs);
    await playsWarm(game);
    const first = builtAt();
    expect((await game.play(["start", "hit-points"])).one("hit-points").value).to.equal(5);
    expect(game.log).to.include("run again at the next launch, because m reads the clock");
    expect(builtAt()).to.have.length(1).and.deep.equal(first);
  });
});
