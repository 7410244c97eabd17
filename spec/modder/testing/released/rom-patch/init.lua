-- This shows the method on the sample game, and doubles no damage in the real one. The real game does not
-- read its tables from the ROM, only graphics; its chips are in labels.bin, in the same archive.
-- Edits the ROMs in place instead of shipping whole ones, so that it combines with other ROM mods.
local CHIP_TABLE, CHIP_SIZE, CHIP_COUNT = 0x1000, 4, 16
-- Each version of the game has an English ROM and a Japanese one.
local VERSIONS = {
    { archive = "exe6.dat", roms = { "exe6/rom_e.srl", "exe6/rom.srl" } },
    { archive = "exe6f.dat", roms = { "exe6f/rom_f_e.srl", "exe6f/rom_f.srl" } },
}

for _, version in ipairs(VERSIONS) do
    local dat = chaudloader.exedat.open(version.archive)
    for _, path in ipairs(version.roms) do
        local rom = dat:read_file(path)
        for chip = 0, CHIP_COUNT - 1 do
            local damage = CHIP_TABLE + chip * CHIP_SIZE
            rom:set_u16_le(damage, rom:get_u16_le(damage) * 2)
        end
        dat:write_file(path, rom)
    end
end
print(("doubled the damage of %d chips"):format(CHIP_COUNT))
