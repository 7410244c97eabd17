-- chaudloader's `require`: modules come from the mod's folder and are cached by the name as given.
local host = ...
local loaded = {}

local function run_file(file)
    local chunk, problem = load(host.read_module(file), "@" .. file, "t")
    if not chunk then
        error(problem, 0)
    end
    -- Not a tail call: check_for_cycle looks for this frame.
    local result = chunk()
    return result
end

-- The call stack says which modules are loading, and stays right after a caught error.
local function check_for_cycle(file)
    local chain, is_cycle = { file }, file == host.entry_point
    for level = 2, math.huge do
        local frame = host.getinfo(level, "f")
        if not frame then
            break
        elseif frame.func == run_file then
            local _, loading = host.getlocal(level, 1)
            table.insert(chain, 1, loading)
            is_cycle = is_cycle or loading == file
        end
    end
    if is_cycle then
        local files = host.entry_point .. " -> " .. table.concat(chain, " -> ")
        host.fail("require cycle: " .. files .. "; move what they share into a module of its own")
    end
end

function _G.require(name)
    if loaded[name] == nil then
        local file, symbol = host.require(name)
        local result
        if symbol then
            result = host.load_dll(file, symbol)
        else
            check_for_cycle(file)
            result = run_file(file)
        end
        loaded[name] = result == nil or result
    end
    return loaded[name]
end
