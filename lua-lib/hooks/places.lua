-- Places in the game's code, and what a mod does with them: jackin.func, hook, before, after and replace.
local lib = ...
local layer, jackin = lib.layer, lib.jackin

local MISFIT = "it does not fit this version of the game: "
local SLOT_SIZE = 8
local LONGEST_NAME = 60
local PLACE_KEYS = { "slot", "game", "name" }
local OPTIONS = {
    func = { "name", "matches" },
    at = { "name", "matches", "state", "offset" },
    around = { "name", "matches", "state" },
}

-- Each has a `name`, `where` it was declared and its `hooks`. Its `addresses` grow as its `slots` are read.
local places = {}
lib.places = places
local place_of_func = setmetatable({}, { __mode = "k" })

local function refuse(problem)
    lib.fail(problem, "bad-place")
end

local function check_keys(given, known, what)
    for key in pairs(given) do
        if not (" " .. table.concat(known, " ") .. " "):find(" " .. tostring(key) .. " ", 1, true) then
            local hint = lib.did_you_mean(tostring(key), known)
            refuse(('%s has no "%s"%s; it takes %s'):format(what, key, hint, table.concat(known, ", ")))
        end
    end
end

local function check_options(options, known, caller)
    check_keys(options, known, caller)
    local matches, state = options.matches or 1, options.state
    if options.name ~= nil and type(options.name) ~= "string" then
        refuse('name must be a string, such as "colors"')
    elseif matches ~= "any" and (math.type(matches) ~= "integer" or matches < 1 or matches > 100) then
        refuse('matches must be a number from 1 to 100, or "any" for one or more')
    elseif state ~= nil and (lib.CPU_REGISTERS[state] ~= true or state == "rsp") then
        refuse(
            ('state must name the register that holds the GBA\'s state, such as "rbx", not %s'):format(state)
        )
    elseif options.offset ~= nil and math.type(options.offset) ~= "integer" then
        refuse("offset must be a whole number of bytes")
    end
end

local function is_code(address)
    return address >= layer.code_address and address < layer.code_address + layer.code_size
end

local function by_pattern(text, options, caller)
    local pattern, wanted = lib.check_pattern(caller, 1, text), options.matches or 1
    if not pattern.mask:find("[^\0]") then
        refuse("the pattern has only wildcards; write the bytes that do not change")
    end
    local addresses = lib.find_in_code(pattern, wanted == "any" and 1 or wanted)
    local name = options.name or #text > LONGEST_NAME and text:sub(1, LONGEST_NAME) .. "..." or text
    if #addresses == 0 or wanted ~= "any" and #addresses ~= wanted then
        local problem = MISFIT .. 'the pattern "%s" matches %s, and must match %s'
        local needed = wanted == "any" and "at least once" or lib.count(wanted, "time")
        lib.fail(problem:format(name, lib.count(#addresses, "time"), needed), "misfit")
    end
    return { name = name, pattern = text, addresses = addresses }
end

local function by_slot(given, options)
    check_keys(given, PLACE_KEYS, "a place")
    local slot, game, name = given.slot, given.game, given.name
    if (slot or game) ~= nil and not lib.setup.games[game] then
        refuse(("game must be the number of a game, such as 9 for exe6, not %s"):format(game))
    elseif slot == nil and (type(name) ~= "string" or not name:find("^%S+$")) then
        refuse('a place is a pattern, { slot = 0x2B3E8, game = 9 } or { name = "EXE6_rand_Rand2" }')
    elseif
        slot ~= nil and (math.type(slot) ~= "integer" or slot < 0 or slot >= lib.setup.regions[1].size)
    then
        refuse(("slot must be an offset in labels.bin, such as 0x2B3E8, not %s"):format(slot))
    end
    local slots = slot and { [game] = slot } or lib.slots_named(name, game)
    return {
        name = options.name or name and tostring(name) or ("slot 0x%X"):format(slot),
        listed_as = not slot and name or nil,
        slots = slots,
        addresses = { not slots and layer.invent_name(name) or nil },
        address_in = {},
    }
end

local function install(hook, address)
    local problem = layer.hook(address + hook.offset, hook.kind, hook.state, hook.name, hook.handler)
    if problem then
        lib.fail(('"%s" cannot be hooked: %s'):format(hook.name, problem), "bad-place", hook.where)
    end
end

local function settle(place, game, address)
    place.address_in[game] = address
    for _, known in ipairs(place.addresses) do
        if known == address then
            return
        end
    end
    table.insert(place.addresses, address)
    for _, hook in ipairs(place.hooks) do
        install(hook, address)
    end
end

-- Without code there is no slot to read, so the place is found at once, at one address for all its games.
local function invent_address(place)
    local first = math.maxinteger
    for game in pairs(place.slots) do
        first = math.min(first, game)
    end
    place.invented = layer.invent_slot(first, place.slots[first])
    for game in pairs(place.slots) do
        settle(place, game, place.invented)
    end
end

function lib.read_slots(game)
    for _, place in ipairs(places) do
        local slot = place.slots and not place.invented and place.slots[game]
        if slot then
            local bytes = layer.read(layer.loaded, slot, SLOT_SIZE)
            local address = bytes and string.unpack("<i8", bytes) or 0
            if not is_code(address) then
                local problem = MISFIT .. 'the slot 0x%X of "%s" holds 0x%X, which is not in the game\'s code'
                lib.fail(problem:format(slot, place.name, address), "misfit", place.where)
            end
            settle(place, game, address)
        end
    end
end

local function find_place(caller, given, options)
    if lib.has_started then
        local problem = "jackin.%s works only while %s starts; move it out of the handler"
        lib.fail(problem:format(caller, lib.setup.file))
    elseif options.matches and type(given) ~= "string" then
        refuse("matches goes with a pattern")
    elseif place_of_func[given] then
        return place_of_func[given]
    end
    local place = type(given) == "string" and by_pattern(given, options, caller)
        or type(given) == "table" and by_slot(given, options)
        or math.type(given) == "integer" and {
            name = options.name or ("0x%X"):format(given),
            addresses = { given },
        }
        or lib.wrong_type(caller, 1, "pattern, function of the game or table", given)
    if math.type(given) and not is_code(given) then
        lib.fail((MISFIT .. "0x%X is not in the game's code"):format(given), "misfit")
    end
    place.where, place.hooks = lib.where(), {}
    table.insert(places, place)
    if place.slots and layer.invent_slot then
        invent_address(place)
    end
    return place
end

local function address_to_call(place)
    if not lib.has_started then
        lib.fail("the game's functions can be called only from a hook, or once a game has loaded")
    elseif not place.slots then
        local problem = '"%s" has several matches, so it cannot be called; give each a pattern of its own'
        return not place.addresses[2] and place.addresses[1] or lib.fail(problem:format(place.name))
    end
    local game = layer.game()
    local address = place.address_in[game] or not game and place.invented
    if not address then
        local when = game and "in game " .. game .. ", which has no such function" or "with no game loaded"
        lib.fail(('"%s" cannot be called %s'):format(place.name, when))
    end
    return address
end

local function check_argument(place, position, value)
    if lib.is_gba(value) then
        return value
    end
    return lib.to_integer(value) or lib.wrong_type(place.name, position, "gba or integer", value)
end

local Func = { __name = "function of the game", __metatable = "function of the game" }

function Func.__call(func, ...)
    local place, count = place_of_func[func], select("#", ...)
    local address, first, second, third, fourth = address_to_call(place), ...
    if count > 4 then
        lib.fail(('"%s" can be given at most four arguments'):format(place.name))
    end
    return (
        layer.call(
            address,
            count < 1 and layer.gba or check_argument(place, 1, first),
            count < 2 and 0 or check_argument(place, 2, second),
            count < 3 and 0 or check_argument(place, 3, third),
            count < 4 and 0 or check_argument(place, 4, fourth)
        )
    )
end

function Func.__tostring(func)
    return "function of the game: " .. place_of_func[func].name
end

function jackin.func(given, options)
    if options ~= nil and type(options) ~= "table" then
        lib.wrong_type("func", 2, "table", options)
    end
    options = options or {}
    check_options(options, OPTIONS.func, "func")
    local func = setmetatable({}, Func)
    place_of_func[func] = find_place("func", given, options)
    return func
end

for caller, kind in pairs({ hook = "at", before = "before", after = "after", replace = "replace" }) do
    jackin[caller] = function(given, ...)
        local has_options = type((...)) == "table" or ... == nil and select("#", ...) > 1
        local options = has_options and ... or {}
        local handler =
            lib.check_function(caller, has_options and 3 or 2, select(has_options and 2 or 1, ...))
        check_options(options, OPTIONS[kind] or OPTIONS.around, caller)
        local place = find_place(caller, given, options)
        local hook = {
            kind = kind,
            name = options.name or place.name,
            -- A function takes the state as its first argument.
            state = options.state or (kind ~= "at" or place.slots and not options.offset) and "rcx" or nil,
            offset = options.offset or 0,
            handler = handler,
            where = lib.where(),
        }
        table.insert(place.hooks, hook)
        for _, address in ipairs(place.addresses) do
            install(hook, address)
        end
    end
end
