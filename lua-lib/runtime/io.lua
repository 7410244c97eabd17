-- The `io` library, on the host's files.
local host = ...
local files = host.io

local io = {
    stdin = files.stdin,
    stdout = files.stdout,
    stderr = files.stderr,
    open = files.open,
    type = files.type,
    popen = host.unsafe_only("io.popen", host.volatile("calls io.popen", files.popen)),
    tmpfile = host.unsafe_only("io.tmpfile", host.volatile("writes files", files.tmpfile)),
}
local default = { input = io.stdin, output = io.stdout }

local function open_or_fail(path, mode)
    local file, problem = files.open(path, mode)
    return file or host.fail(problem)
end

for direction, mode in pairs({ input = "r", output = "w" }) do
    io[direction] = function(file)
        if file ~= nil then
            default[direction] = files.type(file) and file or open_or_fail(file, mode)
        end
        return default[direction]
    end
end

function io.read(...)
    return default.input:read(...)
end

function io.write(...)
    return default.output:write(...)
end

function io.flush()
    return default.output:flush()
end

function io.close(file)
    if file ~= nil and not files.type(file) then
        host.check_type("close", 1, file, "FILE*")
    end
    return (file or default.output):close()
end

function io.lines(path, ...)
    if path == nil then
        return default.input:lines(...)
    end
    local file = open_or_fail(path, "r")
    local next_values = file:lines(...)
    local function close_at_end(first, ...)
        if first == nil then
            file:close()
        end
        return first, ...
    end
    return function()
        return close_at_end(next_values())
    end, nil, nil, file
end

_G.io = io
package.loaded.io = io
