-- The layer of layer.lua where there is no game. src/loader/hooks/hooks-state.ts is its other half.
-- It has no fast accessors, and leaves all of them to the library's slow ones.
local host, start, setup = ...
local pack, unpack, math_type = string.pack, string.unpack, math.type
local ipairs, select, type, xpcall = ipairs, select, type, xpcall

local ARITHMETIC_FLAGS = 0x8D5

local handlers, slow = {}, nil
local layer = host.layer

local function new_gba()
    return setmetatable({}, {
        __name = "Gba",
        __metatable = "Gba",
        __index = function(gba, key)
            local value = type(key) == "string" and host.get_gba(key) or nil
            if value == nil then
                return slow.gba.index(gba, key)
            end
            return host.flags[key] and value == 1 or not host.flags[key] and value
        end,
        __newindex = function(gba, key, value)
            local is_register = type(key) == "string" and not host.flags[key] and host.get_gba(key)
            if host.flags[key] and type(value) == "boolean" then
                return host.set_gba(key, value and 1 or 0)
            elseif is_register and math_type(value) == "integer" then
                return host.set_gba(key, value & 0xFFFFFFFF)
            end
            slow.gba.newindex(gba, key, value)
        end,
    })
end
layer.gba, layer.loaded = new_gba(), new_gba()

-- The registers cross as bytes, since a number of the host's cannot hold 64 bits.
layer.cpu = setmetatable({}, {
    __name = "Cpu",
    __metatable = "Cpu",
    __index = function(cpu, key)
        local bytes = type(key) == "string" and host.get_cpu(key)
        if not bytes then
            return slow.cpu.index(cpu, key)
        end
        return #bytes == 8 and unpack("<i8", bytes) or bytes
    end,
    __newindex = function(cpu, key, value)
        local old = type(key) == "string" and key ~= "rsp" and host.get_cpu(key) or ""
        if #old == 8 and math_type(value) == "integer" then
            local kept = key == "rflags" and ~ARITHMETIC_FLAGS or 0
            return host.set_cpu(key, pack("<i8", unpack("<i8", old) & kept | value & ~kept))
        elseif #old == 16 and type(value) == "string" and #value == 16 then
            return host.set_cpu(key, value)
        end
        slow.cpu.newindex(cpu, key, value)
    end,
})

function layer.connect(paths)
    slow = paths
end

function layer.read(_, address, length)
    return host.read(address, length)
end

function layer.write(_, address, bytes)
    return host.write(address, bytes)
end

function layer.hook(address, kind, state, name, handler)
    handlers[#handlers + 1] = handler
    return host.hook(address, kind, state, name, #handlers)
end

function layer.call(address, ...)
    local arguments = ""
    for index = 1, select("#", ...) do
        local value = select(index, ...)
        arguments = arguments .. pack("<i8", math_type(value) and value or host.state_address)
    end
    return (unpack("<i8", host.call(address, arguments)))
end

-- A hook that is written in Lua does not pass to a new coroutine.
local create, wrap, sethook = coroutine.create, coroutine.wrap, debug.sethook
local function counted(body)
    return type(body) ~= "function" and body or function(...)
        sethook(host.count_steps, "", host.steps_between_counts)
        return body(...)
    end
end
coroutine.create = function(body) return create(counted(body)) end
coroutine.wrap = function(body) return wrap(counted(body)) end

local mod = start(layer, setup)
sethook(host.count_steps, "", host.steps_between_counts)

local function attempt(...)
    local ok, result = xpcall(..., mod.explain, select(2, ...))
    if not ok then
        host.fail(result, mod.code_of(result:match("^(.*)\nstack traceback:")))
    end
    return ok, result
end

local calls = {}

function calls.run()
    attempt(mod.run)
end

function calls.game_load(game)
    attempt(mod.game_load, game)
end

-- Gives the result as eight bytes, if there is one.
function calls.handle(index, kind, name)
    local ok, result = attempt(handlers[index], layer.gba, layer.cpu)
    if not ok or result == nil or kind == "before" then
        return nil
    end
    local number = math_type(result) and math.tointeger(result)
        or type(result) == "boolean" and kind ~= "at" and (result and 1 or 0)
    if not number then
        local wanted = kind == "at" and "a number of bytes" or "an integer, a boolean"
        local given = math_type(result) and result or "a " .. type(result)
        return host.fail(('the hook "%s" returned %s; return %s or nothing'):format(name, given, wanted))
    end
    return pack("<i8", number)
end

function calls.describe()
    for _, place in ipairs(mod.places) do
        local hooks = {}
        for index, hook in ipairs(place.hooks) do
            hooks[index] = hook.name
        end
        host.place(place.name, place.pattern, place.listed_as, place.addresses, hooks)
    end
end

return function(name, ...)
    return calls[name](...)
end
