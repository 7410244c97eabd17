-- The mod's files: chaudloader.modfiles, and `require`.
local lib = ...
local layer = lib.layer

local BYTE_ORDER_MARK = "\xEF\xBB\xBF"

-- Gives the path as the layer takes it, or nil where it leaves the mod.
local function normalise(path)
    if path:find("^[/\\]") or path:find("[:\0]") then
        return nil
    end
    local parts = {}
    for part in path:gmatch("[^/\\]+") do
        if part ~= ".." then
            parts[#parts + 1] = part ~= "." and part or nil
        elseif not table.remove(parts) then
            return nil
        end
    end
    return table.concat(parts, "/")
end

local function check_path(name, ...)
    local written = lib.check_text(name, 1, ...)
    local outside = '%s: "%s" is outside the mod\'s folder; use a path inside it'
    return normalise(written) or lib.fail(outside:format(name, written)), written
end

local function refuse_missing(name, path, written)
    local folder, file = path:match("^(.-)/?([^/]*)$")
    local hint = lib.did_you_mean(file, layer.list_folder(folder) or {})
    lib.fail(('%s: "%s" does not exist in the mod\'s folder%s'):format(name, written, hint))
end

local modfiles = {}
lib.chaudloader.modfiles = modfiles

function modfiles.read_file(...)
    local path, written = check_path("read_file", ...)
    local bytes = layer.read_file(path)
    if not bytes and layer.list_folder(path) then
        lib.fail(('read_file: "%s" is a folder, not a file'):format(written))
    end
    return lib.new_buffer(bytes or refuse_missing("read_file", path, written))
end

function modfiles.list_directory(...)
    local path, written = check_path("list_directory", ...)
    local names = layer.list_folder(path)
    if not names and layer.read_file(path) then
        lib.fail(('list_directory: "%s" is a file, not a folder'):format(written))
    end
    table.sort(names or refuse_missing("list_directory", path, written))
    return names
end

function modfiles.get_file_metadata(...)
    local path, written = check_path("get_file_metadata", ...)
    if layer.list_folder(path) then
        return { type = "dir", size = 0 }
    end
    local bytes = layer.read_file(path) or refuse_missing("get_file_metadata", path, written)
    return { type = "file", size = #bytes }
end

-- Source files start with ASCII, so UTF-16 without a mark shows itself by a zero byte.
local function unit_format(raw)
    if raw:find("^\xFF\xFE\0\0") or raw:find("^\0\0\xFE\xFF") then
        return raw:byte() == 0 and ">I4" or "<I4"
    elseif raw:find("^\xFF\xFE") or raw:find("^[^\0]\0") then
        return "<I2"
    end
    return (raw:find("^\xFE\xFF") or raw:find("^\0[^\0]")) and ">I2"
end

local function widen(raw, format)
    local characters, size, high = {}, string.packsize(format), nil
    for at = 1, #raw - size + 1, size do
        local unit = string.unpack(format, raw, at)
        if unit >= 0xD800 and unit < 0xDC00 then
            high = unit
        else
            local is_pair = high and unit >= 0xDC00 and unit < 0xE000
            local point = is_pair and 0x10000 + (high - 0xD800 << 10) + unit - 0xDC00 or unit
            characters[#characters + 1], high = utf8.char(point <= 0x10FFFF and point or 0xFFFD), nil
        end
    end
    return table.concat(characters)
end

-- A text file as UTF-8 with no byte order mark, however an editor saved it.
function lib.read_text(path)
    local text = layer.read_file(path)
    local format = text and unit_format(text)
    text = format and widen(text, format) or text
    while text and text:sub(1, 3) == BYTE_ORDER_MARK do
        text = text:sub(4)
    end
    return text
end

local loading = {}
local END_OF_LOADING = setmetatable({}, {
    __close = function()
        table.remove(loading)
    end,
})

local function run(path, source)
    loading[#loading + 1] = path
    local _ <close> = END_OF_LOADING
    local chunk, problem = load(source:find("^#") and "-- " .. source or source, "@" .. path, "t", _G)
    return ((chunk or lib.fail(problem, "syntax", problem:find("^attempt") and path .. ": " or ""))())
end

function lib.run_file(path)
    run(path, lib.read_text(path) or lib.fail(path .. " is missing", "missing-file"))
end

local function candidates(name)
    local paths = { name:lower():find(".%.lua$") and name or nil }
    paths[#paths + 1] = name .. ".lua"
    if name:find(".", 1, true) and not name:find("[/\\]") then
        paths[#paths + 1] = name:gsub("%.", "/") .. ".lua"
    end
    return paths
end

local loaded, preload = {}, {}
lib.package = { loaded = loaded, preload = preload }
for _, name in ipairs({ "coroutine", "debug", "math", "string", "table", "utf8" }) do
    loaded[name] = _G[name]
end

local function load_module(name)
    local tried = ""
    for _, written in ipairs(candidates(name)) do
        local path = check_path("require", written)
        local source = lib.read_text(path)
        for _, outer in ipairs(source and loading or {}) do
            if outer:lower() == path:lower() then
                local cycle = table.concat(loading, " -> ") .. " -> " .. path
                lib.fail("require cycle: " .. cycle .. "; move what they share into a module of its own")
            end
        end
        if source then
            return run(path, source)
        end
        tried = tried .. "\n\tno file '" .. written .. "'"
    end
    if not preload[name] then
        local dll = check_path("require", name:lower():find("%.dll$") and name or name .. ".dll")
        local remedy = layer.read_file(dll) and "\n\ta DLL can be required only from init.lua" or ""
        lib.fail("module '" .. name .. "' not found:" .. tried .. remedy)
    end
    return preload[name](name)
end

function lib.require(...)
    local name = lib.check_text("require", 1, ...)
    if loaded[name] == nil then
        local result = load_module(name)
        if result ~= nil or loaded[name] == nil then
            loaded[name] = result == nil or result
        end
    end
    return loaded[name]
end
