#include "injector/ui/readme.hpp"

#include <imgui_internal.h>

#include <algorithm>
#include <utility>

#include "injector/ui/canvas.hpp"
#include "injector/ui/shell.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

constexpr float kSlant = 0.2f;
constexpr UINT kReadmePictureSide = 1280;
constexpr float kTallestPicture = 420;

// Sets spans of several fonts one after another, and wraps them as one paragraph.
class TextFlow {
 public:
  TextFlow(ImVec2 corner, float right, Font base, ImU32 ink)
      : left_(corner.x), right_(right), at_(corner), base_(base), ink_(ink) {}

  float bottom() const { return at_.y + line_height(); }

  void add(const ReadmeSpan& span) {
    ImFont& face = *font(span.is_code                             ? Font::kCode
                         : span.is_strong && base_ == Font::kBody ? Font::kStrong
                                                                  : base_);
    bool is_first_piece = true;
    for (std::string_view rest = span.text; !rest.empty();) {
      const std::string_view piece = fitting(face, rest.substr(0, rest.find('\n')));
      if (!piece.empty()) place(span, face, piece, std::exchange(is_first_piece, false));
      rest.remove_prefix(piece.size());
      if (rest.empty()) break;
      rest.remove_prefix(rest[0] == '\n' ? 1 : std::min(rest.find_first_not_of(' '), rest.size()));
      at_ = {left_, bottom()};
    }
  }

 private:
  float line_height() const { return font(base_)->FontSize + px(3); }

  // As much as fits on this line. Only a word that has a line to itself is cut.
  std::string_view fitting(ImFont& face, std::string_view line) const {
    const char* end = line.data();
    face.CalcTextSizeA(face.FontSize, std::max(right_ - at_.x, at_.x == left_ ? 2 * face.FontSize : 0), 0,
                       line.data(), line.data() + line.size(), &end);
    const size_t room = end - line.data();
    if (room == line.size()) return line;
    // Japanese and Chinese have no spaces, and break anywhere.
    constexpr unsigned char kFirstCjkLead = 0xE3;
    if (static_cast<unsigned char>(*end) >= kFirstCjkLead) return line.substr(0, room);
    const size_t space = line.rfind(' ', room);
    if (space != line.npos && (space > 0 || at_.x > left_)) return line.substr(0, space);
    return line.substr(0, at_.x > left_ ? 0 : std::max<size_t>(room, 1));
  }

  void place(const ReadmeSpan& span, ImFont& face, std::string_view piece, bool is_first) {
    const char* const end = piece.data() + piece.size();
    const ImVec2 size = face.CalcTextSizeA(face.FontSize, FLT_MAX, 0, piece.data(), end);
    const ImVec2 corner{IM_ROUND(at_.x), IM_ROUND(at_.y + font(base_)->Ascent - face.Ascent)};
    const ImRect box{corner, {corner.x + size.x, corner.y + size.y}};
    at_.x += size.x;
    if (!span.link.empty()) offer_link(span.link, box, piece.data(), is_first);
    if (!ImGui::IsRectVisible(box.Min, box.Max)) return;

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImU32 ink = span.link.empty() ? ink_ : colour::kAccent;
    if (span.is_code)
      list.AddRectFilled({box.Min.x - px(2), box.Min.y - px(1)}, {box.Max.x + px(2), box.Max.y + px(1)},
                         colour::kBackground, px(3));
    const int first_vertex = list.VtxBuffer.Size;
    list.AddText(&face, face.FontSize, corner, ink, piece.data(), end);
    // Leaning the letters works for every font, and few have an italic for every script.
    for (int index = first_vertex; span.is_emphasised && index < list.VtxBuffer.Size; ++index)
      list.VtxBuffer[index].pos.x += (box.GetCenter().y - list.VtxBuffer[index].pos.y) * kSlant;
    const auto stroke = [&](float y) { list.AddLine({box.Min.x, y}, {box.Max.x, y}, ink); };
    if (!span.link.empty()) stroke(box.Max.y - px(1));
    if (span.is_struck) stroke(box.GetCenter().y);
  }

  // The focus stops once at a link, however many lines it takes.
  static void offer_link(const std::string& link, const ImRect& box, const void* key, bool takes_focus) {
    const ImGuiID id = ImGui::GetID(key);
    const ImGuiItemFlags flags = takes_focus ? ImGuiItemFlags_NoNavDefaultFocus : ImGuiItemFlags_NoNav;
    if (!ImGui::ItemAdd(box, id, nullptr, flags)) return;
    bool is_hovered, is_held;
    if (ImGui::ButtonBehavior(box, id, &is_hovered, &is_held) || entered()) open_link(link);
    ImGui::RenderNavHighlight(box, id);
  }

  float left_, right_;
  ImVec2 at_;
  Font base_;
  ImU32 ink_;
};

// Returns its lower edge, or nothing while it cannot be shown.
std::optional<float> draw_picture(const std::wstring& path, const std::string& mod, ImVec2 at, float right) {
  const HudImages::Texture* const texture = Canvas::images().find(narrow(path), mod, kReadmePictureSide);
  if (!texture) return std::nullopt;
  const ImVec2 size = texture->size;
  const float zoom = std::min({px(1), (right - at.x) / size.x, px(kTallestPicture) / size.y});
  const ImVec2 end{at.x + size.x * zoom, at.y + size.y * zoom};
  ImGui::GetWindowDrawList()->AddImage(texture->view.Get(), at, end);
  return end.y;
}

void draw_block(const ReadmeBlock& block, const std::string& mod) {
  using enum protocol::BlockKind;
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const bool is_heading = block.kind == kTitle || block.kind == kHeading, is_code = block.kind == kCode;
  if (is_heading) ImGui::Dummy({0, px(2)});
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float right = at.x + ImGui::GetContentRegionAvail().x;
  const float left = at.x + block.depth * px(28) + block.is_quoted * px(14), margin = is_code ? px(8) : 0;
  const Font base = block.kind == kTitle ? Font::kTitle
                    : is_heading         ? Font::kStrong
                    : is_code            ? Font::kCode
                                         : Font::kBody;
  const ImU32 ink = block.is_quoted ? colour::kMuted : colour::kText;
  const float marker_width = ImGui::CalcTextSize(block.marker.c_str()).x;
  draw_line({left - marker_width - px(8), at.y}, right, block.marker, Font::kBody, colour::kMuted);

  if (const auto end = block.picture ? draw_picture(*block.picture, mod, {left, at.y}, right) : std::nullopt)
    return ImGui::Dummy({0, *end - at.y + px(5)});

  // The ground goes under text whose height is known only once it is set.
  ImDrawListSplitter layers;
  if (is_code) {
    layers.Split(&list, 2);
    layers.SetCurrentChannel(&list, 1);
  }
  TextFlow flow({left + margin, at.y + margin}, right - margin, base, ink);
  for (const ReadmeSpan& span : block.spans) flow.add(span);
  const float bottom = block.kind == kRule ? at.y + px(4) : flow.bottom() + margin;
  if (is_code) {
    layers.SetCurrentChannel(&list, 0);
    list.AddRectFilled({left, at.y}, {right, bottom}, colour::kBackground, px(6));
    layers.Merge(&list);
  }
  if (block.kind == kTitle || block.kind == kRule)
    list.AddLine({left, bottom}, {right, bottom}, colour::kHovered);
  if (block.is_quoted) list.AddRectFilled({at.x, at.y}, {at.x + px(3), bottom}, colour::kHovered);
  ImGui::Dummy({0, bottom - at.y + (block.depth == 0 ? px(5) : 0)});
}

}  // namespace

void draw_readme(const ListedMod& mod) {
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, px(4)});
  for (const ReadmeBlock& block : mod.readme) draw_block(block, mod.name);
  ImGui::PopStyleVar();
}

}  // namespace jackin
