local MENU_SOUND = 1001

describe("a new menu sound", function()
    it("replaces the sound with the mod's file", function()
        local game = new_game()
        game:run()
        assert.are.equal(chaudloader.modfiles.read_file("audio/menu.wem"), game:sound(MENU_SOUND))
    end)

    it("conflicts with another mod that replaces the same sound", function()
        local rival = { ["init.lua"] = 'chaudloader.pck.replace_wem_sfx(1001, "a.wem")', ["a.wem"] = "beep" }
        local result = new_game({ mods = { rival = rival } }):run()
        assert.are.equal(1, #result.conflicts)
        assert.matches("sound 1001", result.conflicts[1].target)
    end)
end)
