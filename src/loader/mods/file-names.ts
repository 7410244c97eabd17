export const MANIFEST = "info.toml";
export const ENTRY_POINT = "init.lua";
export const SCRIPTS_CONFIG = "scripts.modu";
export const SPEC_FOLDER = "spec";
export const SCENE = "scene.toml";
export const LIVE_ENTRY_POINT = "live.lua";
/** The Lua that a build writes for what `[build]` declares: as `require` names it, and as a file. */
export const GENERATED_MODULE = "built";
export const GENERATED_FILE = `${GENERATED_MODULE}.lua`;
export const FUNCTIONS_FOLDER = "functions";
