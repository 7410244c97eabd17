import { utimesSync } from "node:fs";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { writeFiles, zipFiles } from "../../../src/game/sample/game-files.js";
import { Downloads, modFiles, modZip } from "../../support/downloads.js";
import { chumodImage, duskFile } from "../../support/native-images.js";
import { statuses, temporaryFolder } from "../../support/workspace.js";

const [OLD, NEW] = ["Double 1.0.0 x2", "Double 1.10.0 x2"];
const NEWER = { version: "1.10.0" };

describe("two copies of a mod", () => {
  const NAMES = [
    "Double (1).zip",
    "double.zip",
    "Double.zip",
    "Double-12-1-0-1700000000.zip",
    "Double v1.10 (2).zip",
    "Double_1_10.zip",
    "double_4f2a9.zip",
    "Double-main.zip",
    "Double - Copy.zip",
  ];
  for (const name of NAMES) {
    for (const inner of ["Double/", ""]) {
      it(`run once, as the newer: a folder and ${name} ${inner ? "with" : "without"} a folder inside`, async () => {
        const game = new Downloads({ ...modFiles("Double/"), [name]: modZip(inner, NEWER) });
        expect(await game.outcome()).to.deep.equal([NEW]);
      });
    }
  }

  for (const [title, files] of Object.entries({
    "whatever the archive is called": { "a.zip": modZip("Double/", NEWER), "z.zip": modZip("Double/") },
    "in folders named for their versions": { ...modFiles("Double-1.0/"), ...modFiles("Double-1.10/", NEWER) },
    "by their id alone": {
      ...modFiles("a/", { title: "Old title", manifest: 'id = "dd"' }),
      ...modFiles("b/", { ...NEWER, manifest: 'id = "DD"' }),
    },
    "where only the update has an id": {
      ...modFiles("Double/"),
      "b.zip": modZip("Double/", { ...NEWER, manifest: 'id = "dd"' }),
    },
  }))
    it(`are known ${title}`, async () => expect(await new Downloads(files).outcome()).to.deep.equal([NEW]));

  it("leave the older skipped, naming the one that ran", async () => {
    const { mods } = await new Downloads({
      ...modFiles("Double/", NEWER),
      "old.zip": modZip("Double/"),
    }).run();
    expect(mods[1]).to.include({ name: "old", status: "skipped" });
    expect(mods[1].error).to.include("copy of Double (version 1.10.0)").and.include("delete old.zip");
  });

  it("let the older run where the newer is for another game", async () => {
    const newer = modZip("Double/", { ...NEWER, manifest: 'requires_game = ["Vol1"]' });
    expect(await new Downloads({ ...modFiles("Double/"), "b.zip": newer }).outcome()).to.deep.equal([OLD]);
  });

  for (const [older, newer] of [
    ["double_9f3a1", "double_1c2d3"],
    ["Double-9f3a1bc", "Double-1c2d3ef"],
    ["double_v1.0", "double_v1.0_fixed"],
  ]) {
    it(`go by the day of the download, where the version was not raised: ${newer}`, async () => {
      const game = new Downloads({
        [`${older}.zip`]: modZip("Double/"),
        [`${newer}.zip`]: modZip("Double/"),
      });
      utimesSync(game.path("mods", `${older}.zip`), 1e9, 1e9);
      expect(statuses(await game.run())).to.deep.equal({ [older]: "skipped", [newer]: "ok" });
    });
  }

  it("include one whose spaces GitHub has turned into dots", async () => {
    const game = new Downloads({
      "Mr. Double v1.0.zip": modZip(""),
      "Mr.Double.v1.1.zip": modZip("", NEWER),
    });
    expect(statuses(await game.run())).to.deep.equal({
      "Mr. Double v1.0": "skipped",
      "Mr.Double.v1.1": "ok",
    });
  });

  it("include native mods", async () => {
    const game = new Downloads({ "camera.dll": chumodImage(), "camera (1).dll": chumodImage() });
    expect(statuses(await game.run())).to.deep.equal({ "camera (1).dll": "ok", "camera.dll": "skipped" });
  });
});

describe("mods that only look alike", () => {
  for (const [title, files] of Object.entries({
    "share an inner folder": { "a.zip": modZip("_build/"), "b.zip": modZip("_build/", { title: "Other" }) },
    "are numbered": { ...modFiles("Pack 1/"), ...modFiles("Pack 2/", NEWER) },
    "are numbered archives": { "Pack 1.zip": modZip(""), "Pack 2.zip": modZip("") },
    "have different ids": {
      "a.zip": modZip("Double/", { manifest: 'id = "a"' }),
      "b.zip": modZip("Double/", { manifest: 'id = "b"' }),
    },
  })) {
    it(`both run, with no warning, where they ${title}`, async () => {
      const { mods, warnings } = await new Downloads(files).run();
      expect([mods.map((mod) => mod.status), warnings]).to.deep.equal([["ok", "ok"], []]);
    });
  }

  for (const [title, files] of Object.entries({
    "one folder name and two titles": {
      ...modFiles("Double/"),
      "b.zip": modZip("Double/", { title: "Twice" }),
    },
    "one title and two folder names": { ...modFiles("Double/"), ...modFiles("DD/", NEWER) },
    "one title, and GitHub's owner before the folder's name": {
      ...modFiles("Double/"),
      "b.zip": modZip("someone-Double-3f2a9c1/"),
    },
    "options of one download": {
      "a.zip": zipFiles({ ...modFiles("Easy/Double/"), ...modFiles("Hard/Double/") }),
    },
  })) {
    it(`both run, with a warning, in doubt: ${title}`, async () => {
      const outcome = await new Downloads(files).outcome();
      expect(outcome).to.have.length(3);
      expect(outcome[2]).to.include("may be copies of one mod");
    });
  }
});

describe("a download", () => {
  for (const [title, files] of Object.entries({
    "with mods/ inside": { "d.zip": modZip("mods/Double/") },
    "with exe/mods/ and a readme inside": {
      "d.zip": zipFiles({ ...modFiles("exe/mods/Double/"), "a.txt": "" }),
    },
    "that is three folders too deep": modFiles("d/a/b/Double/"),
    "that is a zip in a zip": { "d.zip": zipFiles({ "files/Double.zip": modZip("Double/") }) },
    "that is a zip in a folder": { "d/Double.zip": modZip("") },
  })) {
    it(`${title} loads under its own name`, async () => {
      const { mods } = await new Downloads(files).run();
      expect(mods.map(({ name, log }) => [name, ...log])).to.deep.equal([["d", OLD]]);
    });
  }

  it("with a folder for each volume gives a mod for each", async () => {
    const forVolume = (volume) =>
      modFiles(`Font/${volume}/Font/`, { manifest: `requires_game = ["${volume}"]` });
    const report = await new Downloads({
      "Font-2.0.zip": zipFiles({ ...forVolume("Vol1"), ...forVolume("Vol2") }),
    }).run();
    expect(statuses(report)).to.deep.equal({ "Font-2.0 - Vol1": "skipped", "Font-2.0 - Vol2": "ok" });
    expect(report.warnings).to.deep.equal([]);
  });

  it("with native mods gives each its file's name, and leaves their libraries alone", async () => {
    const game = new Downloads({
      "a.zip": zipFiles({ "mods/camera.dll": chumodImage(), "dxgi.dll": chumodImage(), "readme.txt": "" }),
      "b.zip": zipFiles({ "hud.dusk": duskFile() }),
    });
    expect(statuses(await game.run())).to.deep.equal({ "camera.dll": "ok", "hud.dusk": "ok" });
  });

  it("that holds itself over and over is given up on", async () => {
    let zip = modZip("Double/");
    for (let depth = 0; depth < 10; depth++) zip = zipFiles({ "a.zip": zip, "b.zip": zip });
    expect(statuses(await new Downloads({ "d.zip": zip }).run())).to.deep.equal({ d: "failed" });
  });

  it("that a browser has not finished says so, and fails nothing", async () => {
    const [{ status, error }] = (await new Downloads({ "Double.zip.crdownload": "PK" }).run()).mods;
    expect(status).to.equal("skipped");
    expect(error).to.match(/download/);
  });

  it("finds its files by the folder name that its author gave", async () => {
    const files = {
      ...modFiles("Double/"),
      "Double/init.lua": `print(io.open("mods/Double/x"):read("a"))`,
      "Double/x": "found",
    };
    expect(await new Downloads({ "Double-1.0.zip": zipFiles(files) }).outcome()).to.deep.equal(["found"]);
  });

  for (const needed of ["Double", "dd", "double-1.0", "Double-0.9", "Double >= 1"]) {
    it(`is found by depends = ["${needed}"]`, async () => {
      const game = new Downloads({ "Double-1.0.zip": modZip("Double/", { manifest: 'id = "dd"' }) });
      game.mod("A", "print('A')", { manifest: `depends = ["${needed}"]` });
      expect(await game.outcome()).to.deep.equal([OLD, "A"]);
    });
  }
});

describe("what Vortex leaves", () => {
  const MARKER = "__folder_managed_by_vortex";

  it("is no mod where it is only its marker", async () => {
    expect((await new Downloads({ [`a/${MARKER}`]: "", [`b/c/${MARKER}`]: "" }).run()).mods).to.deep.equal(
      [],
    );
  });

  it("loads where every file is a link, and leads no further", async () => {
    const staging = temporaryFolder();
    const init = `print(require("lib.x"), (io.open("mods/Double/out")))`;
    const files = { ...modFiles(""), "init.lua": init, "lib/x.lua": "return 'found'" };
    writeFiles(join(staging, "Double"), files);
    writeFiles(staging, { secret: "" });
    const game = new Downloads({ [`Double/${MARKER}`]: "" });
    mkdirSync(game.path("mods/Double/lib"));
    for (const name of Object.keys(files))
      symlinkSync(join(staging, "Double", name), game.path("mods/Double", name));
    symlinkSync(join(staging, "secret"), game.path("mods/Double/out"));
    expect(await game.outcome()).to.deep.equal(["found\tnil"]);
  });
});
