-- Gives fengari's standard library the shape of Lua 5.4's, before the rest of the runtime runs.
-- luacheck: globals coroutine string table
local engine = ...
local error, rawget, type, setmetatable, move = error, rawget, type, setmetatable, table.move

local function refuse(what)
    error(what .. " is not available on the fengari engine; use --engine wasmoon", 3)
end

-- These reach the real process. The runtime puts the host's own in their place.
os.execute, os.exit, os.getenv, os.remove, os.rename, os.tmpname = nil, nil, nil, nil, nil, nil
_G.dofile, _G.loadfile, _G.print = nil, nil, nil

_G.package = { config = "/\n;\n?\n!\n-\n", path = "", cpath = "", preload = {}, loaded = {} }
for name in ("_G coroutine debug math os package string table utf8"):gmatch("%S+") do
    package.loaded[name] = _G[name]
end

local running = true
function _G.collectgarbage(option)
    if option == "count" then
        return engine.collect()
    elseif option == nil or option == "collect" or option == "step" then
        engine.collect()
        return option == "step" or 0
    elseif option == "stop" or option == "restart" then
        running = option == "restart"
    elseif option == "isrunning" then
        return running
    elseif option == "incremental" or option == "generational" then
        return "incremental"
    elseif option ~= "setpause" and option ~= "setstepmul" then
        error("bad argument #1 to 'collectgarbage' (invalid option)", 2)
    end
    return 0
end

function _G.setmetatable(...)
    local _, metatable = ...
    if type(metatable) == "table" and rawget(metatable, "__gc") ~= nil then
        refuse("__gc")
    end
    return (setmetatable(...))
end

local tostring = tostring
function _G.tostring(...)
    return type((...)) == "number" and ... .. "" or tostring(...)
end

local gmatch = string.gmatch
function string.gmatch(text, pattern, start)
    if start and start ~= 1 then
        refuse("string.gmatch's third argument")
    end
    return (gmatch(text, pattern))
end

-- fengari fails while wording this error.
local char, select, tonumber = string.char, select, tonumber
function string.char(...)
    local codes = { ... }
    for position = 1, select("#", ...) do
        local code = tonumber(codes[position] or "")
        if code and (code < 0 or code > 255) then
            error("bad argument #" .. position .. " to 'char' (value out of range)", 2)
        end
    end
    return (char(...))
end

function coroutine.close()
    refuse("coroutine.close")
end

-- The one function that can fill a table without running an instruction for each entry.
function table.move(source, first, last, ...)
    if type(first) == "number" and type(last) == "number" and last > first then
        engine.reserve_entries(last - first)
    end
    return (move(source, first, last, ...))
end
