local FIRST_ENEMY_HP = 0x0203AAAC

local function hud_of(game_number, hp, max_hp, settings)
    local game = new_game({ settings = settings })
    game:run()
    game:load_game(game_number)
    game:set_gba(FIRST_ENEMY_HP, string.pack("<I2I2", hp, max_hp))
    game:frames(1)
    return game:hud()
end

describe("enemy HP", function()
    it("shows a bar and the numbers", function()
        local hud = hud_of(9, 30, 40)
        assert.are.equal(0.75, hud[1].value)
        assert.are.equal("30 / 40", hud[2].text)
    end)

    it("turns red near the end", function()
        assert.are_not.equal(hud_of(10, 40, 40)[1].color, hud_of(10, 10, 40)[1].color)
    end)

    it("can do without the numbers", function()
        assert.are.equal(1, #hud_of(9, 30, 40, { numbers = false }))
    end)

    it("shows nothing for a deleted enemy, or in another game", function()
        assert.are.same({}, hud_of(9, 0, 40))
        assert.are.same({}, hud_of(7, 30, 40))
    end)
end)
