-- `type` and `setmetatable` as a mod sees them.
local lib = ...
local cpu = lib.layer.cpu

-- The library's objects are tables, which a module that init.lua also requires must not take for its own.
function _G.type(...)
    if select("#", ...) == 0 then
        lib.bad_argument("type", 1, "value expected")
    end
    local kind = type((...))
    return kind == "table" and (lib.class_of((...)) or rawequal(..., cpu)) and "userdata" or kind
end

-- Lua counts no instructions in a finalizer, so nothing could end a loop there. It does in a coroutine that
-- a finalizer starts. So an object is finalized through a guard, which is collected together with it.
local guards = setmetatable({}, { __mode = "k" })
local Guard = {}

function Guard.__gc(guard)
    local object = guard.object
    guards[object] = nil
    local finalize = rawget(debug.getmetatable(object) or {}, "__gc")
    if finalize then
        coroutine.resume(coroutine.create(finalize), object)
    end
end

function _G.setmetatable(...)
    local object, metatable = ...
    local finalize = type(metatable) == "table" and rawget(metatable, "__gc") or nil
    if finalize then
        rawset(metatable, "__gc", nil)
    end
    local ok, problem = pcall(setmetatable, ...)
    if finalize then
        rawset(metatable, "__gc", finalize)
    end
    if not ok then
        lib.fail((problem:gsub("to '[^']*'", "to 'setmetatable'")))
    elseif finalize and not guards[object] then
        guards[object] = setmetatable({ object = object }, Guard)
    end
    return object
end
