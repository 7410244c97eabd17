-- `gba` and `cpu`, beyond what the layer answers by itself: conversions, the rarer methods and every error.
local lib = ...
local layer, check_u32, check_size = lib.layer, lib.check_u32, lib.check_size

local function names_from(text)
    local names = {}
    for name in text:gmatch("%S+") do
        names[#names + 1], names[name] = name, true
    end
    return names
end

local GBA_REGISTERS = names_from("r0 r1 r2 r3 r4 r5 r6 r7 r8 r9 r10 r11 r12 sp lr pc")
local FLAGS = names_from("n z c v")
lib.CPU_REGISTERS = names_from("rax rcx rdx rbx rsp rbp rsi rdi r8 r9 r10 r11 r12 r13 r14 r15")
local NO_STATE = "the GBA's state cannot be read here; give the hook's `state` the register that holds it"

function lib.is_gba(value)
    return rawequal(value, layer.gba) or rawequal(value, layer.loaded)
end

local function check_gba(name, ...)
    return lib.is_gba((...)) and ... or lib.wrong_type(name, 0, "Gba", ...)
end

local function refuse_range(name, address, length)
    local range, known = ("%s at 0x%08X"):format(lib.count(length, "byte"), address), {}
    for index, region in ipairs(lib.setup.regions) do
        if address >= region.start and address + length <= region.start + region.size then
            local remedy = "; check the address, and that the hook's `state` names the right register"
            lib.fail(("%s: the game has no memory for %s%s"):format(name, range, remedy))
        end
        known[index] = ("%s at 0x%08X-0x%08X"):format(
            region.name,
            region.start,
            region.start + region.size - 1
        )
    end
    lib.fail(
        ("%s: %s would lie outside the GBA's memory, which has %s"):format(
            name,
            range,
            table.concat(known, ", ")
        )
    )
end

local function read(name, gba, address, length)
    return layer.read(gba, address, length) or refuse_range(name, address, length)
end

local methods = {}

local function add_reader(name, convert, width)
    methods[name] = function(...)
        local gba, address = check_gba(name, ...), check_u32(name, 1, select(2, ...))
        return convert(read(name, gba, address, width or check_size(name, 2, select(3, ...))))
    end
end

local function add_writer(name, check_bytes)
    methods[name] = function(...)
        local gba, address = check_gba(name, ...), check_u32(name, 1, select(2, ...))
        local bytes = check_bytes(name, 2, select(3, ...))
        if not layer.write(gba, address, bytes) then
            refuse_range(name, address, #bytes)
        end
    end
end

add_reader("get", lib.new_buffer)
add_reader("get_string", tostring)
add_writer("set", lib.check_contents)
add_writer("set_string", lib.check_string)
for _, number in ipairs(lib.NUMBERS) do
    add_reader("get_" .. number.name, function(bytes)
        return number.to_lua((string.unpack(number.format, bytes)))
    end, number.width)
    add_writer("set_" .. number.name, function(...)
        return string.pack(number.format, number.check(...))
    end)
end

local function refuse_gba_key(key)
    if GBA_REGISTERS[key] == true or FLAGS[key] == true then
        lib.fail(NO_STATE)
    end
    local known = { table.unpack(GBA_REGISTERS) }
    for name in pairs(methods) do
        known[#known + 1] = name
    end
    table.sort(known)
    local hint = lib.did_you_mean(tostring(key), table.move(FLAGS, 1, #FLAGS, #known + 1, known))
    lib.fail(
        ('gba has no "%s"%s; it has r0 to r12, sp, lr, pc, n, z, c, v and Buffer\'s accessors'):format(
            key,
            hint
        )
    )
end

local function is_vector(key)
    return type(key) == "string" and (key:find("^xmm%d$") or key:find("^xmm1[0-5]$"))
end

local function is_cpu_integer(key)
    return lib.CPU_REGISTERS[key] == true or key == "rflags"
end

local function refuse_cpu_key(key)
    if is_cpu_integer(key) or is_vector(key) then
        lib.fail("cpu can be used only while a hook runs")
    end
    local hint = lib.did_you_mean(tostring(key), lib.CPU_REGISTERS)
    lib.fail(('cpu has no "%s"%s; it has rax to r15, rflags and xmm0 to xmm15'):format(key, hint))
end

local function refuse_value(object, key, wanted, value)
    local given = type(value) == "number" and tostring(value) or lib.class_of(value) or type(value)
    lib.fail(("%s.%s takes %s, not %s"):format(object, key, wanted, given))
end

local function set_gba(gba, key, value)
    if GBA_REGISTERS[key] == true and math.type(value) ~= "integer" then
        gba[key] = lib.to_integer(value) or refuse_value("gba", key, "an integer", value)
    elseif FLAGS[key] == true and type(value) ~= "boolean" then
        refuse_value("gba", key, "true or false", value)
    else
        refuse_gba_key(key)
    end
end

local function set_cpu(cpu, key, value)
    if key == "rsp" then
        lib.fail("cpu.rsp can only be read")
    elseif is_cpu_integer(key) and math.type(value) ~= "integer" then
        cpu[key] = lib.to_integer(value) or refuse_value("cpu", key, "an integer", value)
    elseif is_vector(key) and not (type(value) == "string" and #value == 16) then
        refuse_value("cpu", key, "a string of 16 bytes", value)
    else
        refuse_cpu_key(key)
    end
end

layer.connect({
    gba = {
        methods = methods,
        index = function(_, key)
            return methods[key] or refuse_gba_key(key)
        end,
        newindex = set_gba,
    },
    cpu = {
        index = function(_, key)
            refuse_cpu_key(key)
        end,
        newindex = set_cpu,
    },
})
