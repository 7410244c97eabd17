// Gives a fresh Lua state everything that a mod sees.
import { displayed, rest, text } from "../../lua/parameters.js";
import { PlainError } from "../../lua/state.js";
import { fn, type Table } from "../../lua/values.js";
import { ENTRY_POINT } from "../mods/manifest.js";
import { bnkApi, pckApi } from "./audio.js";
import { bufferApi } from "./buffer.js";
import type { ModContext } from "./context.js";
import { dllHost } from "./dll.js";
import { exedatApi } from "./exedat.js";
import { jackinTable } from "./jackin.js";
import { mergeDirectoryFunction } from "./merge-directory.js";
import { modfilesApi } from "./modfiles.js";
import { mpakApi } from "./mpak.js";
import { msgApi } from "./msg.js";
import { requireHost } from "./require.js";
import { ioHost } from "./stdlib/io.js";
import { osHost } from "./stdlib/os.js";
import { timeHost } from "./stdlib/time.js";
import { unsafeApi } from "./unsafe.js";

/** Each takes the `host` table, in this order. */
const RUNTIME = ["io", "dll", "stdlib", "time", "package", "require", "util", "compat"].map(
  (name) => `runtime/${name}.lua`,
);

function chaudloaderTable(context: ModContext): Table {
  const { game, mod, process } = context;
  return {
    GAME_ENV: {
      name: game.volume,
      exe_crc32: game.exeCrc32,
      sections: { text: process.text && { ...process.text } },
    },
    MOD_ENV: { name: mod.name, path: `mods/${mod.name}` },
    buffer: bufferApi(context),
    exedat: exedatApi(context),
    mpak: mpakApi(context),
    msg: msgApi(context),
    modfiles: modfilesApi(context),
    pck: pckApi(context),
    bnk: bnkApi(context),
    unsafe: mod.manifest.unsafe ? unsafeApi(context) : undefined,
  };
}

/** What live.lua adds: entries of `host`, and Lua that runs after the usual runtime. */
export interface Extension {
  host: Table;
  parts: string[];
}

export function installGlobals(context: ModContext, extension?: Extension): void {
  const { lua, log, mod } = context;
  const host: Table = {
    unsafe: mod.manifest.unsafe,
    entry_point: ENTRY_POINT,
    chaudloader: chaudloaderTable(context),
    jackin: jackinTable(context),
    print: fn([rest(displayed)], (values) => log.writeRow(values)),
    /** Raises an error at the mod's own line, however deep in the runtime it is called. */
    fail: fn([text], (message) => {
      throw new PlainError(message);
    }),
    mark_volatile: fn([text], context.markVolatile),
    merge_msgs_from_mod_directory: mergeDirectoryFunction(context),
    ...requireHost(context),
    ...dllHost(context),
    io: ioHost(context),
    os: osHost(context),
    time: timeHost(context.budget),
    ...extension?.host,
  };
  const bridge = mod.manifest.unsafe && context.process.dlls ? ["bridge/bridge.lua"] : [];
  const parts = [...RUNTIME, ...bridge, ...(extension?.parts ?? [])];
  lua.call(lua.compileRuntime("runtime/boot.lua"), [host, parts.map((name) => lua.compileRuntime(name))]);
}
