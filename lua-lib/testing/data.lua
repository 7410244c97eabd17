-- Turns a value into the lists that src/modder/testing/lua-data.ts reads.
local error, pairs, type = error, pairs, type
local DEEPEST = 32

local function flatten(value, depth)
    if type(value) ~= "table" then
        return value
    elseif depth > DEEPEST then
        error("a table is nested too deeply, or holds itself")
    end
    local count = 0
    for _ in pairs(value) do
        count = count + 1
    end
    local is_sequence = true
    for index = 1, count do
        is_sequence = is_sequence and value[index] ~= nil
    end
    local items = { is_sequence }
    for key, item in pairs(value) do
        if is_sequence then
            items[key + 1] = flatten(item, depth + 1)
        else
            items[#items + 1] = key
            items[#items + 1] = flatten(item, depth + 1)
        end
    end
    return items
end

return function(value)
    return flatten(value, 1)
end
