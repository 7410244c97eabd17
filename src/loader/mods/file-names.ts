export const MANIFEST = "info.toml";
export const ENTRY_POINT = "init.lua";
