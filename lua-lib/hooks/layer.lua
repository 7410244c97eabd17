---@meta
-- luacheck: ignore 212 241 631
-- What the library of hooks.lua stands on. This file is never run. The injector has one layer, on lua54.dll, and the
-- host has another, for tests and for a first look at a mod. A layer holds what must be fast, and the library the words.
--
-- Each mod has a state of its own, with Lua's standard libraries. The layer starts it so:
--
--     local start = load(library)()            -- both texts are in the Plan
--     local mod = start(layer, setup)          -- sets the globals up, and runs none of the mod's code
--     xpcall(mod.run, mod.explain)             -- runs hooks.lua
--
-- Hooks that `run` makes take effect together once it has returned. If a game is loaded by then, as after a reload,
-- `game_load` follows at once. Every call into the state has `explain` as its message handler and a time limit.
-- An error turns off all of that mod's hooks, and puts `cpu` and the GBA's registers back as the handler found them.

---@class HooksMod
---@field run fun()
---@field game_load fun(game: integer) Once that game's slots are filled. Hooks made now take effect at once.
---@field explain fun(error: any): string The message, with its traceback.
---@field code_of fun(message: string): string? For the host: the diagnostic's code of the latest error.
---@field places table[] For the host: what the mod has looked for.

---@class HooksLayer
---@field gba userdata A handler's first argument: the GBAState in the register that its hook names, or the loaded game's.
---@field loaded userdata Like `gba`, but always the loaded game's.
---@field cpu userdata A handler's second argument: the x64's registers at the innermost running hook.
---@field code_address integer Where the exe's code starts.
---@field code_size integer
local layer = {}

-- The layer itself answers these, and makes no garbage:
--   gba.r0 to r12, sp, lr, pc       Read as unsigned. Any integer may be assigned, and its low 32 bits are kept.
--   gba.n, z, c, v                  Booleans.
--   gba:get_u8(address), get_u16_le, get_u32_le, get_i8, get_i16_le, get_i32_le, and set_…(address, value)
--                                   For integers in the type's range, at addresses where `read` would succeed.
--   cpu.rax to r15, rflags          Integers. cpu.rsp can only be read, and rflags takes only the flags of arithmetic.
--   cpu.xmm0 to xmm15               Strings of 16 bytes.
-- All else, such as another key, a value of another type, a bad address, a state that cannot be read, or `cpu` while no
-- hook runs, goes with the same arguments to the function of that name in `slow`, whose results are the results.

---@class SlowPaths
---@field gba { index: fun(gba, key), newindex: fun(gba, key, value), methods: table<string, function> }
---@field cpu { index: fun(cpu, key), newindex: fun(cpu, key, value) }

---Called once, by `start`. `methods` has at least the twelve accessors above.
---@param slow SlowPaths
function layer.connect(slow) end

---The GBA's memory, as that state sees it. Nil or false unless the game has all of the bytes, in one of its regions.
---@return string?
function layer.read(gba, address, length) end
---@return boolean
function layer.write(gba, address, bytes) end

---The process's memory. Nil or false where it cannot be read or written. The exe's code is never written.
---@return string?
function layer.peek(address, length) end
---@return boolean
function layer.poke(address, bytes) end

---The loaded game's number, or nil.
---@return integer?
function layer.game() end

---Where the exe's code, as it was before any mod changed it, has `code[i] & mask[i] == bytes[i]` for every i.
---@param bytes string
---@param mask string As long as `bytes`.
---@param expected integer How many the mod hopes for. Only a layer without code looks at this, and invents so many.
---@return integer[] addresses In rising order; at most 1,000.
function layer.scan(bytes, mask, expected) end

---Has `handler(gba, cpu)` called at that address. First come `at` and `before`, in load order, until one skips; then the
---earliest `replace`; then `after`. To skip past another mod's hook is a conflict.
---  at       Any instruction. An integer result other than 0 goes on at `address` plus that; nil goes on as usual.
---  before   A function's entry. The result is ignored.
---  after    When it returns. `gba` is the state that it was given, and an integer result takes the place of rax.
---  replace  In its place. The result is rax, and nil stands for the state's lr at the entry. While the handler runs,
---           `call` of that address reaches what it replaced.
---To `after` and `replace`, true and false are 1 and 0. Any other result is an error.
---@param kind "at"|"before"|"after"|"replace"
---@param state string? The register that holds the GBAState, such as "rbx". Nil for the loaded game's.
---@param name string For messages.
---@return string? problem Why it cannot be hooked.
function layer.hook(address, kind, state, name, handler) end

---Calls the game. Each of up to four arguments is an integer, or `gba` or `loaded` for its state's address.
---@return integer rax
function layer.call(address, ...) end

---A file or folder of the mod. The library has checked the path, which is relative and has "/" between its parts.
---In developer mode, a change to a file that was read reloads the mod.
---@return string? bytes Nil where there is no such file.
function layer.read_file(path) end
---@return string[]? names Nil where there is no such folder.
function layer.list_folder(path) end

---One line for the log, under the mod's name.
function layer.log(line) end

---Queues bytes for the mod's live.lua, which gets them before its next frame. Without one they are dropped.
function layer.send(bytes) end

---Only where there is no code, and so no slot to read: the address at which the function counts as found.
---@return integer
function layer.invent_slot(game, slot) end

---Only in such a test: the same for a name, where the mod has no list to look it up in.
---@return integer
function layer.invent_name(name) end
