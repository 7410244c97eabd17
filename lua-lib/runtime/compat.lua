-- Names from before chaudloader 0.8, which published mods still use.
local OLD_NAMES = {
    exedat = { ExeDat = "open" },
    mpak = { Mpak = "unpack" },
    msg = { unpack_msg = "unpack", pack_msg = "pack" },
    modfiles = {
        read_mod_file = "read_file",
        list_mod_directory = "list_directory",
        get_mod_file_metadata = "get_file_metadata",
    },
}
for namespace, names in pairs(OLD_NAMES) do
    for old, new in pairs(names) do
        chaudloader[old] = chaudloader[namespace][new]
    end
end

_G.bnlc_mod_loader = {
    read_mod_contents = function(path)
        return chaudloader.modfiles.read_file(path)
    end,
    read_exe_dat_contents = function(dat, path)
        return chaudloader.exedat.open(dat):read_file(path)
    end,
    write_exe_dat_contents = function(dat, path, contents)
        chaudloader.exedat.open(dat):write_file(path, contents)
    end,
}
