describe("the input display", function()
    local game
    before_each(function()
        game = new_game()
        game:run()
        game:frames(1)
    end)

    local function hold_for(frames, control)
        game:hold(control)
        game:frames(frames)
        game:release(control)
    end

    it("lights a button for the controller and for its key", function()
        for _, control in ipairs({ "pad_a", "x" }) do
            hold_for(1, control)
            assert.are.same({ 1, 0 }, { game:object("A").value, game:object("B").value })
            game:frames(1)
            assert.are.equal(0, game:object("A").value)
        end
    end)

    it("leans the way that the player steers", function()
        game:hold("pad_up")
        hold_for(1, "right")
        assert.are.same({ 28, -28 }, game:object("Direction").position)
    end)

    it("walks, given a sprite sheet", function()
        local scene = chaudloader.modfiles.read_file("scene.toml"):to_string()
        game = new_game({
            files = { ["scene.toml"] = scene:gsub('name = "Direction"', "%0\ncolumns = 4\nrows = 4") },
        })
        game:run()
        hold_for(10, "left")
        assert.are.equal(13, game:object("Direction").clip)
        game:frames(1)
        assert.are.equal(12, game:object("Direction").clip)
    end)

    it("lists the last presses with their frames", function()
        game:set_setting("History", "rows", 2)
        hold_for(3, "pad_b")
        game:hold("down")
        hold_for(5, "pad_a")
        game:frames(2)
        assert.are.equal("Down  2\nDown + A  5", game:object("History").label)
    end)

    it("changes its layout at a click or at F8, and keeps the choice", function()
        game:click("Show pad")
        game:frames(1)
        assert.are.same({ true, false }, { game:object("Pad").enabled, game:object("History").enabled })
        hold_for(1, "f8")
        assert.is_false(game:object("Pad").enabled)
        assert.are.equal(2, game:settings("Layouts").chosen)
    end)

    it("draws its inspectors without a complaint", function()
        assert.matches("Shows Frames", game:inspectors())
        assert.are.same({}, game:log())
    end)
end)
