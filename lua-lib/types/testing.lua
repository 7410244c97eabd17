---@meta
-- What `jackin test` gives to a spec file.

---Groups tests. Hooks declared inside apply to them alone.
---@param name string
---@param body fun()
function describe(name, body) end

---Declares a test, which runs in a Lua state of its own. Without a body it is pending.
---@param name string
---@param body? fun()
function it(name, body) end

context = describe
test = it

---Declares a test that is not run. Inside a test, ends it as pending.
---@param name? string
---@param body? fun()
function pending(name, body) end

---Runs before every `before_each`, once in each test's state.
---@param body fun()
function setup(body) end

---@param body fun()
function before_each(body) end

---Runs even if the test failed.
---@param body fun()
function after_each(body) end

---Runs after every `after_each`, once in each test's state.
---@param body fun()
function teardown(body) end

---@alias jackin.Check fun(value: any, message?: string)
---@alias jackin.Comparison fun(expected: any, actual: any, message?: string)

---@class jackin.Assert
---@overload fun(value: any, message?: any, ...: any): any, ...
---@field is jackin.Assert
---@field are jackin.Assert
---@field has jackin.Assert
---@field is_not jackin.Assert
---@field are_not jackin.Assert
---@field has_no jackin.Assert
---@field does_not jackin.Assert
---@field equal jackin.Comparison As `==`, but a Buffer also equals a string of the same bytes.
---@field equals jackin.Comparison
---@field same jackin.Comparison Compares tables by their contents.
---@field same_picture fun(expected: string|Picture, actual: Picture, message?: string) A string is a PNG's path.
---@field near fun(expected: number, actual: number, tolerance: number, message?: string)
---@field matches fun(pattern: string, actual: string|Buffer, start?: integer, plain?: boolean, message?: string)
---@field has_error fun(body: function, expected?: any, message?: string)
---@field errors fun(body: function, expected?: any, message?: string)
---@field error_matches fun(body: function, pattern: string, start?: integer, plain?: boolean, message?: string)
---@field truthy jackin.Check
---@field falsy jackin.Check
---@field is_truthy jackin.Check
---@field is_falsy jackin.Check
---@field is_true jackin.Check
---@field is_false jackin.Check
---@field is_nil jackin.Check
---@field is_not_nil jackin.Check
---@field is_boolean jackin.Check
---@field is_number jackin.Check
---@field is_string jackin.Check
---@field is_table jackin.Check
---@field is_function jackin.Check
---@field is_userdata jackin.Check
---@field is_thread jackin.Check
assert = {}

---@alias jackin.Files table<string, string|Buffer>

---@alias jackin.Tpl { tpl: string } A snippet for one entry, or a whole file for a script.

---@class jackin.GameSetup
---@field volume? "Vol1"|"Vol2"
---@field sample? boolean With false, the game has only what is described here.
---@field archives? table<string, jackin.Files> Entries by archive.
---@field scripts? table<string, table<string, table<integer, (string|Buffer|jackin.Tpl)[]|jackin.Tpl>>> By archive, mpak and address.
---@field text_game? string The game in the plugins that its text is written for.
---@field code? string|Buffer The exe's code section.
---@field memory? table<integer, string|Buffer> Bytes by address.
---@field exe_crc32? integer
---@field files? jackin.Files Added to the copy of the mod.
---@field mods? table<string, string|jackin.Files|{ from: string }> Other mods by name.
---@field settings? table<string, any> The player's choices.
---@field dlls? table<string, table> What `require` gives for each DLL, by path.

---@class jackin.ModReport
---@field name string
---@field status "ok"|"failed"|"skipped"|"disabled"
---@field error? string
---@field log string[] What it printed, a line each.

---@class jackin.RunResult: jackin.ModReport
---@field mods jackin.ModReport[] In load order.
---@field changes { mod: string, kind: string, target: string, detail: string }[]
---@field conflicts { target: string, mods: string[], lines?: { mod: string, entry: integer, tpl: string }[] }[]
---@field warnings string[]

---@class jackin.TestGame
---@field volume "Vol1"|"Vol2"
---@field is_real boolean Whether `--game` was given.
---@field code { address: integer, size: integer }
local TestGame = {}

---Runs the mods, and fails the test unless every one succeeds.
---@return jackin.RunResult
function TestGame:run() end

---Runs the mods. A failure is in the result.
---@return jackin.RunResult
function TestGame:try_run() end

---@param archive string
---@param path string
---@return Buffer
function TestGame:file(archive, path) end

---The entries of one msg script.
---@param archive string
---@param mpak string The path without its ending.
---@param address integer
---@return string[]
function TestGame:script(archive, mpak, address) end

---What each entry of a script says, without its commands. Needs plugins.
---@param archive string
---@param mpak string The path without its ending.
---@param address integer
---@return string[]
function TestGame:text(archive, mpak, address) end

---Each entry of a script as one line of TPL. Needs plugins.
---@param archive string
---@param mpak string The path without its ending.
---@param address integer
---@return string[]
function TestGame:tpl(archive, mpak, address) end

---What replaces a sound, if anything does.
---@param id integer
---@param language? integer 0, sound effects, by default.
---@return Buffer?
function TestGame:sound(id, language) end

---@class Picture
---@field width integer
---@field height integer
local Picture = {}

---"#rrggbb", "#rrggbbaa" where it is partly clear, or "clear". Both count from 0.
---@param x integer
---@param y integer
---@return string
function Picture:pixel(x, y) end

---Writes it as a PNG in the mod's folder.
---@param path string
function Picture:save(path) end

---Nil where it is the same as that PNG or picture. Otherwise both are saved, with their difference.
---@param expected string|Picture
---@return string?
function Picture:difference_from(expected) end

---A sheet or a border by its path, or GBA art such as "chip/1" or "sprite/0x731B4".
---@param archive string
---@param entry string
---@param options? { width?: integer, height?: integer, palette?: integer|string } For tiles.
---@return Picture
function TestGame:picture(archive, entry, options) end

---@class SoundInfo
---@field codec "vorbis"|"adpcm"|"pcm"|"other"
---@field channels integer
---@field sample_rate integer
---@field length integer In samples.
---@field seconds number
---@field loop? integer[] Its first sample, and the one after its last.
---@field file? string The mod's file that holds it; nil for the game's own.

---What the game would play for an id: a mod's sound, or else its own.
---@param id integer|string Or the name of a new sound's event.
---@param language? integer 0, sound effects, by default.
---@return SoundInfo
function TestGame:sound_info(id, language) end

---That sound decoded: for each channel, a list of values from -32768 to 32767.
---@param id integer|string
---@param language? integer 0, sound effects, by default.
---@param first? integer From 0.
---@param count? integer By default all the rest.
---@return integer[][]
function TestGame:sound_samples(id, language, first, count) end

---The packs and banks that mods loaded.
---@return string[]
function TestGame:audio_files() end

---@param address integer
---@param length integer
---@return Buffer
function TestGame:memory(address, length) end

---A file in this game's copy of the mod.
---@param path string
---@return Buffer?
function TestGame:mod_file(path) end

---Runs frames of the mod's code. Call `run` first.
---@param count? integer 1 by default.
---@param dt? number The seconds that each lasts, 1/60 by default.
function TestGame:frames(count, dt) end

---The key or button is down from the next frame on.
---@param control string Such as "a", "f5", "space" or "pad_a".
function TestGame:hold(control) end

---@param control string
function TestGame:release(control) end

---Loads a Battle Network game, with its labels.bin and ROM as the mods have left them.
---@param game integer 0, or from 2 to 10. Battle Network 6 is 9 and 10.
function TestGame:load_game(game) end

---Makes one of the game's own saves its memory, and loads the game that wrote it.
---@param save string|Buffer Its path from the mod's folder, such as "spec/exe6g_save_0.bin", or its bytes.
function TestGame:load_save(save) end

---One game's tables, labels.bin and ROM as they are now, to read and not to change.
---@param game string Such as "exe6".
---@return Data
function TestGame:data(game) end

---Writes a variable of the loaded game.
---@param name string As in jackin.vars, such as "hp" or "in_battle".
---@param value integer|boolean|string
function TestGame:set_var(name, value) end

---A variable of the loaded game, or nil where it is not known.
---@param name string
---@return integer|boolean|string|nil
function TestGame:var(name) end

---Writes the game's memory. The bytes outlast a load.
---@param address integer
---@param bytes string|Buffer
function TestGame:set_gba(address, bytes) end

---@param address integer
---@param length integer
---@return Buffer
function TestGame:gba(address, length) end

---@class jackin.HudItem
---@field kind "text"|"rect"|"image"|"ellipse"|"bar"
---@field text? string
---@field path? string An image's, from the mod's folder.
---@field x number
---@field y number
---@field width number
---@field height number
---@field color integer 0xRRGGBBAA
---@field anchor number[]
---@field pivot number[]
---@field rotation number
---@field line number
---@field shape number
---@field source number[]
---@field value? number How full a bar is.
---@field background? integer

---What the last frame drew, in order.
---@return jackin.HudItem[]
function TestGame:hud() end

---Whether live.lua's last frame keeps this key or button from the game.
---@param control string
---@return boolean
function TestGame:captures(control) end

---Saves what the last frame drew as a picture.
---@param path string A .png or .svg file in the mod's own folder.
function TestGame:save_hud(path) end

---For live.lua: the Battle Network game is left.
function TestGame:leave_game() end

---For live.lua: the player changes one of the manifest's settings in the overlay.
---@param name string
---@param value boolean|number|string
function TestGame:change_setting(name, value) end

---Runs hooks.lua anew, and live.lua with what it has stored, as the next launch would.
function TestGame:relaunch() end

---@class jackin.Call: jackin.Gba
---@field name string

---@class jackin.Hit: jackin.Gba
---@field cpu jackin.Cpu
---@field skip? integer How many bytes a handler skipped.
---@field calls jackin.Call[] The game's functions that handlers called, with the registers at that moment.
---@field conflicts string[] A sentence for each hook of another mod that the skip passed.

---The game reaches that hook, or calls that function. Registers that are left out are 0 or false.
---@param name string
---@param registers? { [string]: integer|boolean, cpu?: table<string, integer|string>, match?: integer }
---@return jackin.Hit
function TestGame:hit(name, registers) end

---Stands in for a function of the game.
---@param name string Its name or its pattern.
---@param stub jackin.Handler
function TestGame:stub(name, stub) end

---What the mod has logged so far. A warning starts with "warning: ", and an error with "error: ".
---@return string[]
function TestGame:log() end

---@class jackin.SceneObject
---@field name string
---@field type string
---@field enabled boolean
---@field position number[]
---@field color string|number[]
---@field label string
---@field value number
---@field pressed boolean
---@field scripts { path: string, enabled: boolean, error?: string }[]
---@field [string] any Every other key of scene.toml.

---An object of the scene.
---@param name string
---@return jackin.SceneObject
function TestGame:object(name) end

---Clicks a button of the scene, in the next frame.
---@param name string
function TestGame:click(name) end

---Drags a slider of the scene to this value, in the next frame.
---@param name string
---@param value number
function TestGame:slide(name, value) end

---@param object string
---@param script? string Its path or name; by default the object's first.
---@return table<string, any>
function TestGame:settings(object, script) end

---Changes a setting, as a player does in the inspector.
---@param object string
---@param key string
---@param value boolean|number|string|number[]|string[]
---@param script? string
function TestGame:set_setting(object, key, value, script) end

---Draws every script's inspector and window, and gives their text.
---@return string
function TestGame:inspectors() end

---@param hook "Spec"|"TestEditor"
---@param on boolean
function TestGame:toggle(hook, on) end

---The sounds that scripts have started since the last call.
---@return { path: string, volume: number, loop: boolean, seconds: number }[]
function TestGame:played() end

---The bytes of a snippet of TPL, to compare with an entry. Needs plugins.
---@param snippet string
---@param game? string
---@param database? string
---@return string
function tpl(snippet, game, database) end

---Sets up a game with a copy of the mod in it.
---@param description? jackin.GameSetup
---@return jackin.TestGame
function new_game(description) end
