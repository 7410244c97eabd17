local function returning(value)
    return "\xB8" .. string.pack("<I4", value) .. "\xC3" -- mov eax, value; ret
end

describe("start with 999 HP", function()
    it("patches the function wherever it lies", function()
        local game = new_game({ code = "\x90\x90\x90" .. returning(100) })
        game:run()
        assert.are.equal(returning(999), game:memory(game.code.address + 3, 6))
    end)

    it("says so when the game has no such function", function()
        local result = new_game({ code = returning(50) }):try_run()
        assert.are.equal("failed", result.status)
        assert.matches("no such function", result.error)
    end)
end)
