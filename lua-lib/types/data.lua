---@meta
-- luacheck: ignore 111 112 121 122 212 241

---The game's rules and free space: its labels.bin and ROMs, at the addresses that the game gives them.
jackin.data = {}

---The names of the games in this volume.
---@return GameName[]
function jackin.data.games() end

---labels.bin from address 0, and the ROM from 0x08000000. A write to the ROM goes to both languages' files.
---@class Data
local Data = {}

---Puts the bytes into free space of both ROMs.
---@param bytes Bytes
---@param alignment? integer A power of two. Every address is a multiple of 4.
---@return integer address
function Data:add(bytes, alignment) end

---A table of your own.
---@param definition DataTableDefinition
---@return DataTable
function Data:table(definition) end

---The names of the known tables that this copy of the game has.
---@return string[]
function Data:tables() end

---A copy of the bytes.
---@param address integer
---@param length integer
---@return Buffer
function Data:get(address, length) end

---The bytes, as a string.
---@param address integer
---@param length integer
---@return string
function Data:get_string(address, length) end

---Writes the bytes.
---@param address integer
---@param bytes Bytes
function Data:set(address, bytes) end

---Writes the string's bytes.
---@param address integer
---@param bytes Bytes
function Data:set_string(address, bytes) end

---Reads a number, as a Buffer does.
---@param address integer
---@return integer
function Data:get_u8(address) end

---Writes a number, as a Buffer does.
---@param address integer
---@param value number
function Data:set_u8(address, value) end

---Reads a number, as a Buffer does.
---@param address integer
---@return integer
function Data:get_u16_le(address) end

---Writes a number, as a Buffer does.
---@param address integer
---@param value number
function Data:set_u16_le(address, value) end

---Reads a number, as a Buffer does.
---@param address integer
---@return integer
function Data:get_u32_le(address) end

---Writes a number, as a Buffer does.
---@param address integer
---@param value number
function Data:set_u32_le(address, value) end

---Reads a number, as a Buffer does.
---@param address integer
---@return number
function Data:get_uq16_16_le(address) end

---Writes a number, as a Buffer does.
---@param address integer
---@param value number
function Data:set_uq16_16_le(address, value) end

---Reads a number, as a Buffer does.
---@param address integer
---@return integer
function Data:get_i8(address) end

---Writes a number, as a Buffer does.
---@param address integer
---@param value number
function Data:set_i8(address, value) end

---Reads a number, as a Buffer does.
---@param address integer
---@return integer
function Data:get_i16_le(address) end

---Writes a number, as a Buffer does.
---@param address integer
---@param value number
function Data:set_i16_le(address, value) end

---Reads a number, as a Buffer does.
---@param address integer
---@return integer
function Data:get_i32_le(address) end

---Writes a number, as a Buffer does.
---@param address integer
---@param value number
function Data:set_i32_le(address, value) end

---Reads a number, as a Buffer does.
---@param address integer
---@return number
function Data:get_iq16_16_le(address) end

---Writes a number, as a Buffer does.
---@param address integer
---@param value number
function Data:set_iq16_16_le(address, value) end

---@alias DataType "u8"|"u16_le"|"u32_le"|"i8"|"i16_le"|"i32_le"|"pointer"

---@class DataTableDefinition
---@field address integer Of row 0.
---@field count? integer How many rows there are.
---@field size? integer Of one row, in bytes.
---@field fields? table<string, { [1]: integer, [2]: DataType, count: integer? }> Each one's offset and type.
---@field name? string What reports call a row.
---@field like? string A known table, which gives whatever is left out here.

---Rows by number, from 0. `#` gives how many there are, and `pairs` gives each.
---@class DataTable
---@field address integer Of row 0.
---@field size integer Of one row, in bytes.
---@field fields string[] In the order of their offsets.
---@field names table<string, table<string, integer>> By field, the number that each of its names stands for.
---@field [integer] table<string, any>
