// The template of a mod whose Lua runs inside the game.
import { luaTemplate } from "./new-lua.js";
import type { Template } from "./template.js";

const HOOKS = `-- Runs inside the game. This logs Battle Network 6 Gregar's first random numbers, which is harmless. Make it do more.
-- With developer_mode = true in chaudloader.toml, saving this file reloads it in the running game.
local random = jackin.func({ slot = 0x7A6C8, game = 9 }, { name = "random" })
local left = 3

jackin.after(random, function(gba)
    if left > 0 then
        left = left - 1
        print(("the game drew %08X"):format(gba.r0))
    end
end)

-- A hook in the middle of a function finds its place by the bytes around it:
--
-- jackin.hook("8B4340 A801 75xx|488D531C", { name = "mine", matches = 2, state = "rbx" }, function(gba, cpu)
--     gba.r0 = gba:get_u8(gba.r6 + 4)
--     return 4 -- Skips that many bytes. Return nothing to go on as usual.
-- end)
`;

const SPEC = `-- Run with: jackin test .
describe("the mod", function()
    local game
    before_each(function()
        game = new_game()
        game:run()
        game:load_game(9)
        -- There is no game here, so this stands in for its function.
        game:stub("random", function(gba)
            gba.r0 = 0xC0FFEE
        end)
    end)

    it("logs a number, and leaves it as it is", function()
        assert.are.equal(0xC0FFEE, game:hit("random").r0)
        assert.are.same({ "the game drew 00C0FFEE" }, game:log())
    end)

    it("stops after three", function()
        for _ = 1, 5 do
            game:hit("random")
        end
        assert.are.equal(3, #game:log())
    end)
end)
`;

export function hooksTemplate(name: string): Template {
  const { files, highlights, next } = luaTemplate(name);
  const withoutInit = <T>(record: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(record).filter(([file]) => file !== "init.lua"));
  const manifest = `${files["info.toml"] as string}unsafe = true\nhooks = "hooks.lua"\n`;
  return {
    files: { ...withoutInit(files), "info.toml": manifest, "hooks.lua": HOOKS, "spec/mod_spec.lua": SPEC },
    highlights: { "hooks.lua": "what it does inside the game", ...withoutInit(highlights) },
    next,
  };
}
