-- What live.lua has beyond init.lua's sandbox, less what makes sense only before the game starts.
local host = ...
local live, sethook = host.live, host.sethook
local create, wrap, resume, status = coroutine.create, coroutine.wrap, coroutine.resume, coroutine.status
local jackin = host.jackin

local function only_at_start(name)
    return function()
        host.fail(name .. " works only before the game starts; call it from init.lua")
    end
end
for _, namespace in ipairs({ "exedat", "pck", "bnk", "unsafe" }) do
    for name in pairs(chaudloader[namespace] or {}) do
        chaudloader[namespace][name] = only_at_start("chaudloader." .. namespace .. "." .. name)
    end
end
chaudloader.ExeDat = chaudloader.exedat.open
jackin.scan = only_at_start("jackin.scan")
jackin.patch.apply_to_file = only_at_start("jackin.patch.apply_to_file")
host.load_dll, package.loadlib = only_at_start("loading a DLL"), only_at_start("package.loadlib")

-- The host stops a call that runs too long from this hook, in a way that no pcall catches.
local function counted(body)
    if type(body) ~= "function" then
        return body
    end
    return function(...)
        sethook(live.count_steps, "", live.steps_between_counts)
        return body(...)
    end
end
coroutine.create = function(body) return create(counted(body)) end
coroutine.wrap = function(body) return wrap(counted(body)) end

-- Freed so that there is room to word the error, where that is the lack of memory.
live.reserve = ("x"):rep(256 * 1024)

local thread

local function place()
    for level = 0, 32 do
        local frame = host.getinfo(thread, level, "Sl")
        if frame and frame.currentline > 0 and frame.source:sub(1, 1) == "@" then
            return frame.short_src .. ":" .. frame.currentline .. ": "
        end
    end
    return host.entry_point .. ": "
end

-- In a coroutine, whose stack outlasts an error. Lua calls no handler when it runs out of memory.
local function run(body, ...)
    thread = create(counted(body))
    local ok, problem = resume(thread, ...)
    if not ok then
        live.reserve = nil
        live.fail(place(), tostring(problem))
    elseif status(thread) ~= "dead" then
        live.fail(place(), "attempt to yield from outside a coroutine")
    end
end

local handlers = { frame = {}, game_load = {}, setting = {} }

function jackin.on(event, handler)
    host.check_type("on", 1, event, "string")
    if not handlers[event] then
        local hint = live.did_you_mean(event, { "frame", "game_load", "setting" })
        host.fail(('there is no event "%s"%s; there are frame, game_load and setting'):format(event, hint))
    end
    host.check_type("on", 2, handler, "function")
    table.insert(handlers[event], handler)
end

local function raise(event, ...)
    local list = handlers[event]
    for index = 1, #list do
        run(list[index], ...)
    end
end

jackin.hud, jackin.input = live.hud, live.input
setmetatable(jackin, {
    __index = function(_, key)
        return key == "storage" and live.storage() or nil
    end,
    __newindex = function(_, key, value)
        if key == "storage" then
            live.replace_storage(value)
        else
            rawset(jackin, key, value)
        end
    end,
})

local settings = jackin.settings

live.connect({
    run,
    raise,
    place,
    function(game)
        rawset(jackin, "game", game)
        rawset(jackin, "gba", game and live.gba)
    end,
    function(name, value)
        rawset(settings, name, value)
    end,
    live.read_storage,
    live.write_storage,
})
