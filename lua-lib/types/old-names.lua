---@meta
-- luacheck: ignore 111 112 121 122 212 241

---Use `chaudloader.exedat.open`.
---@deprecated
---@param name string
---@return ExeDat
function chaudloader.ExeDat(name) end

---Use `chaudloader.mpak.unpack`.
---@deprecated
---@param map Bytes
---@param mpak Bytes
---@return Mpak
function chaudloader.Mpak(map, mpak) end

---Use `chaudloader.msg.unpack`.
---@deprecated
---@param script Bytes
---@return Buffer[]
function chaudloader.unpack_msg(script) end

---Use `chaudloader.msg.pack`.
---@deprecated
---@param entries Bytes[]
---@return Buffer
function chaudloader.pack_msg(entries) end

---Use `chaudloader.modfiles.read_file`.
---@deprecated
---@param path string
---@return Buffer
function chaudloader.read_mod_file(path) end

---Use `chaudloader.modfiles.list_directory`.
---@deprecated
---@param path string
---@return string[]
function chaudloader.list_mod_directory(path) end

---Use `chaudloader.modfiles.get_file_metadata`.
---@deprecated
---@param path string
---@return FileMetadata
function chaudloader.get_mod_file_metadata(path) end

---The API of chaudloader's forerunner.
bnlc_mod_loader = {}

---Use `chaudloader.modfiles.read_file`.
---@deprecated
---@param path string
---@return Buffer
function bnlc_mod_loader.read_mod_contents(path) end

---Use `chaudloader.exedat.open(dat):read_file`.
---@deprecated
---@param dat string
---@param path string
---@return Buffer
function bnlc_mod_loader.read_exe_dat_contents(dat, path) end

---Use `chaudloader.exedat.open(dat):write_file`.
---@deprecated
---@param dat string
---@param path string
---@param contents Bytes
function bnlc_mod_loader.write_exe_dat_contents(dat, path, contents) end
