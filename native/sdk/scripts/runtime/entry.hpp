// The runtime, as the shim calls it.
#pragma once

class Engine;
struct DuskModAPI;

namespace modu_runtime {

// `library_folder` counts from the mod's folder. Gives null, with a log line, if the mod cannot start.
Engine* start_mod(DuskModAPI* api, const char* library_folder);
void tick_mod(Engine* engine);
void draw_mod(Engine* engine, void* imgui_context);
void stop_mod(Engine* engine);

}  // namespace modu_runtime
