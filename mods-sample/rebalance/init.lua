-- Battle Network 6, Gregar and Falzar. Chips 1 to 3 are Cannon, HiCannon and M-Cannon.
for _, game in ipairs({ "exe6", "exe6f" }) do
    local chips = jackin.data.open(game).chips
    for number = 1, 3 do
        chips[number].damage = chips[number].damage * 2
    end
end
