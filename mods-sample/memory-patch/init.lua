-- Patches the game's own code. Searching for the bytes survives updates that move them.
local RETURN_100 = "\xB8\x64\x00\x00\x00\xC3" -- mov eax, 100; ret

local text = chaudloader.GAME_ENV.sections.text
local code = chaudloader.unsafe.read_process_memory(text.address, text.size):to_string()
local position = assert(code:find(RETURN_100, 1, true), "this version of the game has no such function")

local instruction = text.address + position - 1
local hp = chaudloader.buffer.from_string(string.pack("<I4", 999))
chaudloader.unsafe.write_process_memory(instruction + 1, hp)
