#pragma once

#include <string>
#include <vector>

#include "injector/base/win32.hpp"

namespace jackin {

// Loads a mod's DLL, whose own dependencies may lie beside it. Throws a Failure that gives the cause; the
// names that the DLL imports serve to say which of them is missing. With `copy`, that is loaded in its place.
HMODULE load_mod_library(const std::wstring& path, const std::vector<std::wstring>& imports,
                         const std::wstring& copy = {});

}  // namespace jackin
