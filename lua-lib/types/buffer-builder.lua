---@meta
-- luacheck: ignore 111 112 121 122 212 241

---Bytes that grow at the end.
---@class BufferBuilder
local BufferBuilder = {}

---Its length in bytes.
---@return integer
function BufferBuilder:tell() end

---A copy of its bytes. The builder stays usable.
---@return Buffer
function BufferBuilder:build() end

---Appends bytes.
---@param contents Bytes
function BufferBuilder:write(contents) end

---Appends a string's bytes.
---@param text Bytes
function BufferBuilder:write_string(text) end

---Appends an unsigned byte.
---@param value integer
function BufferBuilder:write_u8(value) end

---Appends an unsigned 16-bit integer.
---@param value integer
function BufferBuilder:write_u16_le(value) end

---Appends an unsigned 32-bit integer.
---@param value integer
function BufferBuilder:write_u32_le(value) end

---Appends a signed byte.
---@param value integer
function BufferBuilder:write_i8(value) end

---Appends a signed 16-bit integer.
---@param value integer
function BufferBuilder:write_i16_le(value) end

---Appends a signed 32-bit integer.
---@param value integer
function BufferBuilder:write_i32_le(value) end

---Appends an unsigned 16.16 fixed-point number.
---@param value number
function BufferBuilder:write_uq16_16_le(value) end

---Appends a signed 16.16 fixed-point number.
---@param value number
function BufferBuilder:write_iq16_16_le(value) end
