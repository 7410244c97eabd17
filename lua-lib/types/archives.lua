---@meta
-- luacheck: ignore 111 112 121 122 212 241

---One of the game's .dat archives.
---@class ExeDat
local ExeDat = {}

---An entry's bytes, with every earlier write. Either slash finds either.
---@param path string
---@return Buffer
function ExeDat:read_file(path) end

---Replaces an existing entry, for the game and later mods. The file on disk is untouched.
---@param path string
---@param contents Bytes
function ExeDat:write_file(path, contents) end

---Scripts by ROM address. Assigning nil deletes one, and `pairs` follows the map's order.
---@class Mpak
---@field [integer] Buffer?
local Mpak = {}

---The contents of the new .map and .mpak.
---@return Buffer map
---@return Buffer mpak
function Mpak:pack() end
