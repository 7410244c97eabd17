-- jackin.on, and how live.lua and its handlers are run.
local host, live = ...
local jackin, sethook = host.jackin, host.sethook
local create, wrap, resume, status = coroutine.create, coroutine.wrap, coroutine.resume, coroutine.status

-- The host stops a call that runs too long from this hook, in a way that no pcall catches.
local function counted(body)
    if type(body) ~= "function" then
        return body
    end
    return function(...)
        sethook(live.count_steps, "", live.steps_between_counts)
        return body(...)
    end
end
coroutine.create = function(body) return create(counted(body)) end
coroutine.wrap = function(body) return wrap(counted(body)) end

-- Freed so that there is room to word the error, where that is the lack of memory.
live.reserve = ("x"):rep(256 * 1024)

-- In a coroutine, whose stack outlasts an error. Lua calls no handler when it runs out of memory.
local function run(body, ...)
    local thread = create(counted(body))
    local ok, problem = resume(thread, ...)
    if not ok then
        live.reserve = nil
        live.fail(tostring(problem), host.traceback(thread))
    elseif status(thread) ~= "dead" then
        live.fail("attempt to yield from outside a coroutine", host.traceback(thread))
    end
end

local EVENTS = { "frame", "game_load", "key", "setting", "message" }
local handlers = {}
for _, event in ipairs(EVENTS) do
    handlers[event] = {}
end

function jackin.on(event, handler)
    host.check_type("on", 1, event, "string")
    if not handlers[event] then
        local hint, known = host.did_you_mean(event, EVENTS), table.concat(EVENTS, ", ")
        host.fail(('there is no event "%s"%s; there are %s'):format(event, hint, known))
    end
    host.check_type("on", 2, handler, "function")
    table.insert(handlers[event], handler)
end

local function raise(event, ...)
    local list = handlers[event]
    for index = 1, #list do
        run(list[index], ...)
    end
end

local settings = jackin.settings

live.connect("run", run)
live.connect("raise", raise)
-- As hooks/send.lua writes it.
live.connect("receive", function(message)
    raise("message", load("return " .. message, "=[jackin] message", "t", {})())
end)
live.connect("setSetting", function(name, value)
    rawset(settings, name, value)
end)
