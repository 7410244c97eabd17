// The template of a mod that changes text.
import { SAMPLE_GAME, samplePlugins } from "../../game/sample/sample-text.js";
import { luaTemplate } from "./new-lua.js";
import type { Template } from "./template.js";

const PLUGINS = ".jackin/sample-plugins";
const SOURCE = "tpl/exe6/700200.tpl";

const BUILD_KEYS = `
# These are the sample game's. For the real one, name TextPet's plugins folder, and write mmbn6-lc
# in place of sample, both here and after each script's number.
[build]
textpet_plugins = "${PLUGINS}"

[[build.text]]
game = "${SAMPLE_GAME}"
from = "tpl/exe6"
to = "msg/exe6"
`;

const INIT = `-- jackin build compiles tpl/exe6 into msg/exe6. Each file there is merged into the script that it is named after.
local dat = chaudloader.exedat.open("exe6.dat")
chaudloader.util.edit_mpak(dat, "exe6/data/msg/message_eng", function(mpak)
    chaudloader.util.merge_msgs_from_mod_directory(mpak, "msg/exe6")
end)
`;

const TPL = `@archive 700200
@size 2

// Only the scripts that are listed change. Get the game's own with: jackin extract --tpl
script 1 ${SAMPLE_GAME} {
\tclearMsg
\t"""
\tNo test today.
\tGo and jack in!
\t"""
\tkeyWait
\t\tany = false
\tend
}
`;

const SPEC = `-- Run with: jackin test .
local MPAK, ADDRESS = "exe6/data/msg/message_eng", 0x08700200

-- A made-up game with a stand-in for each script that the mod changes, so the tests need no copy of the real one.
local function made_up_game()
    local scripts = {}
    for _, name in ipairs(chaudloader.modfiles.list_directory("msg/exe6")) do
        scripts[tonumber(name:match("^%x+"), 16) | 0x08000000] = { { tpl = '"Good morning!" end' } }
    end
    return new_game({ scripts = { ["exe6.dat"] = { [MPAK] = scripts } } })
end

describe("the mod", function()
    it("calls the test off", function()
        local game = made_up_game()
        game:run()
        -- Lua counts from 1, so TPL's script 1 is entry 2.
        assert.are.equal("No test today.\\nGo and jack in!", game:text("exe6.dat", MPAK, ADDRESS)[2])
    end)

    it("leaves the greeting alone", function()
        local game = made_up_game()
        local greeting = game:script("exe6.dat", MPAK, ADDRESS)[1]
        game:run()
        assert.are.equal(greeting, game:script("exe6.dat", MPAK, ADDRESS)[1])
    end)
end)
`;

export function textTemplate(name: string): Template {
  const { files, highlights } = luaTemplate(name);
  return {
    files: {
      ...files,
      "info.toml": String(files["info.toml"]) + BUILD_KEYS,
      "init.lua": INIT,
      [SOURCE]: TPL,
      "spec/mod_spec.lua": SPEC,
      ...samplePlugins(PLUGINS),
    },
    highlights: {
      [SOURCE]: "its text",
      ...highlights,
      "info.toml": "its title, and what to compile with which plugins",
    },
    next: '"jackin build ." compiles its text, "jackin test ." runs its tests and "jackin pack ." makes its zip',
  };
}
