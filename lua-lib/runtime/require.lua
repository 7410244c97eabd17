-- `require`. A file of the mod is found, run and cached as chaudloader does it; any other module as Lua does.
local host = ...
local from_files, loaded = {}, package.loaded

-- Not a tail call: find_cycle looks for this frame, and reads the label from it.
local function run(_label, loader, ...)
    return (loader(...))
end

-- The call stack says which modules are loading, and stays right after a caught error.
local function find_cycle(label)
    local chain, is_cycle = { label }, label == host.entry_point
    for level = 2, math.huge do
        local frame = host.getinfo(level, "f")
        if not frame then
            break
        elseif frame.func == run then
            local _, loading = host.getlocal(level, 1)
            table.insert(chain, 1, loading)
            is_cycle = is_cycle or loading == label
        end
    end
    return is_cycle and host.entry_point .. " -> " .. table.concat(chain, " -> ")
end

local function refuse_cycle(cycle)
    host.fail("require cycle: " .. cycle .. "; move what they share into a module of its own")
end

local function run_file(file)
    local source, refusal = host.read_module(file)
    local chunk, problem = load(source, "@" .. file, "t")
    return run(file, chunk or error(refusal or problem, 0))
end

local function require_file(name, file, symbol)
    local before, result = loaded[name]
    if symbol then
        result = host.load_dll(file, symbol)
    else
        local cycle = find_cycle(file)
        if cycle then
            -- A module may put itself into package.loaded early, for those that it requires.
            return before or refuse_cycle(cycle)
        end
        result = run_file(file)
    end
    if result == nil and not rawequal(loaded[name], before) then
        result = loaded[name]
    end
    from_files[name] = result == nil or result
    if before == nil then
        loaded[name] = from_files[name]
    end
    return from_files[name]
end

local function search(name, tried)
    if type(package.searchers) ~= "table" then
        host.fail("'package.searchers' must be a table")
    end
    for _, searcher in ipairs(package.searchers) do
        local loader, origin = searcher(name)
        if type(loader) == "function" then
            return loader, origin
        elseif type(loader) == "string" then
            tried = tried .. "\n\t" .. loader
        end
    end
    host.fail("module '" .. name .. "' not found:" .. tried)
end

local function require_elsewhere(name, tried)
    if loaded[name] then
        return loaded[name]
    end
    local loader, origin = search(name, tried)
    local cycle = find_cycle(name)
    if cycle then
        refuse_cycle(cycle)
    end
    local result = run(name, loader, name, origin)
    if result ~= nil or loaded[name] == nil then
        loaded[name] = result == nil or result
    end
    return loaded[name], origin
end

function _G.require(name)
    if from_files[name] ~= nil then
        return from_files[name]
    end
    local file, symbol, tried = host.require(name)
    if file then
        return require_file(name, file, symbol)
    end
    return require_elsewhere(tostring(name), tried)
end
