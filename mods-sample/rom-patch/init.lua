-- Edits the ROM in place instead of shipping a whole one, so that it combines with other ROM mods.
local CHIP_TABLE, CHIP_SIZE, CHIP_COUNT = 0x1000, 4, 16

local dat = chaudloader.exedat.open("exe6.dat")
local rom = dat:read_file("exe6/rom.srl")
for chip = 0, CHIP_COUNT - 1 do
    local damage = CHIP_TABLE + chip * CHIP_SIZE
    rom:set_u16_le(damage, rom:get_u16_le(damage) * 2)
end
dat:write_file("exe6/rom.srl", rom)
print(("doubled the damage of %d chips"):format(CHIP_COUNT))
