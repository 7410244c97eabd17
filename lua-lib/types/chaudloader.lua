---@meta
-- luacheck: ignore 111 112 121 122 212 241

---@class GameEnv
---@field name "Vol1"|"Vol2"
---@field exe_crc32 integer The CRC-32 of the whole exe file.
---@field sections { text: { address: integer, size: integer } }

---@class ModEnv
---@field name string
---@field path string `mods/<name>`, which leads to the mod's folder.

---@class FileMetadata
---@field type "file"|"dir"
---@field size integer

chaudloader = {}

---The game that is running.
---@type GameEnv
chaudloader.GAME_ENV = nil

---The mod that is running.
---@type ModEnv
chaudloader.MOD_ENV = nil

---Makes Buffers.
chaudloader.buffer = {}

---A Buffer of length 0.
---@return Buffer
function chaudloader.buffer.empty() end

---`length` bytes of `value`.
---@param value integer
---@param length integer
---@return Buffer
function chaudloader.buffer.filled(value, length) end

---The string's bytes.
---@param text Bytes
---@return Buffer
function chaudloader.buffer.from_string(text) end

---The list's bytes.
---@param bytes integer[]
---@return Buffer
function chaudloader.buffer.from_u8_table(bytes) end

---An empty builder.
---@return BufferBuilder
function chaudloader.buffer.new_builder() end

---The game's archives.
chaudloader.exedat = {}

---Opens `exe*.dat`, `reader.dat` or `rkb.dat`.
---@param name string
---@return ExeDat
function chaudloader.exedat.open(name) end

---Collections of scripts.
chaudloader.mpak = {}

---The scripts that a .map and its .mpak hold.
---@param map Bytes
---@param mpak Bytes
---@return Mpak
function chaudloader.mpak.unpack(map, mpak) end

---Text scripts.
chaudloader.msg = {}

---A script's entries.
---@param script Bytes
---@return Buffer[]
function chaudloader.msg.unpack(script) end

---A script. An entry that would start past offset 65535 is an error.
---@param entries Bytes[]
---@return Buffer
function chaudloader.msg.pack(entries) end

---Shorthands for editing text.
chaudloader.util = {}

---Hands the callback the Mpak of `stem.map` and `stem.mpak`, then writes both back.
---@param dat ExeDat
---@param stem string
---@param callback fun(mpak: Mpak)
function chaudloader.util.edit_mpak(dat, stem, callback) end

---Hands the callback a script's entries to change in place, then stores them.
---@param mpak Mpak
---@param address integer
---@param callback fun(entries: Bytes[])
function chaudloader.util.edit_msg(mpak, address, callback) end

---Puts into `old` each entry of `new` that is non-empty or lies past its end.
---@param old Bytes[]
---@param new Buffer[]
function chaudloader.util.merge_msg(old, new) end

---Merges each `<hex>.msg` in the mod's folder into the script at `hex | 0x08000000`.
---@param mpak Mpak
---@param folder string
function chaudloader.util.merge_msgs_from_mod_directory(mpak, folder) end

---The mod's own files, by paths relative to its folder.
chaudloader.modfiles = {}

---A file's bytes.
---@param path string
---@return Buffer
function chaudloader.modfiles.read_file(path) end

---Bare names, in byte order.
---@param path string
---@return string[]
function chaudloader.modfiles.list_directory(path) end

---Whether it is a file or a folder, and its size.
---@param path string
---@return FileMetadata
function chaudloader.modfiles.get_file_metadata(path) end
