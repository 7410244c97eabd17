-- An __index that answers with a method, and asks `fallback` about any other key.
local methods, fallback = ...

return function(self, key)
    return methods[key] or fallback(self, key)
end
