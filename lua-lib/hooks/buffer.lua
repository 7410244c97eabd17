-- chaudloader.buffer in plain Lua, with the methods and the errors of init.lua's.
-- The bytes are a string, of which each page that has been written to is a list of numbers. So a large file
-- costs its size, and an accessor makes no garbage.
local lib = ...
local check_size, select = lib.check_size, select
local byte, char, pack, unpack = string.byte, string.char, string.pack, table.unpack

local PAGE = 256
local SHOWN_BYTES = 16
local LARGEST = 1 << 28
local ROM = lib.setup.rom

-- What each Buffer is a view of, and each builder's pieces.
local views, builders = setmetatable({}, { __mode = "k" }), setmetatable({}, { __mode = "k" })
local methods = {}
local Buffer = { __index = methods, __name = "Buffer", __metatable = "Buffer" }

function lib.class_of(value)
    return views[value] and "Buffer"
        or builders[value] and "BufferBuilder"
        or lib.is_gba(value) and "Gba" or nil
end

local function new_view(store, start, length)
    local buffer = setmetatable({}, Buffer)
    views[buffer] = { store = store, start = start, length = length }
    return buffer
end

function lib.new_buffer(bytes)
    return new_view({ text = bytes, pages = {} }, 0, #bytes)
end

local function read(store, start, length)
    if not next(store.pages) or length == 0 then
        return length == #store.text and store.text or store.text:sub(start + 1, start + length)
    end
    local pieces, last = {}, start + length
    for index = start // PAGE, (last - 1) // PAGE do
        local base, page = index * PAGE, store.pages[index]
        local from, to = math.max(start - base, 0) + 1, math.min(last - base, PAGE)
        pieces[#pieces + 1] = page and char(unpack(page, from, to)) or store.text:sub(base + from, base + to)
    end
    return table.concat(pieces)
end

local function byte_at(store, at)
    local page = store.pages[at // PAGE]
    return page and page[at % PAGE + 1] or byte(store.text, at + 1)
end

local function set_byte(store, at, value)
    local index = at // PAGE
    store.pages[index] = store.pages[index] or { byte(store.text, index * PAGE + 1, (index + 1) * PAGE) }
    store.pages[index][at % PAGE + 1] = value
end

local function write(store, start, bytes)
    -- Pages take sixteen times the room, so a long run is cheaper as a new string.
    if #bytes > PAGE and #bytes * 16 > #store.text then
        local last = start + #bytes
        store.text = read(store, 0, start) .. bytes .. read(store, last, #store.text - last)
        store.pages = {}
        return
    end
    for at = 1, #bytes do
        set_byte(store, start + at - 1, byte(bytes, at))
    end
end

local function whole(view)
    return read(view.store, view.start, view.length)
end

function lib.check_contents(name, position, ...)
    local view = views[(...)]
    return view and whole(view)
        or type((...)) == "string" and ...
        or lib.wrong_type(name, position, "Buffer or string", ...)
end

-- As in chaudloader, a number counts as its digits where a string is expected.
function lib.check_string(name, position, ...)
    return type((...)) == "number" and tostring((...)) or lib.check_contents(name, position, ...)
end

local function check_view(name, ...)
    return views[(...)] or lib.wrong_type(name, 0, "Buffer", ...)
end

-- Gives where the range starts in the store.
local function check_range(name, view, offset, length)
    if offset + length <= view.length then
        return view.start + offset
    end
    local shown = offset < 0x100 and "%d" or "0x%X (%d)"
    local problem = ("out of bounds: %s at offset %s, in a Buffer of length %s"):format(
        lib.count(length, "byte"),
        shown:format(offset, offset),
        shown:format(view.length, view.length)
    )
    if offset >= ROM.start and offset < ROM.start + ROM.size then
        local advice = "; offsets start at 0, so for the ROM address 0x%08X use 0x%X"
        problem = problem .. advice:format(offset, offset - ROM.start)
    end
    lib.bad_argument(name, 1, problem)
end

local function range_of(name, ...)
    local view = check_view(name, ...)
    local offset, length = check_size(name, 1, select(2, ...)), check_size(name, 2, select(3, ...))
    return view.store, check_range(name, view, offset, length), length
end

function methods.len(...)
    return check_view("len", ...).length
end

function methods.clone(...)
    return lib.new_buffer(whole(check_view("clone", ...)))
end

function methods.to_string(...)
    return whole(check_view("to_string", ...))
end

function methods.slice(...)
    return new_view(range_of("slice", ...))
end

function methods.get(...)
    return lib.new_buffer(read(range_of("get", ...)))
end

function methods.get_string(...)
    return read(range_of("get_string", ...))
end

for name, check_bytes in pairs({ set = lib.check_contents, set_string = lib.check_string }) do
    methods[name] = function(...)
        local view, offset = check_view(name, ...), check_size(name, 1, select(2, ...))
        local bytes = check_bytes(name, 2, select(3, ...))
        write(view.store, check_range(name, view, offset, #bytes), bytes)
    end
end

local builder_methods = {}
local Builder = { __index = builder_methods, __name = "BufferBuilder", __metatable = "BufferBuilder" }

local function check_builder(name, ...)
    return builders[(...)] or lib.wrong_type(name, 0, "BufferBuilder", ...)
end

local function add_writer(name, check_bytes)
    builder_methods[name] = function(...)
        local pieces, bytes = check_builder(name, ...), check_bytes(name, 1, select(2, ...))
        pieces[#pieces + 1], pieces.length = bytes, pieces.length + #bytes
    end
end
add_writer("write", lib.check_contents)
add_writer("write_string", lib.check_string)

function builder_methods.tell(...)
    return check_builder("tell", ...).length
end

function builder_methods.build(...)
    return lib.new_buffer(table.concat(check_builder("build", ...)))
end

for _, number in ipairs(lib.NUMBERS) do
    local getter, setter, width = "get_" .. number.name, "set_" .. number.name, number.width
    methods[getter] = function(...)
        local view = check_view(getter, ...)
        local start, bits = check_range(getter, view, check_size(getter, 1, select(2, ...)), width), 0
        for at = width - 1, 0, -1 do
            bits = bits << 8 | byte_at(view.store, start + at)
        end
        return number.to_lua(bits)
    end
    methods[setter] = function(...)
        local view, offset = check_view(setter, ...), check_size(setter, 1, select(2, ...))
        local value = number.check(setter, 2, select(3, ...))
        local start = check_range(setter, view, offset, width)
        for at = 0, width - 1 do
            set_byte(view.store, start + at, value >> (8 * at) & 0xFF)
        end
    end
    add_writer("write_" .. number.name, function(...)
        return pack(number.format, number.check(...))
    end)
end

function Buffer.__tostring(self)
    local view = views[self]
    local digits = read(view.store, view.start, math.min(view.length, SHOWN_BYTES)):gsub(".", function(one)
        return (" %02X"):format(byte(one))
    end)
    local rest = view.length > SHOWN_BYTES and " ..." or ""
    return "Buffer: " .. lib.count(view.length, "byte") .. (view.length > 0 and ":" .. digits .. rest or "")
end

function Buffer.__eq(left, right)
    return views[left] and views[right] and whole(views[left]) == whole(views[right])
end

function Buffer.__concat(left, right)
    return lib.new_buffer(lib.check_contents("__concat", 1, left) .. lib.check_contents("__concat", 2, right))
end

function Buffer.__newindex()
    lib.fail("attempt to index a Buffer value; use a method such as set_u8")
end

local buffer = {}
lib.chaudloader.buffer = buffer

function buffer.empty()
    return lib.new_buffer("")
end

function buffer.from_string(...)
    return lib.new_buffer(lib.check_string("from_string", 1, ...))
end

function buffer.from_u8_table(...)
    local values = type((...)) == "table" and ... or lib.wrong_type("from_u8_table", 1, "table", ...)
    local bytes = {}
    while rawget(values, #bytes + 1) ~= nil do
        local ok, value = pcall(lib.check_u8, "", 1, values[#bytes + 1])
        if not ok then
            local problem = value:match("'' %((.*)%)$")
            lib.bad_argument("from_u8_table", 1, ("item %d: %s"):format(#bytes + 1, problem))
        end
        bytes[#bytes + 1] = char(value)
    end
    return lib.new_buffer(table.concat(bytes))
end

function buffer.filled(...)
    local value, length = lib.check_u8("filled", 1, ...), check_size("filled", 2, select(2, ...))
    if length > LARGEST then
        lib.fail("filled: not enough memory; hooks.lua may use 256 MiB in all")
    end
    return lib.new_buffer(char(value):rep(length))
end

function buffer.new_builder()
    local builder = setmetatable({}, Builder)
    builders[builder] = { length = 0 }
    return builder
end
