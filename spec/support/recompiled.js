// The stand-in's functions in native/test-game/recompiled.cpp, and mods that hook them.
import { MANIFEST } from "./workspace.js";

export const ADD = "0x2B000";
export const LOAD_BYTE = "0x2B008";
export const STRIKE = "0x2B010";

/** The two instructions of gba_add that add r1 to r0, of 3 and 2 bytes. */
export const ADDITION = "C7433C01AD0000|8B4304 0103";

/** Adds a mod that is only a hooks.lua, and any other files. */
export const addHooks = (game, name, hooks, files = {}) =>
  game.write(
    Object.fromEntries(
      Object.entries({
        "info.toml": `${MANIFEST}unsafe = true\nhooks = "hooks.lua"\n`,
        "hooks.lua": hooks,
        ...files,
      }).map(([file, contents]) => [`mods/${name}/${file}`, contents]),
    ),
  );

export const onAddition = (body, pattern = ADDITION) =>
  `jackin.hook("${pattern}", { name = "add", state = "rbx" }, function(gba, cpu)\n${body}\nend)\n`;
