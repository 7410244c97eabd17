-- Points the standard library at the host, and takes from a safe mod what would let it out.
local host = ...
local unsafe_only = host.unsafe_only
local raw_load = load

_G.print = host.print

local warnings_on = false
function _G.warn(message, ...)
    if ... == nil and (message == "@on" or message == "@off") then
        warnings_on = message == "@on"
    elseif warnings_on then
        host.print("Lua warning: " .. table.concat({ message, ... }))
    end
end

-- Lua does not verify bytecode, so a binary chunk can do anything.
if not host.unsafe then
    function _G.load(chunk, name, mode, ...)
        local text_only = (type(mode) ~= "string" or ("").find(mode, "t", 1, true)) and "t" or ""
        local loaded, problem = raw_load(chunk, name, text_only, ...)
        if loaded then
            return loaded
        elseif type(problem) == "string" and problem:find("^attempt to load a binary chunk") then
            problem = "attempt to load a binary chunk, which needs unsafe = true in info.toml"
        end
        return nil, problem
    end
end
local load = _G.load

local function loadfile(path, mode, ...)
    local source, name = host.io.read_source(path)
    if not source then
        return nil, name
    end
    return load(source, "@" .. name, mode or "bt", ...)
end
_G.loadfile = loadfile

function _G.dofile(path)
    local chunk, problem = loadfile(path)
    if not chunk then
        error(problem, 0)
    end
    return chunk()
end

os.remove, os.rename = host.os.remove, host.os.rename
for _, name in ipairs({ "execute", "getenv", "tmpname" }) do
    os[name] = unsafe_only("os." .. name, host.volatile("calls os." .. name, host.os[name]))
end
for _, name in ipairs({ "clock", "date", "time" }) do
    os[name] = host.volatile("reads the clock", os[name])
end
os.exit = unsafe_only("os.exit", host.os.exit)

-- The runtime keeps the two debug functions that it needs.
host.getinfo, host.getlocal = debug.getinfo, debug.getlocal
for name, func in pairs(debug) do
    if name ~= "traceback" then
        debug[name] = unsafe_only("debug." .. name, func)
    end
end

-- `require` does not use the searchers, and the engine's own would look for files behind the host's back.
package.searchers = {}
package.loadlib = unsafe_only("package.loadlib", host.loadlib)

function package.searchpath(name, templates, separator, replacement)
    local stem = name
    if separator ~= "" then
        stem = name:gsub((separator or "."):gsub("%p", "%%%0"), function()
            return replacement or "/"
        end)
    end
    local tried = {}
    for template in templates:gmatch("[^;]+") do
        local path = template:gsub("%?", { ["?"] = stem })
        local file = host.io.open(path)
        if file then
            file:close()
            return path
        end
        tried[#tried + 1] = ("no file '%s'"):format(path)
    end
    return nil, table.concat(tried, "\n\t")
end

-- Lua starts with a fixed seed here, so the first unseeded use draws a real one.
local random, randomseed = math.random, math.randomseed
local entropy = host.volatile("uses unseeded randomness", host.os.entropy)
local seeded = false

function math.randomseed(...)
    seeded = true
    if ... == nil then
        return randomseed(entropy())
    end
    return randomseed(...)
end

function math.random(...)
    if not seeded then
        seeded = true
        randomseed(entropy())
    end
    return random(...)
end
