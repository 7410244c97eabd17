/* The baseline for the Buffer bindings: the same two methods on a C userdata, in native Lua 5.4. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdint.h>
#include <string.h>

enum { kLength = 65536 };

static uint8_t* place(lua_State* L, lua_Integer width) {
  uint8_t* bytes = luaL_checkudata(L, 1, "Buffer");
  lua_Integer offset = luaL_checkinteger(L, 2);
  luaL_argcheck(L, offset >= 0 && offset + width <= kLength, 2, "out of bounds");
  return bytes + offset;
}

static int get_u8(lua_State* L) {
  lua_pushinteger(L, *place(L, 1));
  return 1;
}

static int set_u32_le(lua_State* L) {
  uint8_t* bytes = place(L, 4);
  lua_Integer value = luaL_checkinteger(L, 3);
  luaL_argcheck(L, value >= 0 && value <= UINT32_MAX, 3, "out of range");
  memcpy(bytes, &value, 4);
  return 0;
}

int main(int count, char** arguments) {
  static const luaL_Reg methods[] = {{"get_u8", get_u8}, {"set_u32_le", set_u32_le}, {NULL, NULL}};
  lua_State* L = luaL_newstate();
  luaL_openlibs(L);
  memset(lua_newuserdatauv(L, kLength, 0), 0, kLength);
  luaL_newmetatable(L, "Buffer");
  luaL_newlib(L, methods);
  lua_setfield(L, -2, "__index");
  lua_setmetatable(L, -2);
  lua_setglobal(L, "buffer");
  return count != 2 || luaL_dostring(L, arguments[1]);
}
