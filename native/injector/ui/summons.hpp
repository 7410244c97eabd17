#pragma once

namespace jackin {

// Whether the player asks for the launcher: by a launch option, or by holding Shift or a shoulder button.
bool is_launcher_summoned();

}  // namespace jackin
