-- Park and Miller's generator. math.random differs between Lua engines, and a seed must not.
-- The state is a float, whose products here are exact, since one engine's integers have only 32 bits.
local MODULUS = 2147483647.0
local MULTIPLIER = 48271.0

-- Gives a function that picks a whole number from 1 to its argument.
return function(seed)
    local state = seed * MULTIPLIER % MODULUS
    return function(most)
        state = state * MULTIPLIER % MODULUS
        return math.floor(state % most) + 1
    end
end
