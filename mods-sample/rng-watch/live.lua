local shown

jackin.on("message", function(_, numbers)
    shown = ("%d drawn, last %08X"):format(numbers.count, numbers.last)
end)

jackin.on("game_load", function()
    shown = nil
end)

jackin.on("frame", function()
    if jackin.game and shown then
        jackin.hud.text(20, 1020, shown, { size = 28 })
    end
end)
