import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { unzipSync } from "fflate";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { focusWindow, keyboard } from "../support/screen.js";
import { buildProject, buildTestMods, cmake, IMGUI, SDK_BUILD, STRICT } from "../support/sdk.js";
import { toWindowsPath, wine } from "../support/wine.js";
import { filesUnder, until, WineGame } from "../support/wine-game.js";
import { jackin, temporaryFolder } from "../support/workspace.js";

const BUILD_TIMEOUT_MS = 600_000;
/** For builds that are slow to optimise, and whose speed does not matter. */
const UNOPTIMISED = "-DCMAKE_CXX_FLAGS_RELEASE=-O0 -DNDEBUG";

function newProject(kind, name) {
  const folder = join(temporaryFolder(), name);
  const { status, stderr } = jackin(["new", folder, "--kind", kind]);
  expect(status, stderr).to.equal(0);
  const configure = (...options) => cmake("-S", folder, "-B", join(folder, "build"), "-GNinja", ...options);
  return {
    folder,
    configure,
    build(file) {
      configure();
      cmake("--build", join(folder, "build"));
      return readFileSync(join(folder, "mods", file));
    },
  };
}

async function playWith(file, bytes) {
  const game = new WineGame().write({ [`mods/${file}`]: bytes });
  await game.play(["start"]);
  return game;
}

describe("the SDK for native mods", function () {
  this.timeout(BUILD_TIMEOUT_MS);

  describe("jackin new", () => {
    it("writes a ChuMod that builds and runs", async () => {
      const game = await playWith("My-mod.dll", newProject("chumod", "My (mod)").build("My-mod.dll"));
      expect(game.printed("My-mod.dll"), game.log).to.deep.equal([
        `Jacked in to ${game.exeName}`,
        "Jacked out",
      ]);
    });

    it("writes a Dusk mod that builds and runs", async () => {
      const game = await playWith("test.dusk", newProject("dusk", "test").build("test.dusk"));
      expect(game.printed("test.dusk").join("\n"), game.log).to.match(
        /^Jacked in\nJacked out after \d+ frames$/,
      );
    });
  });

  describe("add_dusk_mod", () => {
    function drawingProject() {
      const project = newProject("dusk", "drawing");
      const path = join(project.folder, "CMakeLists.txt");
      writeFileSync(path, readFileSync(path, "utf8").replace("RES_DIR res", "RES_DIR res IMGUI"));
      return project;
    }

    it("packs again when a resource comes or goes", () => {
      const project = newProject("dusk", "with space");
      const packed = () =>
        Object.keys(unzipSync(project.build("with-space.dusk"))).filter((name) => !name.endsWith("/"));
      const always = ["mod.json", "with-space.dll", "res/greeting.txt"];
      expect(packed()).to.have.members(always);
      writeFiles(project.folder, { "res/deep/more.txt": "" });
      expect(packed()).to.have.members([...always, "res/deep/more.txt"]);
      rmSync(join(project.folder, "res/deep"), { recursive: true });
      expect(packed()).to.have.members(always);
    });

    it("unpacks Dear ImGui from its URL, and says what to do where that fails", () => {
      const [project, archive] = [drawingProject(), join(temporaryFolder(), "imgui.tar.gz")];
      const configure = () => project.configure(`-DJACKIN_IMGUI_URL=file://${archive}`);
      expect(configure).to.throw(/Cannot download .* Set JACKIN_IMGUI_DIR/);
      cmake("-E", "chdir", join(IMGUI, ".."), "cmake", "-E", "tar", "czf", archive, "imgui");
      configure();
      expect(existsSync(join(project.folder, "build/imgui-source/imgui.h"))).to.equal(true);
    });

    it("takes Dear ImGui with either line ending, and refuses any other change to it", () => {
      const [project, copy] = [drawingProject(), temporaryFolder()];
      for (const name of filesUnder(IMGUI))
        writeFiles(copy, { [name]: readFileSync(join(IMGUI, name), "utf8").replaceAll("\n", "\r\n") });
      project.configure(`-DJACKIN_IMGUI_DIR=${copy}`);
      writeFiles(copy, { "imconfig.h": "#define ImDrawIdx unsigned int" });
      expect(project.configure).to.throw("is not Dear ImGui 1.86");
    });
  });

  describe("the headers", () => {
    let built;
    before(() => (built = buildTestMods()));

    it("give hooks typed access to the arguments of methods, functions and addresses", async () => {
      const game = await playWith("typed.dusk", built("typed-hooks.dusk"));
      const lines = game.printed("typed.dusk");
      const errors = lines.filter((line) => line.startsWith("error: "));
      expect(
        lines.filter((line) => !errors.includes(line)),
        game.log,
      ).to.deep.equal([
        "method: 70",
        "replaced: 75",
        "reference: 9, result: 9 77 3",
        "mixed: 31.75",
        "post-hook of a skipped call",
        "skipped: 0, original: 42",
        "by value: still here",
        "moved: 15",
        "address: 1 2007",
        "second address: 0",
        "null address: 0",
      ]);
      expect(errors.join("\n")).to.match(/^.*give each its own tag\n.*the target is null$/);
    });

    it("compile for x86, with its calling conventions", () => {
      const x86 = buildProject("native/sdk/test", "test-x86", ["--toolchain", "../../cmake/mingw-x86.cmake"]);
      const dll = Buffer.from(unzipSync(x86("typed-hooks.dusk"))["typed-hooks.dll"]);
      expect(dll.readUInt16LE(dll.readUInt32LE(0x3c) + 4), "the machine").to.equal(0x14c);
    });

    for (const file of ["dual-c.dll", "dual-cpp.dll"]) {
      it(`start ${file} once under jackin, however long that takes`, async () => {
        const game = await playWith(file, built(file));
        expect(readFileSync(game.path("starts.txt"), "utf8")).to.equal(
          `3.0.0 in ${game.exeName}, with a log, with code\n`,
        );
      });

      it(`start ${file} once without a loader`, async () => {
        const [cwd, build] = [temporaryFolder(), join(SDK_BUILD, "test")];
        const { status } = await wine(
          join(build, "load-alone.exe"),
          [toWindowsPath(join(build, "mods", file))],
          { cwd },
        );
        expect(status).to.equal(0);
        expect(readFileSync(join(cwd, "starts.txt"), "utf8")).to.equal(
          "standalone in load-alone.exe, without a log, with code\n",
        );
      });
    }
  });

  it("builds the sample play-time, which remembers its sessions", async () => {
    const built = buildProject("mods-sample/play-time", "play-time", STRICT);
    const game = await playWith("play-time.dll", built("play-time.dll"));
    await game.play(["start"]);
    expect(game.printed("play-time.dll").at(-1), game.log).to.equal(
      `session 2 of ${game.exeName}, after 0 minutes of play`,
    );
  });

  describe("the sample key-counter", () => {
    const FILE = "key-counter.dusk";
    let game, launch, window;

    async function laterFrame() {
      const count = launch.all("frame").length + 5;
      await until(() => launch.all("frame").length >= count, "the stand-in presents frames");
    }

    async function press(...keys) {
      for (const key of keys) {
        keyboard.press(key);
        await laterFrame();
      }
    }

    async function clickInTab() {
      window.click(400, 135);
      await laterFrame();
    }

    const loadedCopies = () =>
      filesUnder(join(game.cache, "loaded")).filter((path) => path.endsWith("key-counter.dll"));

    before(async () => {
      const built = buildProject("mods-sample/key-counter", "key-counter", [
        `-DJACKIN_IMGUI_DIR=${IMGUI}`,
        UNOPTIMISED,
      ]);
      game = new WineGame().write({ [`mods/${FILE}`]: built(FILE) });
      launch = game.start(["frames"]);
      await laterFrame();
      window = focusWindow("^MegaMan");
      await press("j", "j", "j", "F1");
      await game.logs("the overlay is open");
    });

    after(() => {
      game.write({ quit: "" });
      return launch.finished();
    });

    it("draws its menu item, which reports what its hook has counted", async () => {
      await press("F7", "space");
      await game.logs("presses so far");
      // The keys that work the overlay count too.
      expect(game.printed(FILE)).to.deep.equal(["6 presses so far"]);
    });

    it("draws its tab, whose button works", async () => {
      await press("F6", "F6");
      await clickInTab();
      await game.logs("started again after 8 presses");
    });

    it("loses both, and its DLL, when a mod that draws nothing takes its place", async () => {
      expect(loadedCopies()).to.have.length(1);
      game.write({ [`mods/${FILE}`]: buildTestMods()("typed-hooks.dusk"), "mods/reload.flag": "" });
      await game.logs(`started ${FILE}`, 2);
      await until(() => loadedCopies().length === 0, "its DLL is freed");
      const before = game.printed(FILE);
      await clickInTab();
      await press("F7", "space");
      expect(game.printed(FILE)).to.deep.equal(before);
    });
  });
});
