-- Changes one line of one script. Other mods may change other lines of it without a conflict.
-- The game's text is not ASCII, so the line is written in TPL. It depends on a setting, so it is
-- compiled here; fixed text belongs in .tpl files, as `jackin new --kind text` shows.
local MORNING_SCRIPT = 0x08700200

local name = jackin.settings.name:gsub('["\\]', "\\%0")
local greeting = jackin.text.compile(([[
    face who = Teacher
    msgOpen
    "Good morning,\n%s!"
    keyWait any = false
    jump target = 1
]]):format(name))

for _, game in ipairs({ "exe6", "exe6f" }) do
    local dat = chaudloader.exedat.open(game .. ".dat")
    chaudloader.util.edit_mpak(dat, game .. "/data/msg/message_eng", function(mpak)
        chaudloader.util.edit_msg(mpak, MORNING_SCRIPT, function(lines)
            lines[1] = greeting
        end)
    end)
end
