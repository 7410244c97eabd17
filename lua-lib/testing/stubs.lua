-- The DLLs' end of the bridge, with a test's tables in place of DLLs.
local bridge_source, new_userdata, flatten = ...
local load, next, pairs, setmetatable, type = load, next, pairs, setmetatable, type
local pack, unpack = table.pack, table.unpack

-- The sandbox is about to take these from `debug`.
local library = { debug = { getmetatable = debug.getmetatable, setmetatable = debug.setmetatable } }
for name, value in pairs(_G) do
    library[name] = library[name] or value
end

local function fold(path)
    return (path:gsub("\\", "/"):lower())
end

local function with_plain_arguments(func)
    return function(...)
        local values = pack(...)
        for index = 1, values.n do
            values[index] = flatten(values[index])
        end
        return func(unpack(values, 1, values.n))
    end
end

local function open_side(stubs, mod, send)
    local function stub_at(path)
        for name, stub in next, stubs do
            local ending = fold("/" .. mod .. "/" .. name)
            if fold(path):sub(-#ending) == ending then
                return stub
            end
        end
    end
    local side = { id_step = -1, new_userdata = new_userdata }
    function side.send(packet)
        return send(mod, packet)
    end
    side.operations = {
        share = function() end,
        load_function = function(path, symbol)
            local stub = stub_at(path)
            return stub and stub[symbol] or function()
                return stub
            end
        end,
        open = function(luaopen, globals)
            return side.keep_in_step(luaopen(globals))
        end,
        init_mod_dll = function(path, symbol, payload)
            local init = (stub_at(path) or {})[symbol]
            if init and init(payload) == false then
                return nil, symbol .. " returned false"
            end
            return true
        end,
    }
    -- The mod's globals get a twin of their own, apart from the spec's.
    local environment = setmetatable({ _G = {} }, { __index = library })
    load(bridge_source, "=[jackin] bridge/bridge.lua", "t", environment)(side)
    return side
end

return function(stubs, send, are_host_functions)
    for _, stub in next, are_host_functions and stubs or {} do
        for name, member in next, stub do
            stub[name] = type(member) == "function" and with_plain_arguments(member) or member
        end
    end
    local sides = {}
    return function(mod, packet)
        sides[mod] = sides[mod] or open_side(stubs, mod, send)
        return sides[mod].handle(packet)
    end
end
