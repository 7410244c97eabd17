import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect } from "chai";
import { shimFor } from "../../src/modder/build/scripts/runtime.js";
import { duskPackage } from "../support/native-fixtures.js";
import { focusWindow, keyboard } from "../support/screen.js";
import { BUILD_TIMEOUT_MS, builtFixtures, scripted } from "../support/script-runtime.js";
import { until, WineGame } from "../support/wine-game.js";

const SCENE =
  scripted(
    "A",
    "Panel.moducpp",
    'interval = 0.1, mode = "Up", hide = ["B"], lines = ["Lan|Jack in"]',
    'type = "UIText"',
  ) +
  scripted("C", "Plain.moducpp") +
  scripted("B", "Automatic.moducpp");

describe("ModuCPP in the game", () => {
  let game, launch;

  before(async function () {
    this.timeout(BUILD_TIMEOUT_MS);
    const { runtime, libraries } = await builtFixtures("windows", "moducpp-fixtures");
    const built = readdirSync(libraries).map((name) => [`out/${name}`, readFileSync(join(libraries, name))]);
    game = new WineGame().write({
      "mods/s.dusk": duskPackage({
        ...Object.fromEntries(built),
        [basename(runtime.library)]: readFileSync(runtime.library),
        "scene.toml": SCENE,
        "mod.dll": shimFor(runtime, "out"),
      }),
    });
    launch = game.start(["frames"]);
  });
  after(() => {
    game.write({ quit: "" });
    return launch.finished();
  });

  it("runs a class and plain C++, and saves a field", async () => {
    const edits = game.path("mods/config/s.scene.toml");
    await game.logs("switched %d");
    expect(game.printed("s.dusk"))
      .to.include("Begin")
      .and.match(/takes one of Stopped, Slow.* Fast/);
    focusWindow("^MegaMan");
    keyboard.press("q");
    await until(() => existsSync(edits), "the field is saved");
    expect(readFileSync(edits, "utf8")).to.include("settings = { rounds = 99 }");
  });
});
