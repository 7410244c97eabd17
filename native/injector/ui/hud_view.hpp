#pragma once

namespace jackin {

// Call before the first item is shown. Until then, nothing is hooked or loaded for the HUD.
void start_hud();

// Has the images read from their files again, after a mod was reloaded.
void forget_hud_images();

}  // namespace jackin
