-- `assert`: Lua's own when called, and luassert's spellings when indexed.
local compare, did_you_mean = ...
local show = compare.show
local error, ipairs, pairs, pcall, select = error, ipairs, pairs, pcall, select
local setmetatable, tostring, type, abs = setmetatable, tostring, type, math.abs

-- Each gives whether it holds, what to say if it does not, and what to say if it should not.
local checks = {}
-- Where the caller's own message comes among a check's arguments.
local message_position =
    { equal = 3, same = 3, same_picture = 3, near = 4, error = 3, error_matches = 5, matches = 5 }

local function verdict(holds, value, claim)
    local subject = "expected " .. show(value)
    return holds, subject .. " to " .. claim, subject .. " not to " .. claim
end

function checks.equal(expected, actual)
    local difference = compare.shallow_difference(expected, actual)
    if difference and type(expected) == "table" and type(actual) == "table" then
        difference = difference .. "\nequal asks for the very same table; same compares contents"
    end
    return not difference, difference, "expected anything but " .. show(actual)
end

function checks.same(expected, actual)
    local difference = compare.deep_difference(expected, actual)
    return not difference, difference, "expected anything but " .. show(actual)
end

function checks.same_picture(expected, actual)
    if type(actual) ~= "userdata" or not tostring(actual):find("^Picture") then
        error("same_picture takes a PNG's path or a picture, and then what game:picture gives", 0)
    end
    local difference = actual:difference_from(expected)
    return not difference, difference, "expected the pictures to differ"
end

function checks.near(expected, actual, tolerance)
    if type(expected) ~= "number" or type(actual) ~= "number" or type(tolerance) ~= "number" then
        error("near takes three numbers: expected, actual and tolerance", 0)
    end
    return verdict(abs(expected - actual) <= tolerance, actual, ("be %s +/- %s"):format(expected, tolerance))
end

function checks.matches(pattern, actual, start, plain)
    local text = compare.bytes_of(actual)
    if type(pattern) ~= "string" or not text then
        error(("matches takes a pattern and a string, not %s and %s"):format(show(pattern), show(actual)), 0)
    end
    return verdict(text:find(pattern, start, plain) ~= nil, actual, "match " .. show(pattern))
end

local function raises(func, is_wanted, wanted)
    if type(func) ~= "function" then
        error("expected a function to call, got " .. show(func), 0)
    end
    local ok, thrown = pcall(func)
    if ok then
        return false, "expected an error, and there was none"
    end
    local got = show(thrown)
    local complaint = ("expected the error %s, got %s"):format(wanted, got)
    return is_wanted(thrown), complaint, "unexpected error " .. got
end

function checks.error(func, expected)
    return raises(func, function(thrown)
        local bare = type(thrown) == "string" and thrown:gsub("^.-:%d+: ", "", 1) or thrown
        return expected == nil or expected == thrown or not compare.deep_difference(expected, bare)
    end, show(expected))
end

function checks.error_matches(func, pattern, start, plain)
    return raises(func, function(thrown)
        return tostring(thrown):find(pattern, start, plain) ~= nil
    end, "to match " .. show(pattern))
end

function checks.truthy(value)
    return verdict(value, value, "be truthy")
end

function checks.falsy(value)
    return verdict(not value, value, "be falsy")
end

for _, constant in ipairs({ true, false }) do
    checks[tostring(constant)] = function(value)
        return verdict(value == constant, value, "be " .. tostring(constant))
    end
end

for name in ("nil boolean number string table function userdata thread"):gmatch("%S+") do
    checks[name] = function(value)
        return verdict(type(value) == name, value, name == "nil" and "be nil" or "be a " .. name)
    end
end

local ALIASES = {
    equals = "equal",
    errors = "error",
    match = "matches",
    error_match = "error_matches",
    matches_error = "error_matches",
    match_error = "error_matches",
}
local NEGATES = { is = false, are = false, has = false, was = false, does = false, no = true, ["not"] = true }

local function assertion(name, negated)
    return function(...)
        local holds, complaint, negated_complaint = checks[name](...)
        if (not holds) ~= negated then
            local message = select(message_position[name] or 2, ...)
            local text = negated and negated_complaint or complaint
            error(type(message) == "string" and message .. "\n" .. text or text, 0)
        end
        return ...
    end
end

local function unknown(word)
    local names = {}
    for name in pairs(checks) do
        names[#names + 1] = name
    end
    error(("assert has no %s%s"):format(show(word), did_you_mean(word, names)), 0)
end

-- Dots and underscores both join words, so `is_not.equal` and `is.not_equal` are one assertion.
local function chain(starts_negated, call)
    return setmetatable({}, {
        __call = call or function()
            error("the assertion is incomplete; end it with a check such as .equal or .same", 0)
        end,
        __index = function(_, key)
            local rest, negated = key:lower(), starts_negated
            while rest ~= "" do
                local name = ALIASES[rest] or rest
                if checks[name] then
                    return assertion(name, negated)
                end
                local word, after = rest:match("^([^_]*)_?(.*)$")
                if NEGATES[word] == nil then
                    unknown(rest)
                end
                rest, negated = after, negated ~= NEGATES[word]
            end
            return chain(negated)
        end,
    })
end

return chain(false, function(_, ...)
    local value, message = ...
    if not value then
        error(message or "assertion failed!", 0)
    end
    return ...
end)
