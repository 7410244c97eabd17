-- The eight kinds of number of Buffers, builders and the GBA's memory, as src/loader/api/number-types.ts has
-- them.
local lib = ...
local tointeger, floor, ceil = math.tointeger, math.floor, math.ceil

local Q16_ONE = 0x10000
local LARGEST_SIZE = (1 << 53) - 1

local function check_number(name, position, ...)
    return tonumber((...) or false) or lib.wrong_type(name, position, "number", ...)
end

local function truncate(number)
    return number < 0 and ceil(number) or floor(number)
end

-- An integer, a float that is cut toward zero, or a numeric string. Nil for any other value.
function lib.to_integer(value)
    local number = tonumber(value or false)
    return number and number == number and tointeger(truncate(number)) or nil
end

local function integer_check(min, max)
    return function(name, position, ...)
        local value = lib.to_integer(check_number(name, position, ...))
        if not value or value < min or value > max then
            lib.bad_argument(name, position, ("%s is out of range: expected %d to %d"):format(..., min, max))
        end
        return value
    end
end

lib.check_u8 = integer_check(0, 0xFF)
lib.check_u32 = integer_check(0, 0xFFFFFFFF)
lib.check_size = integer_check(0, LARGEST_SIZE)

local function kind(name, width, is_signed, is_fixed_point)
    local span = 1 << (8 * width)
    local min = is_signed and -span // 2 or 0
    local max = min + span - 1
    local function check_fixed_point(...)
        local scaled = check_number(...) * (Q16_ONE + 0.0)
        return scaled ~= scaled and 0 or truncate(math.max(min, math.min(max, scaled)))
    end
    return {
        name = name,
        width = width,
        format = (is_signed and "<i" or "<I") .. width,
        -- Gives the integer that is stored.
        check = is_fixed_point and check_fixed_point or integer_check(min, max),
        -- Takes the stored bits, with or without their sign.
        to_lua = function(bits)
            local stored = bits > max and bits - span or bits
            return is_fixed_point and stored / Q16_ONE or stored
        end,
    }
end

lib.NUMBERS = {
    kind("u8", 1),
    kind("u16_le", 2),
    kind("u32_le", 4),
    kind("uq16_16_le", 4, false, true),
    kind("i8", 1, true),
    kind("i16_le", 2, true),
    kind("i32_le", 4, true),
    kind("iq16_16_le", 4, true, true),
}
