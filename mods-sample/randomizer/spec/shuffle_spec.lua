local function elements(data)
    local all = {}
    for _, chip in pairs(data.chips) do
        all[#all + 1] = chip.element
    end
    return all
end

local function shuffled(seed)
    local game = new_game({ settings = { seed = seed } })
    game:run()
    return game
end

describe("the element randomizer", function()
    it("gives the same chips for the same seed, in both versions", function()
        assert.are.same(elements(shuffled(7):data("exe6")), elements(shuffled(7):data("exe6f")))
    end)

    it("gives other chips for another seed", function()
        assert.are_not.same(elements(shuffled(7):data("exe6")), elements(shuffled(8):data("exe6")))
    end)

    it("keeps as many chips of each element as there were", function()
        local before, after = elements(new_game():data("exe6")), elements(shuffled(7):data("exe6"))
        assert.are_not.same(before, after)
        table.sort(before)
        table.sort(after)
        assert.are.same(before, after)
    end)

    it("draws the generator's published sequence", function()
        local random = require("random")(1)
        for _ = 2, 9999 do
            random(2)
        end
        assert.are.equal(399268537, random(2147483647) - 1)
    end)
end)
