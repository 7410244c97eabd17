#include "injector/ui/fonts.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "injector/base/win32.hpp"

namespace jackin {

namespace {

constexpr const wchar_t* kMainFaces[] = {L"Segoe UI", L"Noto Sans",   L"Liberation Sans",
                                         L"Arial",    L"DejaVu Sans", L"Tahoma"};
constexpr const wchar_t* kCodeFaces[] = {L"Consolas", L"Liberation Mono", L"DejaVu Sans Mono",
                                         L"Courier New"};
// The empty name lets Windows pick any font that has Japanese.
constexpr const wchar_t* kFallbackFaces[] = {L"Yu Gothic UI",    L"Meiryo",        L"Noto Sans CJK JP",
                                             L"MS Gothic",       L"IPAPGothic",    L"",
                                             L"Microsoft YaHei", L"Malgun Gothic", L"Segoe UI Symbol"};
constexpr DWORD kWholeCollection = 0x66637474;  // "ttcf"
constexpr WORD kNoGlyph = 0xFFFF;
// With these, the HUD's atlas stays within the 16,384 pixels that a texture may have on a side.
constexpr size_t kMostHudCharacters = 3000;
constexpr float kLargestHudFont = 96;

// GDI finds fonts by name on Windows and under Proton alike, wherever their files are.
class SystemFont {
 public:
  SystemFont(const wchar_t* face, int weight, DWORD charset)
      : face_(face),
        font_(CreateFontW(-16, 0, 0, 0, weight, 0, 0, 0, charset, OUT_TT_ONLY_PRECIS, 0, 0, 0, face)) {
    SelectObject(context_, font_);
  }
  SystemFont(const SystemFont&) = delete;
  ~SystemFont() {
    DeleteDC(context_);
    DeleteObject(font_);
  }

  bool is_installed() const {
    wchar_t found[LF_FACESIZE]{};
    GetTextFaceW(context_, LF_FACESIZE, found);
    return same_name(found, face_);
  }

  // Removes the characters that this font has, and says whether there were any.
  bool supply(std::wstring& missing) const {
    std::vector<WORD> glyphs(missing.size());
    if (GetGlyphIndicesW(context_, missing.data(), static_cast<int>(missing.size()), glyphs.data(),
                         GGI_MARK_NONEXISTING_GLYPHS) == GDI_ERROR)
      return false;
    std::wstring still_missing;
    for (size_t index = 0; index < missing.size(); ++index) {
      if (glyphs[index] == kNoGlyph) still_missing += missing[index];
    }
    missing.swap(still_missing);
    return missing.size() < still_missing.size();
  }

  // Empty for a font that is not TrueType or OpenType.
  std::string file() const {
    for (const DWORD table : {kWholeCollection, DWORD{0}}) {
      const DWORD size = GetFontData(context_, table, 0, nullptr, 0);
      if (size == GDI_ERROR) continue;
      std::string bytes(size, '\0');
      if (GetFontData(context_, table, 0, bytes.data(), size) == size) return bytes;
    }
    return {};
  }

 private:
  const wchar_t* face_;
  HFONT font_;
  HDC context_ = CreateCompatibleDC(nullptr);
};

// Places in the list of font files.
enum FontFile { kRegularFile, kBoldFile, kCodeFile, kFirstFallbackFile };

const wchar_t* first_installed(std::span<const wchar_t* const> faces) {
  for (const wchar_t* face : faces) {
    if (SystemFont(face, FW_NORMAL, DEFAULT_CHARSET).is_installed()) return face;
  }
  return L"";
}

// The regular font, the bold one, the one for code, then whatever supplies the characters that those lack.
std::vector<std::string> font_files(std::wstring missing) {
  const wchar_t* const main_face = first_installed(kMainFaces);
  const SystemFont regular(main_face, FW_NORMAL, DEFAULT_CHARSET);
  std::vector files{regular.file(), SystemFont(main_face, FW_BOLD, DEFAULT_CHARSET).file(),
                    SystemFont(first_installed(kCodeFaces), FW_NORMAL, DEFAULT_CHARSET).file()};
  regular.supply(missing);
  std::erase_if(missing, [](wchar_t character) { return character < 0x100; });
  for (const wchar_t* face : kFallbackFaces) {
    if (missing.empty()) break;
    const SystemFont fallback(face, FW_NORMAL, *face ? DEFAULT_CHARSET : SHIFTJIS_CHARSET);
    if (fallback.supply(missing)) files.push_back(fallback.file());
  }
  return files;
}

void add_font(std::vector<std::string>& files, FontFile which, float size, const ImWchar* ranges) {
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  ImFontConfig config;
  config.SizePixels = std::round(size);
  config.OversampleH = 2;
  const auto add = [&](std::string& file) {
    config.FontData = file.data();
    config.FontDataSize = static_cast<int>(file.size());
    config.FontDataOwnedByAtlas = false;
    config.GlyphRanges = ranges;
    atlas.AddFont(&config);
  };
  if (files[which].empty())
    atlas.AddFontDefault(&config);
  else
    add(files[which]);
  config.MergeMode = true;
  config.OversampleH = 1;
  for (size_t index = kFirstFallbackFile; index < files.size(); ++index) {
    if (!files[index].empty()) add(files[index]);
  }
}

}  // namespace

FontAtlas::FontAtlas(FontSet set) : set_(set) {
  for (wchar_t character = L' '; character <= 0xFF; ++character) characters_.insert(character);
  need("…•");
}

bool FontAtlas::need(std::string_view text) {
  if (std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; })) return false;
  const size_t known = characters_.size();
  for (const wchar_t character : widen(text)) {
    if (set_ == FontSet::kHud && characters_.size() >= kMostHudCharacters) break;
    if (character > 0xFF && !IS_HIGH_SURROGATE(character) && !IS_LOW_SURROGATE(character))
      characters_.insert(character);
  }
  return characters_.size() > known;
}

bool FontAtlas::update(float scale) {
  if (scale == built_scale_ && characters_.size() == built_count_) return false;
  built_scale_ = scale;
  built_count_ = characters_.size();

  std::vector<ImWchar> ranges;
  for (const wchar_t character : characters_) ranges.insert(ranges.end(), 2, character);
  ranges.push_back(0);
  std::vector files = font_files({characters_.begin(), characters_.end()});
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  atlas.Clear();
  constexpr std::pair<FontFile, float> kWindowFonts[] = {{kRegularFile, 19}, {kRegularFile, 16},
                                                         {kBoldFile, 19},    {kBoldFile, 28},
                                                         {kBoldFile, 23},    {kCodeFile, 16}};
  if (set_ == FontSet::kWindows) {
    for (const auto& [file, size] : kWindowFonts) add_font(files, file, size * scale, ranges.data());
  } else {
    for (const float size : {16, 24, 48})
      add_font(files, kBoldFile, std::min(size * scale, kLargestHudFont), ranges.data());
  }
  if (!atlas.Build()) throw Failure("the system's fonts cannot be read");
  // The files are about to be freed. ClearInputData would also drop the overlay's mouse pointer.
  for (ImFontConfig& config : atlas.ConfigData) config.FontData = nullptr;
  return true;
}

}  // namespace jackin
