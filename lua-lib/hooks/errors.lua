-- Errors, worded as in init.lua: at the mod's own line, with the mod's own calls.
local lib = ...
local getinfo, traceback = debug.getinfo, debug.traceback

local DEEPEST_INTERNAL_CALL = 16
local LONGEST_MESSAGE = 2000
local codes = {}

local function is_the_mods(place)
    return not (place:find("^%[jackin%]") or place:find("^%[C%]") or place:find("^%(%.%.%.tail"))
end

-- "file:line: " of the innermost call in the mod's own code.
function lib.where()
    for level = 2, DEEPEST_INTERNAL_CALL do
        local frame = getinfo(level, "Sl")
        if frame and frame.currentline > 0 and is_the_mods(frame.short_src) then
            return ("%s:%d: "):format(frame.short_src, frame.currentline)
        end
    end
    return ""
end

-- `code` is one of docs/diagnostics.md, for the host.
function lib.fail(problem, code, where)
    local message = (where or lib.where()) .. problem
    codes = { [message] = code }
    error(message, 0)
end

function lib.code_of(message)
    return codes[message]
end

function lib.explain(raised)
    local ok, message = pcall(tostring, raised)
    message = ok and message:sub(1, LONGEST_MESSAGE) or "an error that cannot be shown"
    if not is_the_mods(message) then
        message = message:gsub("^.-:%d+: ", "", 1)
    end
    if not message:find("^[^\n]-:%d+: ") then
        message = lib.where() .. message
    end
    local absent = lib.setup.absent[message:match(" a nil value %(%a+ '([%w_]+)'%)$")]
    local lines = { absent and message .. ": " .. absent or message, "\nstack traceback:" }
    for call in traceback():gmatch("\n\t([^\n]*)") do
        lines[#lines + 1] = is_the_mods(call) and "\n\t" .. call or nil
    end
    return table.concat(lines)
end

-- A method's object is argument 0.
function lib.bad_argument(name, position, problem)
    if position == 0 then
        lib.fail(("calling '%s' on bad self (%s); call it with a colon"):format(name, problem))
    end
    lib.fail(("bad argument #%d to '%s' (%s)"):format(position, name, problem))
end

-- Each check takes its argument and those after it, so that one that is missing differs from nil.
function lib.wrong_type(name, position, expected, ...)
    local got = select("#", ...) == 0 and "no value" or lib.class_of((...)) or type((...))
    lib.bad_argument(name, position, ("%s expected, got %s"):format(expected, got))
end

function lib.check_text(name, position, ...)
    local kind = type((...))
    if kind ~= "string" and kind ~= "number" then
        lib.wrong_type(name, position, "string", ...)
    end
    return tostring((...))
end

function lib.check_function(name, position, ...)
    return type((...)) == "function" and ... or lib.wrong_type(name, position, "function", ...)
end

function lib.count(amount, singular, plural)
    local digits = tostring(amount):reverse():gsub("%d%d%d", "%0,"):reverse():gsub("^,", "")
    return digits .. " " .. (amount == 1 and singular or plural or singular .. "s")
end

local function edit_distance(from, to)
    local row = {}
    for column = 0, #to do
        row[column] = column
    end
    for line = 1, #from do
        local diagonal, letter = row[0], from:byte(line)
        row[0] = line
        for column = 1, #to do
            local replace = diagonal + (letter == to:byte(column) and 0 or 1)
            diagonal, row[column] = row[column], math.min(replace, row[column] + 1, row[column - 1] + 1)
        end
    end
    return row[#to]
end

function lib.did_you_mean(typed, choices)
    local best, bound = nil, math.min(3, math.ceil(#typed / 3)) + 1
    for _, choice in ipairs(choices) do
        local distance = math.abs(#choice - #typed) < bound and edit_distance(typed:lower(), choice:lower())
        if distance and distance < bound then
            best, bound = choice, distance
        end
    end
    return best and (' (did you mean "%s"?)'):format(best) or ""
end
