local MENU_SOUND, MUSIC = 1001, 2001

describe("a new tune and menu sound", function()
    it("keeps each original's codec", function()
        local game = new_game()
        local before = { game:sound_info(MENU_SOUND).codec, game:sound_info(MUSIC).codec }
        assert.are.same({}, game:run().warnings)
        assert.are.same(before, { game:sound_info(MENU_SOUND).codec, game:sound_info(MUSIC).codec })
    end)

    it("loops the tune where its WAV does", function()
        local game = new_game()
        game:run()
        assert.are.equal(2, game:sound_info(MUSIC).seconds)
        assert.are.same({ 24000, 96000 }, game:sound_info(MUSIC).loop)
    end)

    it("changes what the menu plays", function()
        local game = new_game()
        local original = game:sound_samples(MENU_SOUND, 0, 0, 500)
        game:run()
        assert.are_not.same(original, game:sound_samples(MENU_SOUND, 0, 0, 500))
    end)

    it("conflicts with another mod that replaces the same sound", function()
        local rival = {
            ["init.lua"] = 'chaudloader.pck.replace_wem_sfx(1001, "a.wem")',
            ["a.wem"] = chaudloader.modfiles.read_file("audio/1001.wem"),
        }
        local result = new_game({ mods = { rival = rival } }):run()
        assert.are.equal(1, #result.conflicts)
        assert.matches("sound 1001", result.conflicts[1].target)
    end)
end)
