-- One use of a game's variable from outside any mod, on the memory that `read` and `write` reach.
local vars, read, write, did_you_mean, action, game, name, value = ...

local memory = {
    get_string = function(_, ...) return read(...) end,
    set_string = function(_, ...) return write(...) end,
}

return vars[action](memory, game, name, value, did_you_mean)
