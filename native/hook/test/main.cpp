// With no argument, lists the tests. With a test's name, runs it.
#include <windows.h>

#include <algorithm>
#include <cstdio>

#include "hook/test/test.hpp"

namespace jackin::test {

static std::vector<Test>& all_tests() {
  static std::vector<Test> tests;
  return tests;
}

Suite::Suite(std::initializer_list<Test> tests) { all_tests().insert(all_tests().end(), tests); }

void fail(const std::string& why, Place place) {
  std::printf("%s:%u: %s\n", place.file_name(), static_cast<unsigned>(place.line()), why.c_str());
  std::fflush(stdout);
  TerminateProcess(GetCurrentProcess(), 1);
  std::abort();
}

void check(bool holds, Place place) {
  if (!holds) fail("the check failed", place);
}

void check_equal(std::int64_t actual, std::int64_t expected, Place place) {
  if (actual != expected)
    fail("expected " + std::to_string(expected) + ", got " + std::to_string(actual), place);
}

Bytes from_hex(std::string_view hex) {
  std::string digits(hex);
  std::erase(digits, ' ');
  Bytes bytes;
  for (std::size_t at = 0; at < digits.size(); at += 2)
    bytes.push_back(std::stoi(digits.substr(at, 2), nullptr, 16));
  return bytes;
}

Code::Code(std::string_view hex, std::size_t offset) : written(from_hex(hex)) {
  constexpr std::size_t size = 0x2000;
  start =
      static_cast<std::uint8_t*>(VirtualAlloc(nullptr, size, MEM_RESERVE | MEM_COMMIT, PAGE_EXECUTE_READ));
  write(Bytes(size, 0xCC));
  start += offset;
  write(written);
}

void Code::write(const Bytes& bytes, std::size_t offset) const {
  DWORD protection;
  check(VirtualProtect(start + offset, bytes.size(), PAGE_EXECUTE_READWRITE, &protection));
  std::ranges::copy(bytes, start + offset);
  check(VirtualProtect(start + offset, bytes.size(), protection, &protection));
}

bool Code::is_as_written() const { return std::equal(written.begin(), written.end(), start); }

}  // namespace jackin::test

int main(int argc, char** argv) {
  for (const auto& test : jackin::test::all_tests()) {
    if (argc == 1) {
      std::puts(test.name);
    } else if (std::string_view(argv[1]) == test.name) {
      test.run();
      std::puts("passed");
      return 0;
    }
  }
  return argc == 1 ? 0 : 2;
}
