std = "lua54"
max_line_length = 110
read_globals = { "chaudloader", "bnlc_mod_loader", "jackin" }
-- The runtime builds the globals that mods see.
files["lua-lib"] = {
    globals = { "_G", "chaudloader", "bnlc_mod_loader", "coroutine", "debug", "math", "os", "package" },
}
files["spec/support/hooks-cases"] = { ignore = { "122", "143" } }
files["mods-sample/*/spec"] = { std = "+busted", read_globals = { "new_game", "tpl" } }
-- Definitions for editors declare globals, and functions with no body.
files["lua-lib/types"] = { ignore = { "11.", "12.", "13.", "21.", "24.", "631" } }
