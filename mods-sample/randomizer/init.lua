-- Deals out the elements of Battle Network 6's standard attack chips anew.
local new_random = require("random")

for _, game in ipairs({ "exe6", "exe6f" }) do
    local chips = jackin.data.open(game).chips
    local deck = {}
    -- Row 0 is no chip.
    for number, chip in pairs(chips) do
        if number > 0 and chip.class == chips.names.class.standard and chip.damage > 0 then
            deck[#deck + 1] = chip
        end
    end

    -- Each version starts from the seed, so that Gregar and Falzar agree.
    local random = new_random(jackin.settings.seed)
    for last = #deck, 2, -1 do
        local a, b = deck[last], deck[random(last)]
        a.element, b.element = b.element, a.element
        a.attack_element, b.attack_element = b.attack_element, a.attack_element
    end
end
print("shuffled with seed " .. jackin.settings.seed)
