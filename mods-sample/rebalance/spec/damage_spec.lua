describe("stronger cannons", function()
    for _, name in ipairs({ "exe6", "exe6f" }) do
        it("doubles the cannons of " .. name .. ", and no other chip", function()
            local game = new_game()
            local before = game:data(name).chips
            game:run()
            local after = game:data(name).chips
            assert.are.equal(before[3].damage * 2, after[3].damage)
            assert.are.equal(before[4].damage, after[4].damage)
        end)
    end

    it("combines with a mod that changes another field of the same chip", function()
        local game = new_game({ mods = { light = 'jackin.data.open("exe6").chips[1].mb = 1' } })
        local damage = game:data("exe6").chips[1].damage
        assert.are.same({}, game:run().conflicts)
        local cannon = game:data("exe6").chips[1]
        assert.are.same({ damage * 2, 1 }, { cannon.damage, cannon.mb })
    end)
end)
