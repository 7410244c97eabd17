-- Adds glyphs to a font (.fnt), on a bitmap of their own, and keeps all that the font has.
local function add_glyphs(dat, entry, path)
    local font, added = dat:read_file(entry), chaudloader.modfiles.read_file(path)
    local function need(is_so, problem)
        if not is_so then
            error(("%s %s, so no glyph can be added to it"):format(entry, problem), 0)
        end
    end
    local misfit, at = "does not fit the known layout of a font", 0
    local function take(count, size)
        need(count >= 0 and at >= 0 and count <= (font:len() - at) / size, misfit)
        at = at + count * size
        return font:slice(at - count * size, count * size)
    end

    local header, buckets = take(1, 16), take(256, 8)
    need(header:get_string(0, 4) == "font", misfit)
    local map, glyphs = take(header:get_u16_le(6), 2), take(header:get_u16_le(8), 20)
    take(-at % 4, 1)
    local bitmaps = {}
    local list = take(take(1, 4):get_u32_le(0), 12)
    for offset = 0, list:len() - 12, 12 do
        local width, height, start = string.unpack("<i4i4i4", list:get_string(offset, 12))
        need(start >= at and width > 0 and width <= 0xFFFF, misfit)
        at = start
        bitmaps[#bitmaps + 1] = { width = width, height = height, pixels = take(height, width * 4) }
    end
    -- The UTF-16 unit of each of the scripts' codes.
    local codes = at < font:len() and take(take(1, 4):get_u32_le(0), 2):to_string()

    -- The glyph of each unit. The commonest fills the gaps.
    local glyph_of, uses, placeholder = {}, { [0] = 0 }, 0
    for bucket = 0, 255 do
        local start, _, first, count = string.unpack("<I2I2I2I2", buckets:get_string(bucket * 8, 8))
        need(count == 0 or (start + count) * 2 <= map:len() and first + count <= 256, misfit)
        for step = 0, count - 1 do
            local glyph = map:get_u16_le((start + step) * 2)
            glyph_of[bucket * 256 + first + step], uses[glyph] = glyph, (uses[glyph] or 0) + 1
            placeholder = uses[glyph] > uses[placeholder] and glyph or placeholder
        end
    end

    local count, width, height = string.unpack("<I2I2I2", added:get_string(0, 6))
    local new_glyphs, private_unit = {}, 0xF8FF
    for index = 0, count - 1 do
        local unit, code, measures = string.unpack("<I2I2c18", added:get_string(6 + index * 22, 22))
        while unit == 0 do
            unit, private_unit = glyph_of[private_unit] and 0 or private_unit, private_unit - 1
        end
        glyph_of[unit] = glyphs:len() // 20 + index
        new_glyphs[index + 1] = string.pack("<I2", #bitmaps) .. measures
        if code ~= 0xFFFF then
            need(codes, "has no table of characters")
            codes = codes .. ("\0"):rep(code * 2 - #codes)
            codes = codes:sub(1, code * 2) .. string.pack("<I2", unit) .. codes:sub(code * 2 + 3)
        end
    end
    local pixels = added:slice(6 + count * 22, width * height * 4)
    bitmaps[#bitmaps + 1] = { width = width, height = height, pixels = pixels }

    local new_buckets, new_map = {}, {}
    for bucket = 0, 255 do
        local first, last, start = bucket * 256, bucket * 256 + 255, #new_map
        while first <= last and not glyph_of[first] do
            first = first + 1
        end
        while first <= last and not glyph_of[last] do
            last = last - 1
        end
        for unit = first, last do
            new_map[#new_map + 1] = string.pack("<I2", glyph_of[unit] or placeholder)
        end
        need(#new_map <= 0xFFFF and glyphs:len() // 20 + count <= 0xFFFF, "is full")
        local length = #new_map - start
        new_buckets[bucket + 1] = string.pack("<I2I2I2I2", length > 0 and start or 0, 0, first % 256, length)
    end

    header:set_u16_le(6, #new_map)
    header:set_u16_le(8, glyphs:len() // 20 + count)
    local head = header:to_string() .. table.concat(new_buckets) .. table.concat(new_map)
    head = head .. glyphs:to_string() .. table.concat(new_glyphs)
    head = head .. ("\0"):rep(-#head % 4) .. string.pack("<I4", #bitmaps)
    local size = #head + #bitmaps * 12
    for _, bitmap in ipairs(bitmaps) do
        head, bitmap.start = head .. string.pack("<I4I4I4", bitmap.width, bitmap.height, size), size
        size = size + bitmap.pixels:len()
    end
    local tail = codes and string.pack("<I4", #codes // 2) .. codes or ""
    local result = chaudloader.buffer.filled(0, size + #tail)
    result:set_string(0, head)
    for _, bitmap in ipairs(bitmaps) do
        result:set(bitmap.start, bitmap.pixels)
    end
    result:set_string(size, tail)
    dat:write_file(entry, result)
end

return add_glyphs
