-- The library of hooks.lua. src/loader/hooks/library.ts joins its files into one chunk, of which this is the
-- body. Each part adds to one `lib` table, which no mod ever sees. layer.lua says what they stand on.
local files, parts = ...

return function(layer, setup)
    local lib = {
        layer = layer,
        setup = assert(load("return " .. setup, "=[jackin] setup", "t", {}))(),
        jackin = {},
        chaudloader = {},
        -- False while hooks.lua's own lines run, which they also do where there is no game.
        has_started = false,
    }
    for _, name in ipairs(parts) do
        files[name](lib)
    end
    files["live/vars.lua"](lib, files["game/vars.lua"](files["game/variables.lua"]()))

    return {
        run = function()
            lib.run_file(lib.setup.file)
            lib.forget_name_lists()
            lib.has_started = true
        end,
        game_load = function(game)
            lib.read_slots(game)
            lib.raise_game_load(game)
        end,
        explain = lib.explain,
        code_of = lib.code_of,
        places = lib.places,
    }
end
