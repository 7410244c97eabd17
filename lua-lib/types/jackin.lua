---@meta
-- luacheck: ignore 111 112 121 122 212 241

---What chaudloader lacks. A mod that uses it needs jackin.
jackin = {}

---The options that info.toml declares, with the player's overrides.
---@type table<string, any>
jackin.settings = nil

---IPS, UPS and BPS patches.
jackin.patch = {}

---A patched copy. The format is detected, and its checksums are verified.
---@param source Bytes
---@param patch Bytes
---@return Buffer
function jackin.patch.apply(source, patch) end

---A copy with an IPS patch applied.
---@param source Bytes
---@param patch Bytes
---@return Buffer
function jackin.patch.ips(source, patch) end

---A copy with a UPS patch applied.
---@param source Bytes
---@param patch Bytes
---@return Buffer
function jackin.patch.ups(source, patch) end

---A copy with a BPS patch applied.
---@param source Bytes
---@param patch Bytes
---@return Buffer
function jackin.patch.bps(source, patch) end

---Patches the game's original entry, and lays the changed bytes over earlier mods' changes.
---@param dat ExeDat
---@param path string
---@param patch Bytes
function jackin.patch.apply_to_file(dat, path, patch) end

---Finds byte patterns such as "48 8B ?? 05", or "E8xxxxxxxx|8B4x" with a mark at the place that is wanted.
jackin.scan = {}

---The first match from `start`, which is 0 by default.
---@param buffer Bytes
---@param pattern string
---@param start? integer
---@return integer? offset
function jackin.scan.find(buffer, pattern, start) end

---Every match.
---@param buffer Bytes
---@param pattern string
---@return integer[] offsets
function jackin.scan.find_all(buffer, pattern) end

---The first match in the game's code. Unsafe mods only.
---@param pattern string
---@return integer? address
function jackin.scan.find_in_code(pattern) end

---Every match in the game's code. Unsafe mods only.
---@param pattern string
---@return integer[] addresses
function jackin.scan.find_all_in_code(pattern) end

---The game's text, which is not ASCII.
jackin.text = {}

---One entry of a msg script, from what stands between a script's braces in TPL. The mod must carry the plugins.
---@param snippet string
---@param game? string A name in games.ini. By default the only one that the mod builds for, or that its plugins have.
---@param database? string A command database of that game.
---@return Buffer
function jackin.text.compile(snippet, game, database) end

---The GBA games' pictures and sprites. `built.lua` calls it for each `[[build.picture]]` that names one.
jackin.art = {}

---@class jackin.ArtOptions
---@field source? string What an error calls the picture.
---@field palette? string The address or the name of the palette that the tiles share.
---@field replace_palette? boolean Writes the picture's colours into that palette.
---@field quantize? boolean Takes the most alike colour for one that the palette lacks.

---Lays a file of the mod into both ROMs: a sprite archive, or a `.tiles` file that `jackin build` wrote.
---@param dat ExeDat
---@param place string Such as "chip/1", "icon/1", "tiles/0x08123400", "lz77/NAME" or "sprite/0x731B4".
---@param path string
---@param options? jackin.ArtOptions
function jackin.art.paint(dat, place, path, options) end
