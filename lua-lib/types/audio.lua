---@meta
-- luacheck: ignore 111 112 121 122 212 241

---@alias Language
---| 0 # SFX
---| 1 # Japanese
---| 2 # Chinese
---| 3 # English

---Sounds and packs, by paths relative to the mod's folder.
chaudloader.pck = {}

---Replaces a sound. The language is SFX by default.
---@param id integer
---@param path string
---@param language? Language
function chaudloader.pck.replace_wem(id, path, language) end

---Replaces a sound effect.
---@param id integer
---@param path string
function chaudloader.pck.replace_wem_sfx(id, path) end

---Replaces a Japanese voice.
---@param id integer
---@param path string
function chaudloader.pck.replace_wem_japanese(id, path) end

---Replaces a Chinese voice.
---@param id integer
---@param path string
function chaudloader.pck.replace_wem_chinese(id, path) end

---Replaces an English voice.
---@param id integer
---@param path string
function chaudloader.pck.replace_wem_english(id, path) end

---Loads a pack after the game's. Its file name must be unique among all mods.
---@param path string
function chaudloader.pck.load_pck(path) end

---Sound banks.
chaudloader.bnk = {}

---Loads a bank after the game's global one. Its file name must be unique among all mods.
---@param path string
function chaudloader.bnk.load_bnk(path) end
