-- Shows values, and finds where two of them differ.
local hex_diff, text_diff = ...
local getmetatable, ipairs, pairs, tostring, type = getmetatable, ipairs, pairs, tostring, type
local concat, sort, utf8_length = table.concat, table.sort, utf8.len
local LONGEST_TEXT, MOST_ITEMS, DEEPEST = 200, 12, 3
local ESCAPES = { ["\n"] = "\\n", ["\t"] = "\\t", ['"'] = '\\"', ["\\"] = "\\\\" }

local function is_buffer(value)
    return type(value) == "userdata" and getmetatable(value) == "Buffer"
end

local function bytes_of(value)
    return is_buffer(value) and value:to_string() or type(value) == "string" and value or nil
end

local function is_text(value)
    return type(value) == "string" and utf8_length(value) and not value:find("[\0-\8\14-\31]")
end

local function quote(text)
    local start = text:sub(1, LONGEST_TEXT)
    local escaped = start:gsub(utf8_length(start) and '[%c"\\]' or '[%c"\\\128-\255]', function(character)
        return ESCAPES[character] or ("\\x%02X"):format(character:byte())
    end)
    return '"' .. escaped .. '"' .. (#text > #start and ("... (%d bytes)"):format(#text) or "")
end

local function sorted_keys(...)
    local keys, seen = {}, {}
    for _, source in ipairs({ ... }) do
        for key in pairs(source) do
            if not seen[key] then
                keys[#keys + 1], seen[key] = key, true
            end
        end
    end
    sort(keys, function(a, b)
        if type(a) ~= type(b) then
            return type(a) < type(b)
        elseif type(a) == "number" then
            return a < b
        end
        return tostring(a) < tostring(b)
    end)
    return keys
end

local function show(value, depth)
    depth = depth or 1
    if bytes_of(value) then
        return (is_buffer(value) and "Buffer " or "") .. quote(bytes_of(value))
    elseif type(value) ~= "table" then
        return tostring(value)
    elseif depth > DEEPEST then
        return "{...}"
    end
    local items = {}
    for index, key in ipairs(sorted_keys(value)) do
        if index > MOST_ITEMS then
            items[index] = "..."
            break
        end
        local label = key == index and "" or "[" .. show(key, depth + 1) .. "] = "
        items[index] = label .. show(value[key], depth + 1)
    end
    return #items == 0 and "{}" or "{ " .. concat(items, ", ") .. " }"
end

-- Nothing where the two are equal. A Buffer equals a string of the same bytes.
local function shallow_difference(expected, actual)
    local left, right = bytes_of(expected), bytes_of(actual)
    if expected == actual or (left and left == right) then
        return nil
    elseif left and right and not (is_text(left) and is_text(actual) and #left + #right < LONGEST_TEXT) then
        return text_diff(left, right) or "the bytes differ\n" .. hex_diff(left, right)
    end
    return ("the values differ\nexpected  %s\nactual    %s"):format(show(expected), show(actual))
end

local function deep_difference(expected, actual, path, compared)
    if type(expected) ~= "table" or type(actual) ~= "table" then
        local difference = shallow_difference(expected, actual)
        return difference and (path == "" and difference or "at " .. path .. ", " .. difference)
    end
    compared[expected] = compared[expected] or {}
    if compared[expected][actual] then
        return nil
    end
    compared[expected][actual] = true
    for _, key in ipairs(sorted_keys(expected, actual)) do
        local place = path .. "[" .. show(key) .. "]"
        local difference = deep_difference(expected[key], actual[key], place, compared)
        if difference then
            return difference
        end
    end
end

return {
    show = show,
    bytes_of = bytes_of,
    shallow_difference = shallow_difference,
    deep_difference = function(expected, actual)
        return deep_difference(expected, actual, "", {})
    end,
}
