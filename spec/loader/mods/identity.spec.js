// Which mod is which, as players rename, unpack, copy and replace them.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { expect } from "chai";
import { listMods, setModsEnabled } from "../../../src/index.js";
import { counterFiles, counterZip, PlayersMods } from "../../support/counting-mods.js";
import { FakeInjector } from "../../support/fake-injector.js";
import { pressPlay } from "../../support/manager.js";
import { chumodImage } from "../../support/native-images.js";
import { statuses } from "../../support/workspace.js";

const NEWER = { version: "1.1.0" };
const SHIPPED = { files: { "save.txt": "0" } };
const textOf = (game, name) => readFileSync(game.path("mods", name), "utf8");

describe("a mod's saved files", () => {
  for (const [title, options, start] of [
    ["it makes", {}, ""],
    ["it ships", SHIPPED, "0"],
  ]) {
    for (const isZipKept of [true, false])
      it(`that ${title} follow it when its zip is unpacked and ${isZipKept ? "kept" : "deleted"}`, async () => {
        const game = await new PlayersMods({ "Foo.zip": counterZip("Foo/", "Foo", options) }).play(2);
        game.unpack("Foo.zip");
        if (!isZipKept) game.replace("Foo.zip", {});
        expect(await game.outcome()).to.deep.equal([`Foo 0 ${start}fff`]);
        expect(textOf(game, "Foo/save.txt")).to.equal(`${start}fff`);
      });

    it(`that ${title} follow it from a folder to a zip and back`, async () => {
      const game = await new PlayersMods(counterFiles("Foo/", "Foo", options)).play(2);
      game.add({ "Foo-1.1.zip": counterZip("Foo/", "Foo", { ...options, ...NEWER }) });
      expect(await game.outcome()).to.deep.equal([`Foo 0 ${start}fff`]);
      expect(await game.replace("Foo-1.1.zip", {}).outcome()).to.deep.equal([`Foo 0 ${start}ffff`]);
    });

    it(`that ${title} outlast a folder that is deleted for its update`, async () => {
      const game = await new PlayersMods(counterFiles("Foo-1.0/", "Foo", options)).play(2);
      game.replace("Foo-1.0", counterFiles("Foo-1.1/", "Foo", { ...options, ...NEWER }));
      expect(await game.outcome()).to.deep.equal([`Foo 0 ${start}fff`]);
    });
  }

  for (const [form, update] of Object.entries({
    zip: { "Foo-1.1.zip": counterZip("Foo/", "Foo", NEWER) },
    folder: counterFiles("Foo-1.1/", "Foo", NEWER),
  }))
    it(`that another loader saved in its folder reach a ${form} beside it, and nobody is told to delete them`, async () => {
      const game = new PlayersMods({ ...counterFiles("Foo/", "Foo"), "Foo/save.txt": "ff", ...update });
      const [old, newer] = (await game.run()).mods;
      expect(old.error).to.equal("it is a copy of Foo-1.1 (version 1.1.0), which runs in its place");
      expect(newer.log).to.deep.equal(["Foo 0 fff"]);
      expect(await game.replace("Foo", {}).outcome()).to.deep.equal(["Foo 0 ffff"]);
    });

  it("are what decides whether a folder may be deleted", async () => {
    const remedyWith = async (files) => {
      const update = counterZip("Foo/", "Foo", { ...NEWER, files: { "data/a": "same" } });
      const game = new PlayersMods({ ...counterFiles("Foo/", "Foo", { files }), "Foo-1.1.zip": update });
      return (await game.run()).mods[0].error.split("; ")[1];
    };
    expect(await remedyWith({ "data/a": "same" })).to.equal("you may delete Foo");
    expect(await remedyWith({ "data/a": "saved over" })).to.equal(undefined);
  });

  it("do not come back from an older copy once the mod has removed them", async () => {
    const init = 'print(os.remove(chaudloader.MOD_ENV.path .. "/flag") == true)';
    const update = counterZip("Foo/", "Foo", { ...NEWER, files: { "init.lua": init } });
    const game = new PlayersMods({ ...counterFiles("Foo/", "Foo"), "Foo/flag": "", "Foo-1.1.zip": update });
    expect([await game.outcome(), await game.outcome()]).to.deep.equal([["true"], ["false"]]);
  });

  it("are the player's to edit and to delete in an unpacked mod's folder", async () => {
    const game = await new PlayersMods(counterFiles("Foo/", "Foo")).play(2);
    expect(await game.add({ "Foo/save.txt": "edited " }).outcome()).to.deep.equal(["Foo 0 edited f"]);
    expect(await game.replace("Foo/save.txt", {}).outcome()).to.deep.equal(["Foo 0 f"]);
    game.add({ "Foo/save.txt": "again ", "Foo-1.1.zip": counterZip("Foo/", "Foo", NEWER) });
    expect(await game.outcome()).to.deep.equal(["Foo 0 again f"]);
  });

  it("lose nothing where a folder and a zip have each saved their own, and the later counts", async () => {
    const game = new PlayersMods({
      ...counterFiles("Foo/", "Foo"),
      "Foo/save.txt": "later ",
      "config/Foo.saved/save.txt": "earlier",
    });
    const inAnHour = Date.now() / 1000 + 3600;
    utimesSync(game.path("mods/Foo/save.txt"), inAnHour, inAnHour);
    expect(await game.outcome()).to.deep.equal(["Foo 0 later f"]);
    expect(textOf(game, "config/Foo.saved/.jackin/replaced/save.txt")).to.equal("earlier");
  });

  it("are the folder's where its zip does not ship them, however soon they were saved", async () => {
    const game = new PlayersMods({
      "Foo.zip": counterZip("Foo/", "Foo"),
      "config/Foo.saved/save.txt": "old",
    });
    utimesSync(game.path("mods/config/Foo.saved/save.txt"), 1e9, 1e9);
    game.unpack("Foo.zip").add({ "Foo/save.txt": "later " });
    expect(await game.outcome()).to.deep.equal(["Foo 0 later f"]);
  });

  it("never change an unpacked copy's rights or code", async () => {
    const saved = { "config/Foo.saved/info.toml": "unsafe = true", "config/Foo.saved/a.dll": "" };
    const game = await new PlayersMods({ ...counterFiles("Foo/", "Foo"), ...saved }).play();
    expect(readdirSync(game.path("mods/Foo"))).to.have.members(["info.toml", "init.lua", "save.txt"]);
    expect(textOf(game, "Foo/info.toml")).to.not.include("unsafe");
  });
});

describe("a mod's settings and saves stay its own", () => {
  const played = (name, download) =>
    new PlayersMods({ ...download, [`config/${name}.toml`]: "level = 7" }).play(2);

  for (const inner of ["Foo/", ""]) {
    it(`when its zip ${inner ? "with" : "without"} a folder is renamed and another takes the name`, async () => {
      const game = await played("release", { "release.zip": counterZip(inner, "Foo") });
      game.rename("release.zip", "a.zip").add({ "release.zip": counterZip(inner && "Bar/", "Bar") });
      expect(await game.outcome()).to.deep.equal(["Foo 7 fff", "Bar 0 b"]);
      pressPlay(game, { release: { settings: [["level", "3"]] } });
      expect(await game.outcome()).to.deep.equal(["Foo 7 ffff", "Bar 3 bb"]);
    });

    it(`when another zip ${inner ? "with" : "without"} a folder is saved over it, and it comes back`, async () => {
      const game = await played("download", { "download.zip": counterZip(inner, "Foo") });
      game.add({ "download.zip": counterZip(inner && "Bar/", "Bar") });
      expect(await game.outcome()).to.deep.equal(["Bar 0 b"]);
      game.add({ "z.zip": counterZip(inner, "Foo") });
      expect(await game.outcome()).to.deep.equal(["Bar 0 bb", "Foo 7 fff"]);
    });
  }

  it("when its folder is renamed", async () => {
    const game = (await played("Foo", counterFiles("Foo/", "Foo"))).rename("Foo", "01 first");
    expect(await game.outcome()).to.deep.equal(["Foo 7 fff"]);
  });

  it("when a native mod is renamed and another takes the name", async () => {
    const game = new PlayersMods({
      "cam.dll": chumodImage(),
      "config/cam.ini": "[own]",
      "config/cam.toml": "a = 1",
    });
    await new FakeInjector(game.write({ "chaudloader.toml": "[jackin]\nlauncher = false" })).launch();
    game.rename("cam.dll", "eye.dll").add({ "cam.dll": chumodImage({ exports: ["chumod_init", "other"] }) });
    const { plan } = await new FakeInjector(game).launch();
    const tables = plan.native.map(({ name, toml }) => [name, toml.length]);
    expect(tables).to.deep.equal([
      ["cam.dll", 0],
      ["eye.dll", 1],
    ]);
    expect([existsSync(game.path("mods/config/cam.ini")), textOf(game, "config/eye.ini")]).to.deep.equal([
      false,
      "[own]",
    ]);
  });

  it("when another has taken its name and jackin-mods.json is then damaged", async () => {
    const game = await played("release", { "release.zip": counterZip("Foo/", "Foo") });
    pressPlay(game.rename("release.zip", "a.zip").add({ "release.zip": counterZip("Bar/", "Bar") }));
    game.write({ "jackin-mods.json": Buffer.alloc(100) });
    expect(await game.outcome()).to.deep.equal(["Foo 7 fff", "Bar 0 b"]);
  });

  it("when two mods swap names", async () => {
    const game = await played("a", { "a.zip": counterZip("", "Foo"), "b.zip": counterZip("", "Bar") });
    game.rename("a.zip", "c.zip").rename("b.zip", "a.zip").rename("c.zip", "b.zip");
    expect(await game.outcome()).to.deep.equal(["Bar 0 bbb", "Foo 7 fff"]);
  });

  it("when another's id is its former name", async () => {
    const game = (await played("old", { "old.zip": counterZip("Foo/", "Foo") })).rename("old.zip", "new.zip");
    game.add({ "Bar.zip": counterZip("Bar/", "Bar", { manifest: 'id = "old"' }) });
    expect(await game.outcome()).to.deep.equal(["Bar 0 b", "Foo 7 fff"]);
  });

  it("when another claims its id, while it is there and after it has gone", async () => {
    const manifest = 'id = "foo"';
    const game = await played("Foo", { "Foo.zip": counterZip("Foo/", "Foo", { manifest }) });
    game.add({ "Bar.zip": counterZip("Bar/", "Bar", { manifest, version: "9.0.0" }) });
    expect(await game.outcome()).to.deep.equal(["Bar 0 b"]);
    await setModsEnabled(["Bar"], false, { game: game.exe });
    expect(await game.outcome()).to.deep.equal(["Foo 7 fff"]);
    rmSync(game.path("chaudloader.toml"));
    await game.replace("Foo.zip", {}).replace("Bar.zip", {}).play();
    game.add({ "Quux.zip": counterZip("Quux/", "Quux", { manifest, version: "10.0.0" }) });
    expect(await game.outcome()).to.deep.equal(["Quux 0 q"]);
  });

  const by = (author) => `id = "foo"\nauthors = ["${author}"]`;
  for (const [title, name, first, stranger, hasItsId] of [
    [
      "its id and other authors",
      "Foo",
      { "Foo.zip": counterZip("Foo/", "Foo", { manifest: by("Lan") }) },
      { "Bar.zip": counterZip("Bar/", "Bar", { manifest: by("Chaud"), ...NEWER }) },
      true,
    ],
    [
      "its folder's name",
      "a",
      { "a.zip": counterZip("BN6/", "Foo") },
      { "b.zip": counterZip("BN6/", "Bar", NEWER) },
    ],
    ["a name that says nothing", "release", counterFiles("release/", "Foo"), counterFiles("release/", "Bar")],
  ])
    it(`when a stranger with ${title} takes its place, and it comes back`, async () => {
      const game = await played(name, first);
      const download = Object.keys(first)[0].split("/")[0];
      game.rename(download, "../away").add(stranger);
      expect(await game.outcome()).to.deep.equal(["Bar 0 b"]);
      game.rename("../away", download.replace(name, "z"));
      const printed = (await game.outcome()).slice(0, 2);
      // Of two mods with one id, the older runs only without the newer.
      if (hasItsId) printed.push(...(await game.replace("Bar.zip", {}).outcome()));
      expect(printed).to.deep.equal(["Bar 0 bb", "Foo 7 fff"]);
    });

  it("when an update has another title and the same folder", async () => {
    const game = await played("Foo-1.0", { "Foo-1.0.zip": counterZip("Foo/", "Foo") });
    game.replace("Foo-1.0.zip", { "Foo-1.1.zip": counterZip("Foo/", "Deluxe", NEWER) });
    expect(await game.outcome()).to.deep.equal(["Deluxe 7 ffd"]);
  });

  it("and it still runs, when it comes back after another has had its folder", async () => {
    const game = await new PlayersMods(counterFiles("Foo/", "Foo")).play();
    await game.rename("Foo", "../away").add(counterFiles("Foo/", "Bar")).play();
    expect(statuses(await game.rename("../away", "z").run())).to.deep.equal({ Foo: "ok", z: "ok" });
  });

  it("when an update with its id and a longer title is put beside it", async () => {
    const manifest = 'id = "x"';
    const game = await played("a", { "a.zip": counterZip("a/", "Foo", { manifest }) });
    game.add({ "b.zip": counterZip("b/", "Foo Deluxe", { manifest, ...NEWER }) });
    expect(await game.outcome()).to.deep.equal(["Foo Deluxe 7 fff"]);
  });

  it("when an update keeps nothing but its id", async () => {
    const manifest = 'id = "foo"';
    const game = await played("Foo", { "Foo.zip": counterZip("Foo/", "Foo", { manifest }) });
    game.replace("Foo.zip", { "x.zip": counterZip("Deluxe/", "Deluxe", { manifest, ...NEWER }) });
    expect(await game.outcome()).to.deep.equal(["Deluxe 7 ffd"]);
  });

  it("when its author gives it another title", async () => {
    const game = (await played("Foo", counterFiles("Foo/", "Foo"))).add(counterFiles("Foo/", "Deluxe"));
    expect(await game.outcome()).to.deep.equal(["Deluxe 7 ffd"]);
  });
});

describe("an update that shares only its id with the copy beside it", () => {
  const manifest = 'id = "foo"';
  const LISTED = 'enabled_mods = ["Foo"]';
  async function updated(config, more = "") {
    const game = new PlayersMods({ "Foo.zip": counterZip("Foo/", "Foo", { manifest }) });
    await game.write({ "chaudloader.toml": config }).play();
    return game.add({ "x.zip": counterZip("Deluxe/", "Deluxe", { manifest: manifest + more, ...NEWER }) });
  }

  for (const config of ["", LISTED]) {
    it(`runs in its place until it is turned off, with ${config || "no list"}`, async () => {
      const game = await updated(config);
      expect(statuses(await game.run())).to.deep.equal({ Foo: "skipped", x: "ok" });
      expect((await listMods({ game: game.exe })).mods[0]).to.include({ copyOf: "x" });
      await setModsEnabled(["x"], false, { game: game.exe });
      expect(await game.outcome()).to.deep.equal(["Foo 0 ff"]);
    });

    it(`keeps both ticks through the launcher, with ${config || "no list"}`, async () => {
      const game = pressPlay(await updated(config));
      expect(await game.outcome()).to.deep.equal(["Deluxe 0 d"]);
      expect(await pressPlay(game, { x: { enabled: false } }).outcome()).to.deep.equal(["Foo 0 ff"]);
    });
  }

  it("stays on once the other is deleted", async () => {
    const game = await (await updated(LISTED)).play();
    expect(statuses(await game.replace("Foo.zip", {}).run())).to.deep.equal({ x: "ok" });
  });

  it("meets a dependency on the other", async () => {
    const game = (await updated("")).add(counterFiles("a/", "Addon", { manifest: 'depends = ["Foo"]' }));
    expect(await game.outcome()).to.deep.equal(["Deluxe 0 d", "Addon 0 a"]);
  });

  it("leaves the other running while it waits for approval", async () => {
    const game = await updated(LISTED, "\nunsafe = true");
    expect(statuses(await game.run())).to.deep.equal({ Foo: "ok", x: "disabled" });
  });
});

describe("a name in the config that has passed to another mod", () => {
  it("keeps the first one on, and each can then be turned off by itself", async () => {
    const game = pressPlay(new PlayersMods({ "release.zip": counterZip("Foo/", "Foo") }));
    game.rename("release.zip", "a.zip").add({ "release.zip": counterZip("Bar/", "Bar") });
    expect(statuses(await game.run())).to.deep.equal({ a: "ok", release: "ok" });
    await setModsEnabled(["a"], false, { game: game.exe });
    expect(statuses(await game.run())).to.deep.equal({ a: "disabled", release: "ok" });
  });
});

describe("what a sync tool leaves beside a folder", () => {
  const withTwin = (game, name) =>
    cpSync(game.path("mods/Foo"), game.path("mods", name), { recursive: true });

  for (const name of [
    "Foo-LAPTOP-4F2K",
    "Foo 2",
    "Copy of Foo",
    "Foo (Lan's conflicted copy 2024-05-01)",
    "Foo.sync-conflict-20240501-AB3",
  ])
    it(`does not run, then or later: ${name}`, async () => {
      const game = await new PlayersMods(counterFiles("Foo/", "Foo")).play();
      withTwin(game, name);
      expect(statuses(await game.run())).to.deep.equal({ Foo: "ok", [name]: "skipped" });
      expect(await game.outcome()).to.deep.equal(["Foo 0 fff"]);
      rmSync(game.path("mods/Foo"), { recursive: true });
      expect(await game.outcome()).to.deep.equal(["Foo 0 ffff"]);
    });

  it("does not run where only Explorer's own files differ, which are not synced", async () => {
    const game = new PlayersMods(counterFiles("Foo/", "Foo"));
    withTwin(game, "Foo-LAPTOP-4F2K");
    game.add({ "Foo/desktop.ini": "", "Foo-LAPTOP-4F2K/Thumbs.db": "" });
    expect(await game.outcome()).to.deep.equal(["Foo 0 f"]);
  });

  it("is a mod of its own once it has been edited", async () => {
    const game = new PlayersMods({ ...counterFiles("Foo/", "Foo"), "config/Foo.toml": "level = 7" });
    withTwin(game, "Foo-hard");
    await game.play();
    expect(await game.add({ "Foo-hard/data.txt": "" }).outcome()).to.deep.equal(["Foo 7 ff", "Foo 0 f"]);
  });
});

describe("removed mods that a list still has", () => {
  it("take one line", async () => {
    const names = Array.from({ length: 24 }, (_, index) => `m${index}`);
    const game = new PlayersMods().write({ "chaudloader.toml": `enabled_mods = ${JSON.stringify(names)}` });
    expect(await game.outcome()).to.deep.equal([
      'enabled_mods lists "m0", "m1", "m2" and 21 more, which are not in the mods folder',
    ]);
  });
});

describe("a headless run", () => {
  it("writes nothing beside the game", async () => {
    const game = await new PlayersMods(counterFiles("Foo/", "Foo")).play();
    expect(existsSync(game.path("jackin-mods.json"))).to.equal(false);
  });
});
