-- The clock, calendar and locale of `os`, the same on every engine and with nothing left for the next mod.
local host = ...
local calendar, now = host.time, os.time
local find, sub, to_integer = string.find, string.sub, math.tointeger

local note_clock = host.volatile("reads the clock", function() end)
os.clock = host.volatile("reads the clock", os.clock)

local function bad_argument(name, position, problem)
    error("bad argument #" .. position .. " to '" .. name .. "' (" .. problem .. ")", 3)
end

local function is_text(value)
    return value == nil or type(value) == "string" or type(value) == "number"
end

function os.date(pattern, time)
    note_clock()
    local seconds = time == nil and now() or to_integer(tonumber(time) or 0.5)
    if not is_text(pattern) then
        bad_argument("date", 1, "string expected, got " .. type(pattern))
    elseif not seconds and tonumber(time) then
        bad_argument("date", 2, "number has no integer representation")
    elseif not seconds then
        bad_argument("date", 2, "number expected, got " .. type(time))
    end
    pattern = pattern or "%c"
    local is_local = not find(pattern, "^!")
    pattern = sub(pattern, is_local and 1 or 2)
    local result, invalid = calendar[pattern == "*t" and "fields" or "format"](seconds, is_local, pattern)
    if invalid then
        bad_argument("date", 1, "invalid conversion specifier '" .. invalid .. "'")
    end
    return result or error("date result cannot be represented in this installation", 2)
end

-- `base` is what C subtracts before it stores the field in an int.
local function field(date, name, default, base)
    local value = date[name]
    if value == nil then
        return default or error("field '" .. name .. "' missing in date table", 3)
    end
    value = to_integer(tonumber(value) or 0.5) or error("field '" .. name .. "' is not an integer", 3)
    if value > 0x7FFFFFFF + base or value < -0x80000000 + base then
        error("field '" .. name .. "' is out-of-bound", 3)
    end
    return value
end

function os.time(date)
    note_clock()
    if date == nil then
        return now()
    elseif type(date) ~= "table" then
        bad_argument("time", 1, "table expected, got " .. type(date))
    end
    local year, month = field(date, "year", nil, 1900), field(date, "month", nil, 1)
    local day, hour = field(date, "day", nil, 0), field(date, "hour", 12, 0)
    local minute, second = field(date, "min", 0, 0), field(date, "sec", 0, 0)
    local seconds, normalized = calendar.make(year, month, day, hour, minute, second, date.isdst)
    if not seconds then
        error("time result cannot be represented in this installation", 2)
    end
    for name, value in next, normalized do
        date[name] = value
    end
    return seconds
end

local CATEGORIES = { all = true, collate = true, ctype = true, monetary = true, numeric = true, time = true }

-- There is only the C locale, so that a mod gives the same bytes in every country.
function os.setlocale(locale, category)
    if not is_text(locale) then
        bad_argument("setlocale", 1, "string expected, got " .. type(locale))
    elseif category ~= nil and not CATEGORIES[category] then
        bad_argument("setlocale", 2, "invalid option '" .. tostring(category) .. "'")
    end
    return (locale == nil or locale == "" or locale == "C" or locale == "POSIX") and "C" or nil
end
