#include "stage.hpp"

#include <jackin/hud.h>

#include <glm/common.hpp>

namespace modu_runtime {

Stage::Stage() {
  ImGuiContext* const before = GImGui;
  ImGui::SetCurrentContext(context_ = ImGui::CreateContext());
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.DisplaySize = {JACKIN_HUD_WIDTH, JACKIN_HUD_HEIGHT};
  io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
  io.Fonts->Build();
  ImGui::NewFrame();
  ImGui::SetCurrentContext(before);
}

Stage::~Stage() { ImGui::DestroyContext(context_); }

// A whole frame of ImGui's costs more than a thousand scripts' ticks, so only its clock moves.
void Stage::advance(float dt) {
  context_->Time += dt;
  context_->FrameCount++;
  if (dt <= 0) return;
  ImGuiIO& io = context_->IO;
  io.DeltaTime = dt;
  io.Framerate = context_->FrameCount < 3 ? 1 / dt : 1 / glm::mix(1 / io.Framerate, dt, 0.05f);
}

bool Stage::clear() {
  ImGuiContext& g = *context_;
  const ImGuiViewportP& viewport = *g.Viewports[0];
  const bool has_drawn = !g.WithinFrameScope || g.CurrentWindowStack.Size != 1 || g.WindowsActiveCount > 1 ||
                         g.CurrentWindow->WriteAccessed || viewport.DrawListsLastFrame[0] == g.FrameCount ||
                         viewport.DrawListsLastFrame[1] == g.FrameCount;
  if (!has_drawn && g.ColorStack.empty() && g.StyleVarStack.empty() && g.CurrentWindow->IDStack.Size == 1 &&
      g.ItemFlagsStack.Size == 1)
    return false;
  const double time = g.Time;
  const float rate = g.IO.Framerate;
  ImGui::ErrorCheckEndFrameRecover(nullptr);
  ImGui::EndFrame();
  ImGui::NewFrame();
  g.Time = time;
  g.IO.Framerate = rate;
  return has_drawn;
}

ImGuiMark::ImGuiMark() {
  const ImGuiContext& g = *GImGui;
  window_ = g.CurrentWindow;
  table_ = g.CurrentTable;
  windows_ = g.CurrentWindowStack.Size;
  tab_bars_ = g.CurrentTabBarStack.Size;
  trees_ = window_->DC.TreeDepth;
  groups_ = g.GroupStack.Size;
  ids_ = window_->IDStack.Size;
  disabled_ = g.DisabledStackSize;
  item_flags_ = g.ItemFlagsStack.Size;
  colors_ = g.ColorStack.Size;
  styles_ = g.StyleVarStack.Size;
  fonts_ = g.FontStack.Size;
  widths_ = window_->DC.ItemWidthStack.Size;
  wraps_ = window_->DC.TextWrapPosStack.Size;
  clips_ = window_->DrawList->_ClipRectStack.Size;
  has_columns_ = window_->DC.CurrentColumns;
  indent_ = window_->DC.Indent.x;
}

bool ImGuiMark::restore() const {
  ImGuiContext& g = *GImGui;
  bool was_needed = false;
  // Counted, since a call that finds nothing to end changes nothing.
  const auto unwind = [&](const int& depth, int wanted, void (*end)()) {
    for (int left = depth - wanted; left > 0 && depth > wanted; left--) end(), was_needed = true;
  };
  unwind(g.CurrentWindowStack.Size, windows_, [] {
    ImGui::ErrorCheckEndWindowRecover(nullptr);
    GImGui->CurrentWindow->Flags& ImGuiWindowFlags_ChildWindow ? ImGui::EndChild() : ImGui::End();
  });
  if (g.CurrentWindow != window_) return true;
  for (; g.CurrentTable && g.CurrentTable != table_; was_needed = true) ImGui::EndTable();
  if (!has_columns_ && window_->DC.CurrentColumns) ImGui::EndColumns();
  unwind(g.CurrentTabBarStack.Size, tab_bars_, ImGui::EndTabBar);
  unwind(window_->DC.TreeDepth, trees_, ImGui::TreePop);
  unwind(g.GroupStack.Size, groups_, ImGui::EndGroup);
  unwind(window_->IDStack.Size, ids_, ImGui::PopID);
  for (; g.DisabledStackSize > disabled_; was_needed = true) ImGui::EndDisabled();
  unwind(g.ItemFlagsStack.Size, item_flags_, ImGui::PopItemFlag);
  unwind(g.ColorStack.Size, colors_, [] { ImGui::PopStyleColor(); });
  unwind(g.StyleVarStack.Size, styles_, [] { ImGui::PopStyleVar(); });
  unwind(g.FontStack.Size, fonts_, ImGui::PopFont);
  unwind(window_->DC.ItemWidthStack.Size, widths_, ImGui::PopItemWidth);
  unwind(window_->DC.TextWrapPosStack.Size, wraps_, ImGui::PopTextWrapPos);
  unwind(window_->DrawList->_ClipRectStack.Size, clips_, ImGui::PopClipRect);
  if (window_->DC.Indent.x != indent_) ImGui::Indent(indent_ - window_->DC.Indent.x);
  return was_needed;
}

}  // namespace modu_runtime
