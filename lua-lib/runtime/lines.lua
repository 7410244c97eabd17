-- file:lines(...)
local error, pack, unpack = error, table.pack, table.unpack

return function(file, ...)
    file:flush() -- for its refusal of a closed file
    local formats = pack(...)
    return function()
        local values = pack(file:read(unpack(formats, 1, formats.n)))
        if values[1] == nil and values[2] then
            error(values[2], 2)
        end
        return unpack(values, 1, values.n)
    end
end
