local ROM, CHIP_TABLE = "exe6/rom_e.srl", 0x1000

describe("double chip damage", function()
    it("doubles a chip's damage and leaves its cost", function()
        local chips = string.pack("<I2I2", 40, 7):rep(16)
        local game = new_game({ archives = { ["exe6.dat"] = { [ROM] = ("\0"):rep(CHIP_TABLE) .. chips } } })
        local result = game:run()
        assert.are.equal(string.pack("<I2I2", 80, 7):rep(16), game:file("exe6.dat", ROM):get(CHIP_TABLE, 64))
        assert.are.same({ "doubled the damage of 16 chips" }, result.log)
    end)

    for _, path in ipairs({ "exe6/rom_e.srl", "exe6/rom.srl", "exe6f/rom_f_e.srl", "exe6f/rom_f.srl" }) do
        it("patches " .. path, function()
            local game, archive = new_game(), path:match("^[^/]+") .. ".dat"
            local damage = game:file(archive, path):get_u16_le(CHIP_TABLE)
            game:run()
            assert.are.equal(damage * 2, game:file(archive, path):get_u16_le(CHIP_TABLE))
        end)
    end

    it("combines with a mod that patches another part of the ROM", function()
        local game = new_game({ mods = { title = [[
            local dat = chaudloader.exedat.open("exe6.dat")
            local rom = dat:read_file("exe6/rom_e.srl")
            rom:set_string(0xA0, "OTHER")
            dat:write_file("exe6/rom_e.srl", rom)
        ]] } })
        local damage = game:file("exe6.dat", ROM):get_u16_le(CHIP_TABLE)
        assert.are.same({}, game:run().conflicts)
        assert.are.equal(damage * 2, game:file("exe6.dat", ROM):get_u16_le(CHIP_TABLE))
        assert.are.equal("OTHER", game:file("exe6.dat", ROM):get(0xA0, 5))
    end)
end)
