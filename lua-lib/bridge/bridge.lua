-- Joins two Lua states: a mod's, in the host, and its DLLs', in the game. Both sides run this file.
--
-- Numbers and strings are copied. Functions, userdata and threads stay home and get a proxy. A table gets a
-- twin, because C code needs a real one. Nothing tells of a change to a real table, so each packet compares
-- tables with how the other side knows them, and carries the fields that differ.
local side = ...
local pack, unpack = string.pack, string.unpack
local error, next, pcall, rawequal, rawget, rawset, type = error, next, pcall, rawequal, rawget, rawset, type
local list, spread, concat, number_type = table.pack, table.unpack, table.concat, math.type
local metatable_of, set_metatable = debug.getmetatable, debug.setmetatable
local globals, ipairs, sort = _G, ipairs, table.sort

-- Each side has its own standard library.
local PRIVATE_GLOBALS = {}
for name in ([[_G _VERSION assert collectgarbage coroutine debug dofile error getmetatable io ipairs load
    loadfile math next os package pairs pcall print rawequal rawget rawlen rawset select setmetatable string
    table tonumber tostring type utf8 warn xpcall]]):gmatch("%S+") do
    PRIVATE_GLOBALS[name] = true
end

-- What a proxy forwards. `side.operations` adds this side's own.
local operations = {
    __index = function(object, key) return object[key] end,
    __newindex = function(object, key, value) object[key] = value end,
    __len = function(a) return #a end,
    __unm = function(a) return -a end,
    __add = function(a, b) return a + b end,
    __sub = function(a, b) return a - b end,
    __mul = function(a, b) return a * b end,
    __div = function(a, b) return a / b end,
    __concat = function(a, b) return a .. b end,
    __eq = function(a, b) return a == b end,
    __lt = function(a, b) return a < b end,
    __le = function(a, b) return a <= b end,
    __tostring = tostring,
    __pairs = pairs,
}

local request
local proxy_metatable = { __call = function(...) return request("call", ...) end }
for name in next, operations do
    proxy_metatable[name] = function(...) return request(name, ...) end
end

-- Shared objects by number. The sides count in opposite directions, and the globals are number 0.
local objects, ids, last_id = { [0] = globals }, { [globals] = 0 }, 0
-- For each shared table, its fields as the other side last knew them.
local snapshots = { [globals] = {} }
-- Tables that are compared on every call: the roots with all that they hold, the others by their own fields.
local roots, libraries, watched = {}, { globals }, {}
-- Bounds what the watched tables add to a call. A table that does not fit is compared only when it crosses.
local MOST_WATCHED_FIELDS = 1000
local field_counts, metatables = {}, {}

local function remember(id, object)
    objects[id], ids[object] = object, id
    if type(object) == "table" then
        snapshots[object], watched[#watched + 1] = {}, object
    end
    return object
end

-- The two sides' libraries are twins from the start, so only what is added to them or replaced crosses.
local function pair_library(library, is_sent)
    library = library or {}
    last_id = last_id + 1
    local id, snapshot = math.mininteger + last_id, {}
    for key, value in next, library do
        snapshot[key] = value
    end
    objects[id], ids[library], snapshots[library] = library, id, snapshot
    libraries[#libraries + 1] = is_sent and library or nil
end
for name in ("coroutine debug io math os package string table utf8"):gmatch("%S+") do
    pair_library(globals[name], true)
end
pair_library(globals.package and globals.package.preload, true)
-- Sending the mod's would copy every module that it requires.
pair_library(globals.package and globals.package.loaded, side.sends_modules)
last_id = 0

local function same(a, b)
    if type(a) == "number" and type(b) == "number" then
        return number_type(a) == number_type(b) and (a == b or (a ~= a and b ~= b))
    end
    return rawequal(a, b)
end

-- Keys that are objects have no order, so a table with several of them may cross differently each time.
local function precedes(a, b)
    local kind = type(a)
    if kind ~= type(b) then
        return kind < type(b)
    elseif kind == "boolean" then
        return b and not a
    end
    return (kind == "number" or kind == "string") and a < b
end

local SCALAR_FORMATS = { i = "<i8", d = "<d", s = "<s4" }
local REFERENCE_TAGS = { table = "T", ["function"] = "F" }
local CONSTANTS = { y = true, n = false }

-- A packet is a count, that many values, then changes: triples of table, key and value.
local function encode(values, tables)
    local out, seen = {}, {}
    local function visit(value)
        if snapshots[value] and not seen[value] then
            seen[value], tables[#tables + 1] = true, value
        end
    end
    local function put(value)
        local kind = type(value) == "number" and number_type(value) or type(value)
        local tag = kind == "integer" and "i" or kind == "float" and "d" or kind == "string" and "s"
        if tag then
            out[#out + 1] = tag .. pack(SCALAR_FORMATS[tag], value)
        elseif kind == "nil" or kind == "boolean" then
            out[#out + 1] = value and "y" or value == false and "n" or "-"
        else
            if not ids[value] then
                last_id = last_id + side.id_step
                remember(last_id, value)
            end
            visit(value)
            out[#out + 1] = pack("<c1i8", REFERENCE_TAGS[kind] or "U", ids[value])
        end
    end
    local function put_change(twin, key, value)
        put(twin)
        put(key)
        put(value)
    end
    local function put_changes(twin, is_deep)
        local snapshot, count, is_globals = snapshots[twin], 1, rawequal(twin, globals)
        local keys = {}
        for key, value in next, twin do
            count = count + 1
            if key ~= "__gc" and not (is_globals and PRIVATE_GLOBALS[key]) then
                if not same(snapshot[key], value) or is_deep and (snapshots[key] or snapshots[value]) then
                    keys[#keys + 1] = key
                end
            end
        end
        for key in next, snapshot do
            if rawget(twin, key) == nil then
                keys[#keys + 1] = key
            end
        end
        if side.sorts_keys then
            sort(keys, precedes)
        end
        for index = 1, #keys do
            local key = keys[index]
            local value = rawget(twin, key)
            if is_deep then
                visit(key)
                visit(value)
            end
            if not same(snapshot[key], value) then
                snapshot[key] = value
                put_change(twin, key, value)
            end
        end
        -- No field has the key nil, so it stands for the metatable.
        local metatable = metatable_of(twin)
        if not rawequal(metatables[twin], metatable) then
            metatables[twin] = metatable
            put_change(twin, nil, metatable)
        elseif is_deep then
            visit(metatable)
        end
        field_counts[twin] = count
    end
    local function put_watched_changes()
        local candidates, room = watched, MOST_WATCHED_FIELDS
        watched = {}
        for index = 1, #candidates do
            local twin = candidates[index]
            if not seen[twin] then
                put_changes(twin, false)
            end
            local count = field_counts[twin] or 1
            if count <= room then
                room, watched[#watched + 1] = room - count, twin
            end
        end
    end

    for index = 1, #tables do
        seen[tables[index]] = true
    end
    for index = 1, #roots do
        visit(roots[index])
    end
    put(values.n)
    for index = 1, values.n do
        put(values[index])
    end
    for index = 1, #libraries do
        put_changes(libraries[index], false)
    end
    put_watched_changes()
    -- The list grows as tables turn up inside others.
    for _, twin in ipairs(tables) do
        put_changes(twin, true)
    end
    return concat(out)
end

local function new_stand_in(tag, id)
    if tag == "T" then
        return {}
    elseif tag == "F" then
        return function(...) return request("call", objects[id], ...) end
    end
    return set_metatable(side.new_userdata(), proxy_metatable)
end

-- Returns the values, and the tables among them.
local function decode(packet)
    local position, tables = 1, {}
    local function take()
        local tag, value
        tag, position = unpack("c1", packet, position)
        if SCALAR_FORMATS[tag] then
            value, position = unpack(SCALAR_FORMATS[tag], packet, position)
            return value
        elseif tag == "-" or CONSTANTS[tag] ~= nil then
            return CONSTANTS[tag]
        end
        value, position = unpack("<i8", packet, position)
        return objects[value] or remember(value, new_stand_in(tag, value))
    end

    local values = { n = take() }
    for index = 1, values.n do
        values[index] = take()
        tables[#tables + 1] = type(values[index]) == "table" and values[index] or nil
    end
    while position <= #packet do
        local twin, key, value = take(), take(), take()
        if key == nil then
            set_metatable(twin, value)
            metatables[twin] = value
        else
            rawset(twin, key, value)
            snapshots[twin][key] = value
        end
    end
    return values, tables
end

function request(...)
    local reply, problem = side.send(encode(list(...), {}))
    if not reply then
        error(problem, 0)
    end
    local results = decode(reply)
    if not results[1] then
        error(results[2], 0)
    end
    return spread(results, 2, results.n)
end
side.request = request

-- The reply carries what the call changed in its arguments.
function side.handle(packet)
    local values, tables = decode(packet)
    if values[1] == "call" then
        return encode(list(pcall(spread(values, 2, values.n))), tables)
    end
    local operation = operations[values[1]] or side.operations[values[1]]
    return encode(list(pcall(operation, spread(values, 2, values.n))), tables)
end

function side.keep_in_step(value)
    roots[#roots + 1] = type(value) == "table" and value or nil
    return value
end
