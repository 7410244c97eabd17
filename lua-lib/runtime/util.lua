-- chaudloader.util
local host = ...
local check_type = host.check_type
local util = { merge_msgs_from_mod_directory = host.merge_msgs_from_mod_directory }

-- A format error says what is wrong with some bytes; this adds whose bytes they are.
local function unpack_named(name, unpack, ...)
    local ok, result = pcall(unpack, ...)
    return ok and result or host.fail(name .. ": " .. result:gsub("^.-unpack: ", "", 1))
end

function util.edit_mpak(dat, stem, callback)
    check_type("edit_mpak", 1, dat, "userdata")
    check_type("edit_mpak", 2, stem, "string")
    check_type("edit_mpak", 3, callback, "function")
    local map_path, mpak_path = stem .. ".map", stem .. ".mpak"
    local old_map, old_scripts = dat:read_file(map_path), dat:read_file(mpak_path)
    local mpak = unpack_named(map_path, chaudloader.mpak.unpack, old_map, old_scripts)
    callback(mpak)
    local map, scripts = mpak:pack()
    dat:write_file(map_path, map)
    dat:write_file(mpak_path, scripts)
end

function util.edit_msg(mpak, address, callback)
    check_type("edit_msg", 3, callback, "function")
    if mpak == nil then
        check_type("edit_msg", 1, mpak, "Mpak")
    end
    local script = mpak[address]
    local name = ("0x%08X"):format(math.floor(tonumber(address)))
    if not script then
        host.fail("edit_msg: the mpak has no script at " .. name .. "; check the address and game version")
    end
    local entries = unpack_named("script " .. name, chaudloader.msg.unpack, script)
    callback(entries)
    mpak[address] = chaudloader.msg.pack(entries)
end

function util.merge_msg(old, new)
    check_type("merge_msg", 1, old, "table")
    check_type("merge_msg", 2, new, "table")
    for index, entry in ipairs(new) do
        local lies_past_end = old[index] == nil
        if lies_past_end or entry:len() ~= 0 then
            old[index] = entry
        end
    end
end

chaudloader.util = util
