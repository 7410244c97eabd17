-- Lays a picture's pixels into a sheet (.pak) or a border (.tga), and keeps the rest of that file.
local function paint(dat, entry, picture)
    local file = dat:read_file(entry)
    local function need(is_so, problem, ...)
        if not is_so then
            error(problem:format(...), 0)
        end
    end

    local start, width, height, depth, is_bottom_up
    if entry:lower():sub(-4) == ".tga" then
        local misfit = "%s is not a plain TGA of 24 or 32 bits, so it cannot be repainted"
        need(file:len() >= 18 and file:get_u8(1) == 0 and file:get_u8(2) == 2, misfit, entry)
        local bits, flags = file:get_u8(16), file:get_u8(17)
        need((bits == 24 or bits == 32) and flags & 0xD0 == 0, misfit, entry)
        start, depth, is_bottom_up = 18 + file:get_u8(0), bits // 8, flags & 0x20 == 0
        width, height = file:get_u16_le(12), file:get_u16_le(14)
        need((file:len() - start) / depth / width >= height, misfit, entry)
    else
        local misfit = "%s does not fit the known layout of a sheet, so it cannot be repainted"
        need(file:len() >= 8, misfit, entry)
        start, depth = file:get_u32_le(0), 4
        width, height = file:get_u8(4) * file:get_u16_le(6), file:get_u8(5) * file:get_u16_le(6)
        need(start >= 8 and (file:len() - start) / depth / width == height, misfit, entry)
    end

    local left, top = picture.x or 0, picture.y or 0
    local own = ("%s is %dx%d"):format(picture.source, picture.width, picture.height)
    local games = ("%s is %dx%d"):format(entry, width, height)
    if picture.x then
        local fits = left + picture.width <= width and top + picture.height <= height
        need(fits, "%s, and does not fit at %d, %d: %s; move it, or crop it", own, left, top, games)
    else
        local fits = picture.width == width and picture.height == height
        need(fits, "%s, but %s; resize the picture, or give it a position", own, games)
    end

    -- Rectangles: x, y, width and height, and then one row of BGRA, which all their rows show.
    local pixels, at = chaudloader.modfiles.read_file(picture.pixels), 0
    while at < pixels:len() do
        local x, y, columns, rows = string.unpack("<I2I2I2I2", pixels:get_string(at, 8))
        local colours = pixels:get(at + 8, columns * 4)
        if depth == 3 then
            colours = chaudloader.buffer.from_string((colours:to_string():gsub("(...).", "%1")))
        end
        for row = top + y, top + y + rows - 1 do
            file:set(start + ((is_bottom_up and height - 1 - row or row) * width + left + x) * depth, colours)
        end
        at = at + 8 + columns * 4
    end
    dat:write_file(entry, file)
end

return paint
