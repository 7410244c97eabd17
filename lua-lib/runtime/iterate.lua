-- A __pairs that gives a plain function, as chaudloader's does, over a cursor that the host keeps.
local start, advance = ...

return function(self)
    local cursor = start(self)
    return function()
        return advance(cursor)
    end
end
