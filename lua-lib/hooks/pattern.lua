-- Byte patterns, spelled as src/formats/pattern.ts takes them, and jackin.scan.
local lib = ...
local layer = lib.layer

local MOST_MATCHES = 1000000

local function add_pair(pattern, pair)
    local known = pair:gsub("%x", "F"):gsub("[^F]", "0")
    pattern.bytes = pattern.bytes .. string.char(tonumber(pair:gsub("%X", "0"), 16))
    pattern.mask = pattern.mask .. string.char(tonumber(known, 16))
end

-- Gives the bytes, which of their bits count, and the offset of the place. Or nil, and what is wrong.
function lib.parse_pattern(text)
    local pattern = { bytes = "", mask = "" }
    for word in text:gsub("|", " | "):gmatch("%S+") do
        if word == "|" then
            if pattern.place then
                return nil, 'the pattern has more than one "|"; keep the one that marks the place'
            end
            pattern.place = #pattern.bytes
        elseif word ~= "?" and (#word % 2 == 1 or word:find("[^%xxX?]")) then
            return nil, ('"%s" is neither pairs of hex digits nor ??'):format(word)
        else
            for pair in word:gmatch("..?") do
                add_pair(pattern, pair)
            end
        end
    end
    pattern.place = pattern.place or 0
    if pattern.bytes == "" then
        return nil, 'the pattern is empty; write bytes such as "48 8B ?? 05"'
    end
    return pattern
end

local function check_pattern(name, position, ...)
    local pattern, problem = lib.parse_pattern(lib.check_text(name, position, ...))
    return pattern or lib.fail(("bad argument #%d to '%s' (%s)"):format(position, name, problem), "bad-place")
end
lib.check_pattern = check_pattern

function lib.find_in_code(pattern, expected)
    local places = layer.scan(pattern.bytes, pattern.mask, expected)
    for index, address in ipairs(places) do
        places[index] = address + pattern.place
    end
    return places
end

-- As a pattern of Lua's, in which each byte is a set.
local function to_lua_pattern(pattern)
    local sets = {}
    for at = 1, #pattern.bytes do
        local wanted, mask, members = pattern.bytes:byte(at), pattern.mask:byte(at), {}
        for value = 0, mask == 0 and -1 or 0xFF do
            members[#members + 1] = value & mask == wanted and string.char(value) or nil
        end
        local escaped = table.concat(members):gsub("%p", "%%%0")
        sets[at] = mask == 0 and "." or #members == 1 and escaped or "[" .. escaped .. "]"
    end
    return table.concat(sets)
end

local scan = {}
lib.jackin.scan = scan

function scan.find(...)
    local bytes, pattern = lib.check_contents("find", 1, ...), check_pattern("find", 2, select(2, ...))
    local start = select(3, ...) ~= nil and lib.check_size("find", 3, select(3, ...)) or 0
    local first = bytes:find(to_lua_pattern(pattern), start + 1)
    return first and first - 1 + pattern.place
end

function scan.find_all(...)
    local bytes = lib.check_contents("find_all", 1, ...)
    local pattern = check_pattern("find_all", 2, select(2, ...))
    local wanted, found = to_lua_pattern(pattern), {}
    local first = bytes:find(wanted)
    while first do
        found[#found + 1] = first - 1 + pattern.place
        if #found > MOST_MATCHES then
            lib.fail("find_all: the pattern matches over a million times; make it longer")
        end
        first = bytes:find(wanted, first + 1)
    end
    return found
end

function scan.find_in_code(...)
    return lib.find_in_code(check_pattern("find_in_code", 1, ...), 1)[1]
end

function scan.find_all_in_code(...)
    return lib.find_in_code(check_pattern("find_all_in_code", 1, ...), 1)
end
