// The runtime, as the shim calls it.
#pragma once

struct DuskModAPI;

namespace modu_runtime {

// The shim only holds it.
class ScriptMod;

// `library_folder` counts from the mod's folder. Gives null, with a log line, if the mod cannot start.
ScriptMod* start_mod(DuskModAPI* api, const char* library_folder);
void tick_mod(ScriptMod* mod);
void draw_mod(ScriptMod* mod, void* imgui_context);
void stop_mod(ScriptMod* mod);

}  // namespace modu_runtime
