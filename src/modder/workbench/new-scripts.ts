// The template of a mod with C++ scripts.
import { SCENE, SCRIPTS_CONFIG } from "../../loader/mods/file-names.js";
import { GENERATIONS } from "../../loader/mods/script-project.js";
import { defaultScriptsModu } from "../build/scripts/project.js";
import { luaTemplate } from "./new-lua.js";
import type { Template } from "./template.js";

const [FOLDERS] = GENERATIONS;
const SOURCE = `${FOLDERS.scriptsDir}/Counter.moducpp`;

const SCRIPT = `#include "ModuCPP"

// A public field is a setting: scene.toml gives its value, and a player edits it in the overlay.
public class Counter : ModuBehaviour {
    public float interval = 1.0f @range(0.1f, 10.0f);
    public SceneObj* resetButton;
    private float timer = 0.0f;
    private int count = 0;

    void TickUpdate(MODU_obj, float dt) {
        timer += dt;
        if (timer >= interval) {
            timer -= interval;
            count++;
        }
        if (resetButton && resetButton->ui.buttonPressed) {
            timer = 0.0f;
            count = 0;
        }
        ctx.SetUILabel(std::to_string(count));
    }
}
`;

const OBJECTS = `# What is drawn over the game, in a space of 1280 by 720.
[[object]]
name = "Label"
type = "UIText"
position = [20, 20]
label = "0"

[[object.script]]
path = "${SOURCE}"
settings = { interval = 1.0, resetButton = "Reset" }

[[object]]
name = "Reset"
type = "UIButton"
position = [20, 56]
size = [100, 32]
label = "Reset"
`;

const SPEC = `-- Run with: jackin test .
describe("the counter", function()
    local game
    before_each(function()
        game = new_game()
        game:run()
    end)

    it("counts the seconds", function()
        game:frames(150)
        assert.are.equal("2", game:object("Label").label)
        assert.are.equal("2", game:hud()[1].text)
    end)

    it("starts again at a click", function()
        game:frames(150)
        game:click("Reset")
        game:frames(1)
        assert.are.equal("0", game:object("Label").label)
    end)

    it("counts as quickly as the player sets it", function()
        game:set_setting("Label", "interval", 0.25)
        game:frames(4, 0.25)
        assert.are.equal("4", game:object("Label").label)
    end)
end)
`;

export function scriptsTemplate(name: string): Template {
  const { files, highlights } = luaTemplate(name);
  const withoutLua = <T>(table: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(table).filter(([path]) => path !== "init.lua"));
  return {
    files: {
      ...withoutLua(files),
      "info.toml": String(files["info.toml"]).replace(/^requires_game.*\n/m, ""),
      [SCRIPTS_CONFIG]: defaultScriptsModu(FOLDERS),
      [SCENE]: OBJECTS,
      [SOURCE]: SCRIPT,
      "spec/mod_spec.lua": SPEC,
      ".gitignore": `/${FOLDERS.outDir}/\n`,
    },
    highlights: {
      [SOURCE]: "what runs at every frame",
      [SCENE]: "what it draws, and which objects have which scripts",
      ...withoutLua(highlights),
    },
    next: '"jackin test ." runs its tests, "jackin build ." compiles it for the game and "jackin pack ." makes its zip',
  };
}
