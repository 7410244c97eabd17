---@meta
-- luacheck: ignore 111 112 121 122 212 241

---In live.lua: calls the handler at every frame, loading of a game, press of a key, change of a setting or
---message from its hooks. hooks.lua has only "game_load".
---@param event "frame"
---@param handler fun(dt: number)
---@overload fun(event: "game_load", handler: fun(game: integer))
---@overload fun(event: "key", handler: fun(name: string))
---@overload fun(event: "setting", handler: fun(name: string, value: any))
---@overload fun(event: "message", handler: fun(name: string, value: any))
function jackin.on(event, handler) end

---In live.lua and hooks.lua: the loaded Battle Network game's number, or nil. Battle Network 6 is 9 and 10.
---@type integer?
jackin.game = nil

---@class jackin.Vars
---@field state? integer What the game is doing, as a number of its own.
---@field in_battle? boolean Whether a battle is on: `state` is `0x0C`. Only a test may set it.
---@field area? integer The number of the area.
---@field room? integer The number of the room within the area.
---@field hp? integer MegaMan's HP outside a battle.
---@field max_hp? integer The maximum of `hp`.
---@field zenny? integer The player's money.
---@field bug_frags? integer The player's BugFrags.
---@field battle_hp? integer MegaMan's HP in a battle.
---@field battle_max_hp? integer The maximum of `battle_hp`.
---@field enemy1_hp? integer The first enemy's HP.
---@field enemy1_max_hp? integer The maximum of `enemy1_hp`.
---@field enemy2_hp? integer The second enemy's HP.
---@field enemy2_max_hp? integer The maximum of `enemy2_hp`.
---@field enemy3_hp? integer The third enemy's HP.
---@field enemy3_max_hp? integer The maximum of `enemy3_hp`.
---@field encounter_counter? integer Counts towards the next random battle.
---@field folder? string The 30 chips of the folder as a string, each a byte for the chip and one for its code.

---In live.lua and hooks.lua: the loaded game's variables. Each is nil where it is not known. Only an unsafe mod may write.
---@type jackin.Vars
jackin.vars = nil

---In live.lua and hooks.lua: the game's memory, or nil while no game is loaded. It has Buffer's `get` and `set` methods, by address.
---Only an unsafe mod may write, and only hooks.lua has the registers.
---@type jackin.Gba?
jackin.gba = nil

---In live.lua: a table that lasts between launches. It holds booleans, numbers, strings and tables.
---@type table
jackin.storage = nil

---In live.lua: keys and controller buttons, such as "a", "f5", "space" and "pad_a".
jackin.input = {}

---Whether it is down now.
---@param name string
---@return boolean
function jackin.input.down(name) end

---Whether it has gone down since this mod's last frame.
---@param name string
---@return boolean
function jackin.input.pressed(name) end

---Keeps these keys and buttons from the game for this frame, or all input if none is named. Mods still see them.
---@param ... string
function jackin.input.capture(...) end

---In live.lua: drawing, for this frame.
jackin.hud = {}

---1280: the width of the space that is scaled to the window.
---@type integer
jackin.hud.width = nil

---720: its height.
---@type integer
jackin.hud.height = nil

---@alias jackin.Place "top_left"|"top"|"top_right"|"left"|"center"|"right"|"bottom_left"|"bottom"|"bottom_right"
---@alias jackin.Color integer|string 0xRRGGBB, "#RRGGBB", "#RRGGBBAA" or a name

---@class jackin.DrawOptions
---@field color? jackin.Color
---@field anchor? jackin.Place The point of the window that x and y count from.
---@field align? jackin.Place The point of the drawing that lies there; by default the same as `anchor`.
---@field rotation? number Degrees, clockwise.

---@class jackin.TextOptions: jackin.DrawOptions
---@field size? number The height of a line, 24 by default.
---@field width? number Where it wraps.
---@field outline? number 2 by default.

---@class jackin.RectOptions: jackin.DrawOptions
---@field line? number Draws only a line of this width.
---@field radius? number

---@class jackin.BarOptions: jackin.DrawOptions
---@field background? jackin.Color
---@field radius? number

---@class jackin.ImageOptions: jackin.DrawOptions
---@field width? number
---@field height? number
---@field source? number[] The part to show: x, y, width and height in its pixels.

---Draws outlined text.
---@param x number
---@param y number
---@param text string|number
---@param options? jackin.TextOptions
function jackin.hud.text(x, y, text, options) end

---Draws a filled rectangle, or its outline.
---@param x number
---@param y number
---@param width number
---@param height number
---@param options? jackin.RectOptions
function jackin.hud.rect(x, y, width, height, options) end

---Draws a bar that fills from the left.
---@param x number
---@param y number
---@param width number
---@param height number
---@param value number From 0 to 1.
---@param options? jackin.BarOptions
function jackin.hud.bar(x, y, width, height, value, options) end

---Draws a picture, at its own size unless the options give another.
---@param x number
---@param y number
---@param path string A PNG file in the mod's folder.
---@param options? jackin.ImageOptions
function jackin.hud.image(x, y, path, options) end
