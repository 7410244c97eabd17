-- Battle Network 6's first three enemies, from ewram.s in the GBA game's disassembly, dism-exe/bn6f.
local ENEMIES, HP, MAX_HP = { 0x0203AA88, 0x0203AB60, 0x0203AC38 }, 0x24, 0x26
local GREGAR, FALZAR = 9, 10

jackin.on("frame", function()
    if jackin.game ~= GREGAR and jackin.game ~= FALZAR then
        return
    end
    for row, enemy in ipairs(ENEMIES) do
        local hp, max_hp = jackin.gba:get_u16_le(enemy + HP), jackin.gba:get_u16_le(enemy + MAX_HP)
        if hp > 0 and hp <= max_hp then
            local color = hp * 4 > max_hp and "green" or "red"
            jackin.hud.bar(-24, row * 40, 300, 32, hp / max_hp, { anchor = "top_right", color = color })
            if jackin.settings.numbers then
                jackin.hud.text(-32, row * 40 + 4, hp .. " / " .. max_hp, { anchor = "top_right" })
            end
        end
    end
end)
