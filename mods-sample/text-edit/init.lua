-- Changes one line of one script. Other mods may change other lines of it without a conflict.
-- The sample game stores plain text; the real one has a character table of its own.
local MORNING_SCRIPT = 0x08700000

for _, game in ipairs({ "exe6", "exe6f" }) do
    local dat = chaudloader.exedat.open(game .. ".dat")
    chaudloader.util.edit_mpak(dat, game .. "/data/msg/message_eng", function(mpak)
        chaudloader.util.edit_msg(mpak, MORNING_SCRIPT, function(lines)
            lines[2] = chaudloader.buffer.from_string("No school today!")
        end)
    end)
end
