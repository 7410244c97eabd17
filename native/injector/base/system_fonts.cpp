#include "injector/base/system_fonts.hpp"

#include <algorithm>
#include <span>

#include "injector/base/win32.hpp"

namespace jackin {

namespace {

constexpr const wchar_t* kMainFaces[] = {L"Segoe UI", L"Noto Sans",   L"Liberation Sans",
                                         L"Arial",    L"DejaVu Sans", L"Tahoma"};
constexpr const wchar_t* kCodeFaces[] = {L"Consolas", L"Liberation Mono", L"DejaVu Sans Mono",
                                         L"Courier New"};
constexpr const wchar_t* kOtherFaces[] = {L"Malgun Gothic", L"Segoe UI Symbol"};

struct HanFaces {
  std::string_view language;
  DWORD charset;
  // The empty name lets Windows pick any font that has the charset.
  const wchar_t* faces[6];
};
constexpr HanFaces kHanFaces[] = {
    {"ja",
     SHIFTJIS_CHARSET,
     {L"Yu Gothic UI", L"Meiryo", L"Noto Sans CJK JP", L"MS Gothic", L"IPAPGothic", L""}},
    {"zh-Hans",
     GB2312_CHARSET,
     {L"Microsoft YaHei UI", L"Microsoft YaHei", L"Noto Sans CJK SC", L"Source Han Sans SC", L"SimSun", L""}},
    {"zh-Hant",
     CHINESEBIG5_CHARSET,
     {L"Microsoft JhengHei UI", L"Microsoft JhengHei", L"Noto Sans CJK TC", L"Source Han Sans TC",
      L"PMingLiU", L""}}};

constexpr DWORD kWholeCollection = 0x66637474;   // "ttcf"
constexpr DWORD kFontHeader = 0x64616568;        // "head"
constexpr DWORD kHorizontalHeader = 0x61656868;  // "hhea"
constexpr WORD kNoGlyph = 0xFFFF;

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

  LOGFONTW description() const {
    LOGFONTW described{};
    GetObjectW(font_, sizeof described, &described);
    return described;
  }

  FontFile file() const {
    for (const DWORD table : {kWholeCollection, DWORD{0}}) {
      const DWORD size = GetFontData(context_, table, 0, nullptr, 0);
      if (size == GDI_ERROR) continue;
      std::string bytes(size, '\0');
      if (GetFontData(context_, table, 0, bytes.data(), size) != size) continue;
      const int index = table == kWholeCollection ? index_in(bytes) : 0;
      return {std::move(bytes), index, line_height()};
    }
    return {};
  }

 private:
  float line_height() const {
    const auto number_at = [&](DWORD table, DWORD at) {
      uint8_t bytes[2]{};
      GetFontData(context_, table, at, bytes, sizeof bytes);
      return static_cast<int16_t>(bytes[0] << 8 | bytes[1]);
    };
    const int ascent = number_at(kHorizontalHeader, 4);
    const int descent = number_at(kHorizontalHeader, 6);
    const int em = number_at(kFontHeader, 18);
    return em > 0 && ascent > descent ? static_cast<float>(ascent - descent) / em : 1;
  }

  // GDI does not say which of a collection's fonts this is, but its table directory does.
  int index_in(std::string_view collection) const {
    constexpr size_t kCountAt = 8;
    constexpr size_t kOffsetsAt = 12;
    const auto number_at = [&](size_t at) {
      uint32_t number = 0;
      for (const char byte : collection.substr(std::min(at, collection.size()), 4))
        number = number << 8 | static_cast<uint8_t>(byte);
      return number;
    };
    char directory[160];
    if (GetFontData(context_, 0, 0, directory, sizeof directory) != sizeof directory) return 0;
    for (int index = 0, count = static_cast<uint8_t>(number_at(kCountAt)); index < count; ++index) {
      const size_t start = std::min<size_t>(number_at(kOffsetsAt + 4 * index), collection.size());
      if (collection.substr(start).starts_with(std::string_view(directory, sizeof directory))) return index;
    }
    return 0;
  }

  const wchar_t* face_;
  HFONT font_;
  HDC context_ = CreateCompatibleDC(nullptr);
};

const wchar_t* first_installed(std::span<const wchar_t* const> faces) {
  for (const wchar_t* face : faces) {
    if (SystemFont(face, FW_NORMAL, DEFAULT_CHARSET).is_installed()) return face;
  }
  return L"";
}

// Offers `take` each font that has some of what the regular one lacks, and says whether all was supplied.
bool find_fallbacks(const SystemFont& regular, std::wstring missing, std::string_view language, auto take) {
  std::erase_if(missing, [](wchar_t character) { return character < 0x100; });
  regular.supply(missing);
  const auto attempt = [&](const wchar_t* face, DWORD charset, bool may_be_another) {
    if (missing.empty()) return;
    const SystemFont font(face, FW_NORMAL, *face ? DEFAULT_CHARSET : charset);
    if ((may_be_another || font.is_installed()) && font.supply(missing)) take(font);
  };
  for (const bool is_own : {true, false}) {
    for (const HanFaces& han : kHanFaces) {
      if ((han.language == language) != is_own) continue;
      // What the system puts in a missing font's place may be for another language. But it also gives a font
      // that is there its local name, so those get a second turn.
      for (const bool may_be_another : {false, true}) {
        for (const wchar_t* face : han.faces) attempt(face, han.charset, may_be_another);
      }
    }
  }
  for (const wchar_t* face : kOtherFaces) attempt(face, DEFAULT_CHARSET, true);
  return missing.empty();
}

}  // namespace

std::vector<FontFile> font_files(std::wstring characters, std::string_view language) {
  const wchar_t* const main_face = first_installed(kMainFaces);
  const SystemFont regular(main_face, FW_NORMAL, DEFAULT_CHARSET);
  std::vector<FontFile> files;
  files.push_back(regular.file());
  files.push_back(SystemFont(main_face, FW_BOLD, DEFAULT_CHARSET).file());
  files.push_back(SystemFont(first_installed(kCodeFaces), FW_NORMAL, DEFAULT_CHARSET).file());
  find_fallbacks(regular, std::move(characters), language,
                 [&](const SystemFont& font) { files.push_back(font.file()); });
  return files;
}

LOGFONTW one_font_for(std::wstring characters, std::string_view language) {
  const SystemFont regular(first_installed(kMainFaces), FW_NORMAL, DEFAULT_CHARSET);
  std::vector<LOGFONTW> found;
  find_fallbacks(regular, std::move(characters), language,
                 [&](const SystemFont& font) { found.push_back(font.description()); });
  return found.empty() ? regular.description() : found.front();
}

bool has_fonts_for(std::wstring characters, std::string_view language) {
  return find_fallbacks(SystemFont(first_installed(kMainFaces), FW_NORMAL, DEFAULT_CHARSET),
                        std::move(characters), language, [](const SystemFont&) {});
}

}  // namespace jackin
