---@meta
-- luacheck: ignore 111 112 121 122 212 241

---A string is taken wherever a Buffer's contents are read.
---@alias Bytes Buffer|string

---A run of bytes of fixed length. Offsets start at 0, and a range that leaves it is an error.
---@class Buffer
---@operator concat(Bytes): Buffer
local Buffer = {}

---Its length in bytes.
---@return integer
function Buffer:len() end

---A copy.
---@return Buffer
function Buffer:clone() end

---A copy, as a string.
---@return string
function Buffer:to_string() end

---A view that shares its bytes.
---@param offset integer
---@param length integer
---@return Buffer
function Buffer:slice(offset, length) end

---A copy of a range.
---@param offset integer
---@param length integer
---@return Buffer
function Buffer:get(offset, length) end

---A copy of a range, as a string.
---@param offset integer
---@param length integer
---@return string
function Buffer:get_string(offset, length) end

---Overwrites a range. The source may overlap it.
---@param offset integer
---@param contents Bytes
function Buffer:set(offset, contents) end

---Overwrites a range.
---@param offset integer
---@param text Bytes
function Buffer:set_string(offset, text) end

---Reads an unsigned byte.
---@param offset integer
---@return integer
function Buffer:get_u8(offset) end

---Writes an unsigned byte.
---@param offset integer
---@param value integer
function Buffer:set_u8(offset, value) end

---Reads an unsigned 16-bit integer.
---@param offset integer
---@return integer
function Buffer:get_u16_le(offset) end

---Writes an unsigned 16-bit integer.
---@param offset integer
---@param value integer
function Buffer:set_u16_le(offset, value) end

---Reads an unsigned 32-bit integer.
---@param offset integer
---@return integer
function Buffer:get_u32_le(offset) end

---Writes an unsigned 32-bit integer.
---@param offset integer
---@param value integer
function Buffer:set_u32_le(offset, value) end

---Reads a signed byte.
---@param offset integer
---@return integer
function Buffer:get_i8(offset) end

---Writes a signed byte.
---@param offset integer
---@param value integer
function Buffer:set_i8(offset, value) end

---Reads a signed 16-bit integer.
---@param offset integer
---@return integer
function Buffer:get_i16_le(offset) end

---Writes a signed 16-bit integer.
---@param offset integer
---@param value integer
function Buffer:set_i16_le(offset, value) end

---Reads a signed 32-bit integer.
---@param offset integer
---@return integer
function Buffer:get_i32_le(offset) end

---Writes a signed 32-bit integer.
---@param offset integer
---@param value integer
function Buffer:set_i32_le(offset, value) end

---Reads an unsigned 16.16 fixed-point number.
---@param offset integer
---@return number
function Buffer:get_uq16_16_le(offset) end

---Writes an unsigned 16.16 fixed-point number.
---@param offset integer
---@param value number
function Buffer:set_uq16_16_le(offset, value) end

---Reads a signed 16.16 fixed-point number.
---@param offset integer
---@return number
function Buffer:get_iq16_16_le(offset) end

---Writes a signed 16.16 fixed-point number.
---@param offset integer
---@param value number
function Buffer:set_iq16_16_le(offset, value) end
