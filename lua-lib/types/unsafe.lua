---@meta
-- luacheck: ignore 111 112 121 122 212 241

---The game's process. It is nil unless info.toml has `unsafe = true`.
chaudloader.unsafe = {}

---A copy of a range of memory.
---@param address integer
---@param length integer
---@return Buffer
function chaudloader.unsafe.read_process_memory(address, length) end

---Writes, to read-only pages too.
---@param address integer
---@param contents Bytes
---@return integer length
function chaudloader.unsafe.write_process_memory(address, contents) end

---Copies code into executable memory.
---@param contents Bytes
---@return integer address
function chaudloader.unsafe.alloc_executable_memory(contents) end

---Frees what `alloc_executable_memory` gave.
---@param address integer
function chaudloader.unsafe.free_executable_memory(address) end

---Loads a DLL and calls its `chaudloader_init`. Prefer `require`.
---@param path string
---@param userdata Bytes
function chaudloader.unsafe.init_mod_dll(path, userdata) end
