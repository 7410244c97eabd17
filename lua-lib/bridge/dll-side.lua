-- Runs in the game, in the lua_State that a mod's DLLs get. `native` holds the injector's functions.
local native = ...
local tostring, select, concat = tostring, select, table.concat

native.id_step = -1
native.sends_modules = true
-- lua54.dll walks a table in another order at each launch, and a replay compares answers byte by byte.
native.sorts_keys = true

-- Straight to the log, so that it works from a hook whatever has become of the host.
function _G.print(...)
    local parts = {}
    for index = 1, select("#", ...) do
        parts[index] = tostring((select(index, ...)))
    end
    native.print(concat(parts, "\t"))
end

native.operations = {
    load_function = native.load_function,
    init_mod_dll = native.init_mod_dll,
    -- These two are also given the globals, which makes those cross in both directions.
    share = function() end,
    open = function(luaopen)
        local ok, module = pcall(luaopen)
        if not ok then
            error(module, 0)
        end
        return native.keep_in_step(module)
    end,
}
