-- Where fengari's library would cut an integer to 32 bits, gives Lua 5.4's answer or refuses.
-- luacheck: globals string
local engine = ...
local error, select, tonumber, type = error, select, tonumber, type
local number_type, to_integer, unpack_list = math.type, engine.to_integer, table.unpack
local format, gmatch, gsub, match = string.format, string.gmatch, string.gsub, string.match
local pack, packsize, unpack = string.pack, string.packsize, string.unpack
local LARGEST = 0x1FFFFFFFFFFFFF

local function refuse(what)
    error(what .. " needs 64-bit integers, which the fengari engine lacks; use --engine wasmoon", 3)
end

local function as_integer(value)
    value = tonumber(value)
    return value and value % 1 == 0 and to_integer(value) or nil
end

local function check_integer(name, position, value)
    return as_integer(value)
        or error(format("bad argument #%d to '%s' (integer expected)", position, name), 3)
end

math.maxinteger, math.mininteger = LARGEST, -LARGEST

function math.tointeger(value)
    return value ~= nil and as_integer(value) or nil
end

for _, name in ipairs({ "floor", "ceil", "modf" }) do
    local round = math[name]
    math[name] = function(value)
        if number_type(value) == "integer" then
            return unpack_list({ value, 0.0 }, 1, name == "modf" and 2 or 1)
        end
        local whole, fraction = round(value)
        if fraction then
            return whole, fraction
        end
        return whole >= -LARGEST and whole <= LARGEST and to_integer(whole) or whole
    end
end

local abs, fmod = math.abs, math.fmod
function math.abs(value)
    return number_type(value) == "integer" and (value < 0 and -value or value) or abs(value)
end

function math.fmod(a, b)
    if number_type(a) == "integer" and number_type(b) == "integer" and b ~= 0 then
        return to_integer(fmod(a + 0.0, b + 0.0))
    end
    return (fmod(a, b))
end

function math.ult(a, b)
    a, b = check_integer("ult", 1, a), check_integer("ult", 2, b)
    return (a < 0) == (b < 0) and a < b or a >= 0 and b < 0
end

function math.randomseed(first, second)
    engine.seed(check_integer("randomseed", 1, first), check_integer("randomseed", 2, second or 0))
end

function math.random(first, second)
    if first == nil then
        return engine.random_float()
    end
    first = check_integer("random", 1, first)
    local low, high = second and first or 1, second and check_integer("random", 2, second) or first
    if first == 0 and not second then
        refuse("math.random(0)")
    elseif low > high then
        error("bad argument to 'random' (interval is empty)", 2)
    end
    return engine.random_between(low, high)
end

function _G.tonumber(...)
    local value, text, base = tonumber(...), ...
    if not (value and base) then
        return value
    end
    local sign, digits = match(text, "(%-?)(%w+)")
    value = 0
    for digit in gmatch(digits, ".") do
        value = value * base + tonumber(digit, base)
    end
    return sign == "-" and -value or value
end

function string.format(template, ...)
    local values, position = { ... }, 0
    template = gsub(template, "(%%[-+ #0]*%d?%d?%.?%d?%d?)(.)", function(head, conversion)
        position = position + (conversion == "%" and 0 or 1)
        local value = values[position]
        local is_well_formed = match(head, "^%%[-+ #0]*%d?%d?%f[.\0]")
        if conversion == "s" and type(value) == "number" then
            values[position] = value .. ""
        elseif match(conversion, "[diouxXeEfgG]") and is_well_formed and tonumber(value) then
            value = match(conversion, "[eEfgG]") and tonumber(value) or tonumber(value) | 0
            values[position] = engine.printf(head .. conversion, value)
            return "%s"
        end
    end)
    return (format(template, unpack_list(values, 1, select("#", ...))))
end

local LUA_INTEGER_OPTIONS = { j = "i8 ", J = "I8 " }

local function widen(layout)
    if type(layout) ~= "string" then
        return layout
    end
    return (gsub(engine.widen_layout(layout), "[jJ]", LUA_INTEGER_OPTIONS))
end

-- For each value of a pack format, false, or the size and signedness of an integer of 4 bytes or more.
local function wide_fields(layout)
    local fields = {}
    for aligns, option, digits in gmatch(layout, "(X?)(%a)(%d*)") do
        local size = match(option, "[iIlL]") and (tonumber(digits) or 4) or 0
        if aligns == "" and option ~= "x" then
            fields[#fields + 1] = size >= 4 and { size = size, signed = option == "i" or option == "l" }
        end
    end
    return fields
end

function string.packsize(layout)
    return (packsize(widen(layout)))
end

function string.pack(layout, ...)
    layout = widen(layout)
    local fields = wide_fields(layout)
    for position = 1, #fields do
        local field, value = fields[position], tonumber((select(position, ...)) or "")
        if field and value then
            local low = field.signed and -0x80000000 or 0
            -- fengari fills the rest of a longer field with copies of bit 31.
            if value < low or value > (field.size > 4 and 0x7FFFFFFF or low + 0xFFFFFFFF) then
                if field.size > 4 then
                    refuse("packing " .. value)
                end
                error(format("bad argument #%d to 'pack' (integer overflow)", position + 1), 2)
            end
        end
    end
    return (pack(layout, ...))
end

function string.unpack(layout, ...)
    layout = widen(layout)
    local fields, values = wide_fields(layout), { unpack(layout, ...) }
    for position = 1, #fields do
        if fields[position] and not fields[position].signed then
            values[position] = values[position] & 0xFFFFFFFF
        end
    end
    return unpack_list(values)
end
