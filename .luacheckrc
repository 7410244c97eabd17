std = "lua54"
max_line_length = 110
read_globals = { "chaudloader", "bnlc_mod_loader" }
-- The runtime builds the globals that mods see.
files["lua-lib"] = {
    globals = { "_G", "chaudloader", "bnlc_mod_loader", "debug", "math", "os", "package" },
}
