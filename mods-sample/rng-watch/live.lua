local shown

jackin.on("message", function(_, numbers)
    shown = ("%d drawn, last %08X"):format(numbers.count, numbers.last)
end)

jackin.on("game_load", function()
    shown = nil
end)

jackin.on("frame", function()
    if jackin.game and shown then
        jackin.hud.text(20, -20, shown, { anchor = "bottom_left" })
    end
end)
