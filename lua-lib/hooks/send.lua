-- jackin.send. A message goes to live.lua as the text of a Lua list, which live/events.lua reads.
local lib = ...

local LONGEST = 64 * 1024
local DEEPEST = 16
local PLAIN = { boolean = true, number = true, string = true, ["nil"] = true }

local function write(value, depth)
    if PLAIN[type(value)] then
        return ("%q"):format(value)
    elseif type(value) ~= "table" or getmetatable(value) ~= nil then
        local kind = lib.class_of(value) or type(value) == "table" and "table with a metatable" or type(value)
        lib.fail(
            ("jackin.send cannot send a %s; it sends booleans, numbers, strings and tables"):format(kind)
        )
    elseif depth > DEEPEST then
        lib.fail("jackin.send cannot send a table that is nested so deeply, or holds itself")
    end
    local pairs_written = {}
    for key, item in next, value do
        pairs_written[#pairs_written + 1] = ("[%s]=%s"):format(write(key, depth + 1), write(item, depth + 1))
    end
    return "{" .. table.concat(pairs_written, ",") .. "}"
end

function lib.jackin.send(...)
    local name, _, value = lib.check_text("send", 1, ...), ...
    if not lib.setup.has_live then
        lib.fail("jackin.send needs a live.lua to send to; add one beside info.toml")
    end
    local message = write(name, 1) .. "," .. write(value, 1)
    if #message > LONGEST then
        lib.fail("jackin.send cannot send over 64 KiB at once; send less")
    end
    lib.layer.send(message)
end
