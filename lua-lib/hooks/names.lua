-- Functions by name, from the modder's lists: a file for each game, with lines like "0x2b3e8<tab>Name".
local lib = ...
local layer, FOLDER = lib.layer, lib.setup.names_folder

local LABELS_SIZE = lib.setup.regions[1].size
local MOST_CANDIDATES = 500
local lists

local function read_lists()
    local names = layer.list_folder(FOLDER) or {}
    table.sort(names)
    lists = {}
    for _, name in ipairs(names) do
        local game = lib.setup.name_lists[name:lower():gsub("[ _-]", "")]
        local text = game and lib.read_text(FOLDER .. "/" .. name)
        lists[#lists + 1] = text and { file = FOLDER .. "/" .. name, game = game, text = text } or nil
    end
    return lists
end

-- They are large, and are wanted only while hooks.lua starts.
function lib.forget_name_lists()
    lists = nil
end

local function slot_in(list, name)
    local text, last = list.text, 0
    while last do
        local first
        first, last = text:find(name, last + 1, true)
        local ends_word = first and not text:find("^%S", last + 1)
        local digits = ends_word and text:sub(math.max(1, first - 80), first - 1):match("0[xX](%x+)[ \t]+$")
        local slot = digits and #digits < 16 and tonumber(digits, 16)
        if slot and slot >= LABELS_SIZE then
            local problem = "%s gives %s the address 0x%X, which each update changes; use a list of slots"
            lib.fail(problem:format(list.file, name, slot), "bad-place")
        elseif slot then
            return slot
        end
    end
end

-- Comparing with every name would take seconds, and a near one has one of its halves right.
local function hint_for(name)
    local candidates, half = {}, #name // 2
    for _, piece in ipairs({ name:sub(half + 1), name:sub(1, half) }) do
        for _, list in ipairs(lists) do
            local text, at = list.text, list.text:find(piece, 1, true)
            while at and #candidates < MOST_CANDIDATES do
                local before, after = text:sub(math.max(1, at - #name), at - 1), text:match("^%S*", at)
                candidates[#candidates + 1] = before:match("%S*$") .. after
                at = text:find(piece, at + #after + 1, true)
            end
        end
    end
    return lib.did_you_mean(name, candidates)
end

-- The function's slot, by the number of each game that has it. Nil in a test of a mod with no list.
function lib.slots_named(name, only_game)
    local slots, files = {}, {}
    for _, list in ipairs(lists or read_lists()) do
        if list.game == (only_game or list.game) then
            slots[list.game] = slots[list.game] or slot_in(list, name)
            files[#files + 1] = list.file
        end
    end
    if #lists == 0 and layer.invent_name then
        return nil
    elseif #files == 0 then
        local problem = 'there is no list to look "%s" up in%s; put one such as EXE6.txt in the folder %s'
        lib.fail(problem:format(name, only_game and " for game " .. only_game or "", FOLDER), "bad-place")
    elseif not next(slots) then
        local problem = 'no function is named "%s"%s in %s'
        lib.fail(problem:format(name, hint_for(name), table.concat(files, ", ")), "bad-place")
    end
    return slots
end
