local MORNING_SCRIPT = 0x08700000

describe("a friendlier morning", function()
    for _, version in ipairs({ "exe6", "exe6f" }) do
        it("changes only the second line in " .. version, function()
            local game = new_game()
            local function morning()
                return game:script(version .. ".dat", version .. "/data/msg/message_eng", MORNING_SCRIPT)
            end
            local expected = morning()
            expected[2] = "No school today!"
            game:run()
            assert.are.same(expected, morning())
        end)
    end

    it("is skipped in Volume 1", function()
        assert.are.equal("skipped", new_game({ volume = "Vol1" }):try_run().status)
    end)
end)
