local MORNING_SCRIPT = 0x08700200

describe("a friendlier morning", function()
    for _, version in ipairs({ "exe6", "exe6f" }) do
        it("changes only the first line in " .. version, function()
            local game = new_game({ settings = { name = "Mayl" } })
            local function morning()
                return game:text(version .. ".dat", version .. "/data/msg/message_eng", MORNING_SCRIPT)
            end
            local expected = morning()
            expected[1] = "Good morning,\nMayl!"
            game:run()
            assert.are.same(expected, morning())
        end)
    end

    it("is skipped in Volume 1", function()
        assert.are.equal("skipped", new_game({ volume = "Vol1" }):try_run().status)
    end)
end)
