// Widgets that came after Dear ImGui 1.86.
#include <ThirdParty/imgui/imgui.h>

namespace ImGui {

void Later::SeparatorText(const char* label) {
  Spacing();
  TextUnformatted(label, FindRenderedTextEnd(label));
  Separator();
}

bool Later::BeginItemTooltip() {
  if (!IsItemHovered()) return false;
  BeginTooltip();
  return true;
}

void Later::SetItemTooltip(const char* format, ...) {
  if (!IsItemHovered()) return;
  va_list values;
  va_start(values, format);
  SetTooltipV(format, values);
  va_end(values);
}

}  // namespace ImGui
