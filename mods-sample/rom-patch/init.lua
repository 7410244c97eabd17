-- The game takes its art from the ROM, through pointers in its tables. This gives a chip a new palette.
-- Chips share palettes, so changing the old one in place would recolour others too.
local HI_CANNON = 2
local COLOURS = 16
local WHITE = 0x7FFF

for _, game in ipairs({ "exe6", "exe6f" }) do
    local data = jackin.data.open(game)
    local chip = data.chips[HI_CANNON]
    local palette = data:get(chip.palette, COLOURS * 2)
    for at = 0, COLOURS * 2 - 2, 2 do
        palette:set_u16_le(at, palette:get_u16_le(at) ~ WHITE)
    end
    -- `add` finds space in both ROMs that no other mod has.
    chip.palette = data:add(palette)
end
