-- The globals of hooks.lua: Lua's own, less what would make the game wait or end it, and jackin's.
local lib = ...
local layer, setup, jackin, chaudloader = lib.layer, lib.setup, lib.jackin, lib.chaudloader

local MOST_LOG_LINES = 10000

local lines_left = MOST_LOG_LINES
local function print(...)
    local values = table.pack(...)
    for index = 1, values.n do
        values[index] = tostring(values[index])
    end
    for line in (table.concat(values, "\t") .. "\n"):gmatch("(.-)\r?\n") do
        lines_left = lines_left - 1
        if lines_left >= -1 then
            layer.log(
                lines_left >= 0 and line or "(the rest of the output is left out: there is too much of it)"
            )
        end
    end
end

local game_load_handlers = {}

function jackin.on(...)
    local event = lib.check_text("on", 1, ...)
    if event ~= "game_load" then
        local hint = lib.did_you_mean(event, { "game_load" })
        lib.fail(('there is no event "%s"%s in %s; it has game_load'):format(event, hint, setup.file))
    end
    table.insert(game_load_handlers, (lib.check_function("on", 2, select(2, ...))))
end

function lib.raise_game_load(game)
    for index = 1, #game_load_handlers do
        game_load_handlers[index](game)
    end
end

jackin.settings = setup.settings
-- While the file starts there is no game, even at a reload, so that it starts the same way each time.
setmetatable(jackin, {
    __index = function(_, key)
        local game = (key == "game" or key == "gba") and lib.has_started and layer.game() or nil
        return key == "gba" and game and layer.loaded or game
    end,
})

chaudloader.MOD_ENV = { name = setup.name, path = "mods/" .. setup.name }
chaudloader.GAME_ENV = {
    name = setup.volume,
    exe_crc32 = setup.exe_crc32,
    sections = { text = { address = layer.code_address, size = layer.code_size } },
}

local unsafe = {}
chaudloader.unsafe = unsafe

local function refuse_memory(name, kind, address, length)
    lib.fail(
        ("%s: there is no memory that can be %s for %s at 0x%X"):format(
            name,
            kind,
            lib.count(length, "byte"),
            address
        )
    )
end

function unsafe.read_process_memory(...)
    local name = "read_process_memory"
    local address, length = lib.check_size(name, 1, ...), lib.check_u32(name, 2, select(2, ...))
    return lib.new_buffer(layer.peek(address, length) or refuse_memory(name, "read", address, length))
end

function unsafe.write_process_memory(...)
    local name = "write_process_memory"
    local address, bytes = lib.check_size(name, 1, ...), lib.check_contents(name, 2, select(2, ...))
    if not lib.has_started then
        lib.fail(
            name .. " works here only in a handler; patch the game's code from init.lua, which can be undone"
        )
    end
    return layer.poke(address, bytes) and #bytes or refuse_memory(name, "written", address, #bytes)
end

_G.jackin, _G.chaudloader = jackin, chaudloader
_G.print, _G.warn, _G.require, _G.package = print, print, lib.require, lib.package
_G.os = { clock = os.clock, date = os.date, difftime = os.difftime, time = os.time }
_G.io, _G.dofile, _G.loadfile = nil, nil, nil
lib.package.loaded.os = _G.os

for _, name in ipairs({ "io", "dofile", "loadfile" }) do
    setup.absent[name] = name .. " is not in hooks.lua; use require or chaudloader.modfiles"
end
for _, name in ipairs({ "game", "gba" }) do
    setup.absent[name] = "jackin." .. name .. " is nil while no game is loaded, and in the file's own lines"
end

-- What only init.lua has is here too and refuses calls, so that a module that both require still loads.
for name, refusal in pairs(setup.refusals) do
    local owner, key = _G, name:match("[^.]*$")
    for step in name:gmatch("([^.]+)%.") do
        rawset(owner, step, rawget(owner, step) or {})
        owner = owner[step]
    end
    rawset(owner, key, rawget(owner, key) or function()
        lib.fail(refusal)
    end)
end
