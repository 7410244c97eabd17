-- Lua's own ways to find a module, on the host's files. The engine's would look behind the host's back.
local host = ...
local loadfile, preload = _G.loadfile, package.preload
local gmatch, gsub, concat = string.gmatch, string.gsub, table.concat

local function searchpath(name, templates, separator, replacement)
    local stem = name
    if separator ~= "" then
        stem = gsub(name, gsub(separator or ".", "%p", "%%%0"), function()
            return replacement or "/"
        end)
    end
    local tried = {}
    for template in gmatch(templates .. ";", "([^;]*);") do
        local path = gsub(template, "%?", { ["?"] = stem })
        local file = host.io.open(path)
        if file then
            file:close()
            return path
        end
        tried[#tried + 1] = "no file '" .. path .. "'"
    end
    return nil, concat(tried, "\n\t")
end

local function search_preload(name)
    if preload[name] == nil then
        return "no field package.preload['" .. name .. "']"
    end
    return preload[name], ":preload:"
end

local function search_path(name)
    if type(package.path) ~= "string" then
        host.fail("'package.path' must be a string")
    end
    local path, tried = searchpath(name, package.path)
    if not path then
        return tried
    end
    local chunk, problem = loadfile(path)
    return chunk or error(problem, 0), path
end

package.searchpath = searchpath
package.searchers = { search_preload, search_path }
package.path, package.cpath = chaudloader.MOD_ENV.path .. "/?/init.lua", ""
