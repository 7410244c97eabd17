import { JackinError, naming } from "../../base/errors.js";
import { hex } from "../../base/text/phrases.js";
import { mergeMsg, parseMsg } from "../../formats/msg.js";
import { text } from "../../lua/parameters.js";
import { fn, type HostFunction } from "../../lua/values.js";
import type { ModContext } from "./context.js";
import { readModFile } from "./modfiles.js";
import { mpak } from "./mpak.js";

const ROM_BASE = 0x08000000;
/** As chaudloader matches them: `msg` in lower case only, after any one byte. util.lua has the same. */
const SCRIPT_FILE = /^([0-9a-fA-F]+)[ -~]msg$/;

/** The usual case. In util.lua, a retranslation would make a Buffer of every line of the game. */
export function mergeDirectoryFunction(context: ModContext): HostFunction {
  return fn([mpak, text], (self, directory) => {
    for (const name of context.folder.list(directory)) {
      const digits = SCRIPT_FILE.exec(name)?.[1];
      if (digits === undefined) continue;
      const path = `${directory || "."}/${name}`;
      const address = Number(BigInt(`0x${digits}`) | BigInt(ROM_BASE));
      const script = self.scripts.get(address);
      if (!script)
        throw new JackinError(
          `${path}: the mpak has no script at ${hex(address, 8)}; check the file's name and the game version`,
        );
      const old = naming(`script ${hex(address, 8)}`, () => parseMsg(script));
      const patch = readModFile(context, path);
      self.set(
        address,
        naming(path, () => mergeMsg(old, parseMsg(patch))),
      );
    }
  });
}
