set(JACKIN_THIRD_PARTY ${PROJECT_SOURCE_DIR}/../build/third-party CACHE PATH "The fetched third-party source")

# Lua DLL mods import lua54.dll by name, and expect C's longjmp for errors.
file(GLOB lua_sources ${JACKIN_THIRD_PARTY}/lua/src/*.c)
list(FILTER lua_sources EXCLUDE REGEX "/luac?\\.c$")
add_library(lua54 SHARED ${lua_sources})
target_compile_definitions(lua54 PUBLIC LUA_BUILD_AS_DLL PRIVATE LUA_COMPAT_5_3)
target_include_directories(lua54 SYSTEM PUBLIC ${JACKIN_THIRD_PARTY}/lua/src)
# Only the Legacy Collection has Lua mods, and it is x64.
if(NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  set_target_properties(lua54 PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

# The decoder alone, which needs nothing of Zycore but its headers.
set(zydis_sources Decoder.c DecoderData.c Register.c SharedData.c)
list(TRANSFORM zydis_sources PREPEND ${JACKIN_THIRD_PARTY}/zydis/src/)
add_library(zydis STATIC ${zydis_sources})
target_compile_definitions(zydis PUBLIC
  ZYDIS_STATIC_BUILD ZYCORE_STATIC_BUILD ZYDIS_MINIMAL_MODE
  ZYDIS_DISABLE_ENCODER ZYDIS_DISABLE_FORMATTER ZYDIS_DISABLE_KNC)
target_include_directories(zydis
  SYSTEM PUBLIC ${JACKIN_THIRD_PARTY}/zydis/include ${JACKIN_THIRD_PARTY}/zycore/include
  PRIVATE ${JACKIN_THIRD_PARTY}/zydis/src)

# The injector has an input back end of its own, which is safe across threads.
file(GLOB_RECURSE imgui_sources ${JACKIN_THIRD_PARTY}/imgui/*.cpp)
add_library(imgui STATIC ${imgui_sources})
target_compile_definitions(imgui PUBLIC IMGUI_DISABLE_WIN32_DEFAULT_IME_FUNCTIONS)
target_include_directories(imgui SYSTEM PUBLIC ${JACKIN_THIRD_PARTY}/imgui)
