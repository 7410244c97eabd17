import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { zipSync } from "fflate";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { addDownload } from "../../../src/player/manager/add-download.js";
import { statuses, temporaryFolder, Workspace } from "../../support/workspace.js";

const filesOf = (version) => ({
  "Mod/info.toml": Buffer.from(`title = "Mod"\nversion = "${version}"\n`),
  "Mod/init.lua": Buffer.from(""),
});

function download(files, name = Object.keys(files)[0].split("/")[0]) {
  const folder = temporaryFolder();
  writeFiles(folder, files);
  return join(folder, name);
}

describe("adding a download", () => {
  let game;
  beforeEach(() => (game = new Workspace().mod("old", "")));
  const add = (path) => addDownload(path, game.path("mods"), temporaryFolder);
  const present = () => readdirSync(game.path("mods")).sort();
  const running = async () =>
    (await game.run()).mods.filter(({ status }) => status === "ok").map(({ version }) => version);

  it("copies an archive, once", async () => {
    const path = download({ "ロック.zip": zipSync(filesOf("2.0.0")) });
    expect([add(path), add(path)]).to.deep.equal(
      [false, true].map((wasThere) => ({ name: "ロック.zip", wasThere })),
    );
    expect(present()).to.deep.equal(["old", "ロック.zip"]);
    expect(statuses(await game.run())).to.deep.equal({ old: "ok", ロック: "ok" });
  });

  it("keeps an archive of the same name in any letter case, and the newer of the two runs", async () => {
    const first = Buffer.from(zipSync(filesOf("2.0.0")));
    game.write({ "mods/MOD.zip": first });
    expect(add(download({ "Mod.zip": zipSync(filesOf("3.0.0")) })).name).to.equal("Mod (1).zip");
    expect(readFileSync(game.path("mods/MOD.zip"))).to.deep.equal(first);
    expect(await running()).to.have.members(["1.0.0", "3.0.0"]);
  });

  it("does the same with folders", async () => {
    add(download(filesOf("2.0.0")));
    add(download(filesOf("3.0.0")));
    expect(present()).to.deep.equal(["Mod", "Mod (1)", "old"]);
    expect(await running()).to.have.members(["1.0.0", "3.0.0"]);
  });

  it("leaves alone what was dragged from the mods folder", () => {
    expect(add(game.path("mods/old"))).to.deep.equal({ name: "old", wasThere: true });
  });

  const REFUSED = {
    "a file that is no mod": [() => download({ "a.txt": "" }), /a\.txt: it is no mod/],
    "a folder with no mod": [() => download({ "Photos/a.png": "" }), /Photos: it holds no mod/],
    "an unfinished download": [() => download({ "a.zip.part": "" }), /has not finished/],
    "a file that has gone": [() => join(temporaryFolder(), "a.zip"), /a\.zip: no such file/],
    "the game's folder": [() => game.exe, /holds the mods folder itself/],
    "a folder with a link in it": [
      () => {
        const path = download(filesOf("2.0.0"));
        symlinkSync(download({ secret: "" }), join(path, "z"));
        return path;
      },
      /is a link/,
    ],
  };
  for (const [what, [make, message]] of Object.entries(REFUSED)) {
    it(`refuses ${what}, and leaves nothing behind`, () => {
      expect(() => add(make())).to.throw(message);
      expect(present()).to.deep.equal(["old"]);
    });
  }

  it("refuses a second DLL of one name, which would run beside the first", () => {
    game.write({ "mods/a.dll": "1" });
    expect(() => add(download({ "a.dll": "2" }))).to.throw("take that out first");
  });
});
