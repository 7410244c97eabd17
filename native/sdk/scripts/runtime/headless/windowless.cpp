#include "windowless.hpp"

#include "../files/text.hpp"

namespace {

constexpr int kEnter = 0x0D, kBackspace = 0x08, kLetterA = 'A', kFirstPart = 0;
// So tall that nothing needs scrolling to.
constexpr float kWidth = 1280, kHeight = 16000;

std::vector<modu_runtime::Windowless::Widget>& widgets_of(ImGuiContext* context) {
  return static_cast<modu_runtime::Windowless*>(context->TestEngine)->widgets;
}

}  // namespace

// ImGui calls these when it is built with IMGUI_ENABLE_TEST_ENGINE.
void ImGuiTestEngineHook_ItemAdd(ImGuiContext* context, const ImRect& box, ImGuiID id) {
  auto& widget = widgets_of(context).emplace_back(modu_runtime::Windowless::Widget{id, box, ""});
  const ImVector<ImGuiID>& stack = context->CurrentWindow->IDStack;
  for (int at = 0; at < std::min(stack.Size, 3); at++) widget.seeds[at] = stack[stack.Size - 1 - at];
}

void ImGuiTestEngineHook_ItemInfo(ImGuiContext* context, ImGuiID id, const char* label,
                                  ImGuiItemStatusFlags) {
  for (auto& widget : widgets_of(context))
    if (widget.id == id) std::erase(widget.label.assign(label, ImGui::FindRenderedTextEnd(label)), '\r');
}

void ImGuiTestEngineHook_Log(ImGuiContext*, const char*, ...) {}
const char* ImGuiTestEngine_FindItemDebugLabel(ImGuiContext*, ImGuiID) { return nullptr; }

namespace modu_runtime {

Windowless::Windowless(ScriptMod& mod) : mod_(mod) {
  const Engine::Turn turn(mod.engine);
  context_ = ImGui::CreateContext(ImGui::GetIO().Fonts);
  context_->TestEngine = this;
  context_->TestEngineHookItems = true;
  ImGuiIO& io = context_->IO;
  io.IniFilename = nullptr;
  io.DisplaySize = {kWidth, kHeight};
  io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
  io.MouseDoubleClickTime = 0;
  for (int key = 0; key < ImGuiKey_COUNT; key++) io.KeyMap[key] = virtual_key_of_imgui(key);
}

Windowless::~Windowless() { ImGui::DestroyContext(context_); }

std::string Windowless::frame(bool is_read, const std::function<void()>& draw) {
  const Engine::Turn turn(mod_.engine, context_);
  widgets.clear();
  ImGui::NewFrame();
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize({kWidth, kHeight});
  ImGui::Begin("overlay", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
  // A log opens the tree nodes, too.
  if (is_read) ImGui::LogToBuffer(8);
  draw();
  std::string text = context_->LogBuffer.c_str();
  std::erase(text, '\r');
  ImGui::LogFinish();
  ImGui::End();
  ImGui::EndFrame();
  return text;
}

void Windowless::run_tab(int frames) {
  while (frames-- > 0) frame(false, [&] { mod_.draw(context_); });
}

std::string Windowless::draw_tab() {
  return frame(true, [&] { mod_.draw(context_); });
}

std::string Windowless::draw_inspectors() {
  return frame(true, [&] {
    Scripts& scripts = mod_.scripts;
    for (Instance* const instance : scripts.instances) {
      ImGui::PushID(instance);
      scripts.draw_inspector(*instance);
      ImGui::PopID();
    }
    for (ScriptWindow& window : scripts.windows) scripts.draw_window(window);
  });
}

// A combo tells no label, nor does a row of numbers, but the ids of their parts are made from it.
const Windowless::Widget* Windowless::find(const std::string& label) const {
  for (auto widget = widgets.rbegin(); widget != widgets.rend(); ++widget) {
    const ImGuiID id = ImHashStr(label.c_str(), 0, widget->seeds[0]);
    const bool starts_row = widget->seeds[2] &&
                            ImHashStr(label.c_str(), 0, widget->seeds[2]) == widget->seeds[1] &&
                            ImHashData(&kFirstPart, sizeof kFirstPart, widget->seeds[1]) == widget->seeds[0];
    const bool has_step_buttons =
        widget->id == widget->seeds[0] && ImHashStr(label.c_str(), 0, widget->seeds[1]) == widget->id;
    if (widget->label == label || widget->id == id || starts_row || has_step_buttons) return &*widget;
  }
  return nullptr;
}

void Windowless::use(const std::string& label, const char* text) {
  run_tab(2);
  const Widget* const widget = find(label);
  if (!widget) {
    std::vector<std::string> labels;
    for (const Widget& other : widgets) labels.push_back(other.label);
    throw Mistake("the tab shows no widget " + in_quotes(label) +
                  hint(label, labels, "choose its object first"));
  }
  ImGuiIO& io = context_->IO;
  const auto tap = [&](bool& button) {
    button = true;
    run_tab();
    button = false;
    run_tab();
  };
  io.MousePos = {widget->box.Min.x + 4, widget->box.GetCenter().y};
  run_tab();
  // Ctrl makes a slider take text.
  io.KeyCtrl = text;
  tap(io.MouseDown[0]);
  if (text) {
    tap(io.KeysDown[kLetterA]);
    io.KeyCtrl = false;
    tap(io.KeysDown[kBackspace]);
    io.AddInputCharactersUTF8(text);
    run_tab();
    tap(io.KeysDown[kEnter]);
  }
  io.MousePos = {-FLT_MAX, -FLT_MAX};
  run_tab(2);
}

}  // namespace modu_runtime
