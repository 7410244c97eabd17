// scan_bench EXE: prints the milliseconds that each way of scanning takes over 64 MB of the exe's code.
#include <windows.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <vector>

#include "injector/game/scan.hpp"
#include "injector/test/plain_scan.hpp"

namespace {

using namespace std::string_view_literals;

constexpr size_t kSize = 64 << 20;

// Signatures as mods write them: a prologue, a global's load, and a call. Each starts as much real code does.
constexpr struct {
  std::string_view bytes, mask;
} kSignatures[] = {
    {"\x48\x89\x5C\x24\x08\x57\x48\x83\xEC\x20\x8B\xD9\x81\xF9\x34\x12"sv, "xxxx?xxxxxxxxxxx"},
    {"\x48\x8B\x05\x00\x00\x00\x00\x48\x85\xC0\x74\x00\x8B\x88\xF8\x03"sv, "xxx????xxxx?xxxx"},
    {"\xE8\x00\x00\x00\x00\x84\xC0\x75\x00\xF3\x0F\x10\x47\x6C"sv, "x????xxx?xxxxx"},
};

std::span<const uint8_t> code_of(const char* exe) {
  const HMODULE module = LoadLibraryExA(exe, nullptr, DONT_RESOLVE_DLL_REFERENCES);
  if (!module) return {};
  const auto* const base = reinterpret_cast<const uint8_t*>(module);
  const auto* const text = IMAGE_FIRST_SECTION(base + reinterpret_cast<IMAGE_DOS_HEADER*>(module)->e_lfanew);
  return {base + text->VirtualAddress, text->Misc.VirtualSize};
}

// Each signature lies at the very end, so that every byte is scanned.
template <class Scan>
double milliseconds_of(std::vector<uint8_t>& code, Scan scan) {
  std::chrono::duration<double, std::milli> total{};
  for (const auto& [bytes, mask] : kSignatures) {
    uint8_t* const planted = &code[code.size() - bytes.size()];
    std::ranges::copy(bytes, planted);
    const auto start = std::chrono::steady_clock::now();
    const uint8_t* const found = scan(code, reinterpret_cast<const uint8_t*>(bytes.data()), mask);
    total += std::chrono::steady_clock::now() - start;
    if (found != planted) {
      std::fputs("a signature was not found where it was put\n", stderr);
      std::exit(1);
    }
  }
  return total.count() / std::size(kSignatures);
}

}  // namespace

int main(int count, char** arguments) {
  const std::span text = count == 2 ? code_of(arguments[1]) : std::span<const uint8_t>();
  if (text.empty()) {
    std::fputs("give the path of an exe\n", stderr);
    return 2;
  }
  std::vector<uint8_t> code;
  while (code.size() < kSize) code.insert(code.end(), text.begin(), text.end());
  code.resize(kSize);
  const double plain = milliseconds_of(code, jackin::test::plain_scan);
  const double ours =
      milliseconds_of(code, [](const auto&... given) { return jackin::find_pattern(given...); });
  std::printf(R"({"plain": %f, "ours": %f})", plain, ours);
}
