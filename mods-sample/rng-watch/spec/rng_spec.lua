local GREGAR, FALZAR = 9, 10

describe("RNG watch", function()
    local game
    before_each(function()
        game = new_game()
        game:run()
        game:load_game(GREGAR)
        game:stub("random 9", function(gba)
            gba.r0 = 0xC0FFEE
        end)
    end)

    it("shows how many numbers were drawn, and the last", function()
        game:hit("random 9")
        assert.are.equal(0xC0FFEE, game:hit("random 9").r0)
        game:frames(1)
        assert.are.equal("2 drawn, last 00C0FFEE", game:hud()[1].text)
    end)

    it("counts anew in each game", function()
        game:hit("random 9")
        game:load_game(FALZAR)
        game:hit("random 10", { r0 = 1 })
        game:frames(1)
        assert.are.equal("1 drawn, last 00000001", game:hud()[1].text)
    end)
end)
