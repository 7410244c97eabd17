/* The asking mod itself. Ask for the table with service_get or get_service. docs/native-mods.md describes it.
 */
#ifndef JACKIN_MOD_H
#define JACKIN_MOD_H

#include <stdint.h>

#define JACKIN_MOD_SERVICE "jackin.mod"
#define JACKIN_MOD_VERSION 1

/* Later versions only add entries. Text is UTF-8. */
typedef struct JackinMod {
  uint32_t version;
  int (*is_developer_mode)(void);
  /* Where the mod may keep the player's choices: a path to which it adds an ending. The folder may not exist.
   */
  const char* (*config_stem)(void);
  /* Loads a private copy of a DLL that is part of the mod: a crash in it is blamed on the mod, and it is
     unloaded with the mod. Gives its HMODULE, or null with a log line. */
  void* (*load_library)(const char* path);
  /* Stops the mod and starts it from its files again, soon after the running callback has returned. */
  void (*reload)(void);
  /* Adds these characters to the overlay's fonts, from its next frame on. */
  void (*need_glyphs)(const char* text);
} JackinMod;

#endif
