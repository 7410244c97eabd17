// The host's half of loading DLLs; runtime/dll.lua has the rest.
import { dirname, join } from "node:path";
import { JackinError, naming } from "../../base/errors.js";
import { someOf } from "../../base/text/phrases.js";
import { PeImage } from "../../formats/pe.js";
import { Allocation } from "../../lua/memory-budget.js";
import { kept, stringBytes, text } from "../../lua/parameters.js";
import { fn, Results, type Table, Userdata } from "../../lua/values.js";
import type { ModFile } from "../mod-files/folder.js";
import { importWarnings } from "../mods/dll-imports.js";
import { MANIFEST } from "../mods/manifest.js";
import type { InitContext } from "./context.js";
import { namespace } from "./namespace.js";
import { resolveFile } from "./stdlib/file-gate.js";
import { orFailure } from "./stdlib/file-methods.js";
import { noteUseOfProcess } from "./unsafe.js";

/** Stands in for a userdata that a DLL owns. */
class Proxy extends Userdata {
  readonly allocation = new Allocation(0);
}

function importsOfUsableDll(file: ModFile, symbol: string): string[] {
  const image = new PeImage(file.source);
  if (image.machine !== "x64")
    throw new JackinError(`it is built for ${image.machine}, and the game is x64; use a 64-bit build`);
  const exported = image.exportNames();
  if (exported.includes(symbol)) return image.importedDlls();
  const found = exported.length > 0 ? `it exports ${someOf(exported, 5)}` : "it exports nothing";
  throw new JackinError(`it does not export ${symbol} (${found}); name the file after its luaopen_ function`);
}

/** Checks that the game could load the DLL and records it. Gives its name, its path and what it imports. */
function check(context: InitContext, file: ModFile, symbol: string): Results {
  const { mod, game, inputs, transaction } = context;
  if (!mod.manifest.unsafe)
    throw new JackinError(`${file.name} is a DLL, which needs unsafe = true in ${MANIFEST}`);
  const imports = naming(
    file.name,
    () => importsOfUsableDll(file, symbol),
    "download or build the DLL again",
  );
  noteUseOfProcess(context, "loads a DLL");
  const gameFolder = dirname(game.installation.exe);
  transaction.dlls.add(file.name, symbol, (loaded) =>
    importWarnings(file.path, file.name, { inputs, gameFolder, loaded }),
  );
  return new Results([file.name, file.path, ...imports]);
}

export const dlls = namespace({
  name: "dll",
  calledIt: "loading a DLL",
  phases: ["init"],
  members: {
    require: (context) =>
      fn([text, text], (path, symbol) => check(context, context.folder.open(path), symbol)),
    check_anywhere: (context) =>
      fn([text, text], (path, symbol) =>
        orFailure(path, () => {
          const location = resolveFile(context, path, "read");
          const source = context.inputs.open(location.path, "it");
          return check(context, { ...location, exists: true, source }, symbol);
        }),
      ),
    /** Returns the path by which a DLL finds the mod's folder. */
    connect: ({ lua, mod, folder, game, process }) =>
      fn([kept], (handle) => {
        process.dlls!.connect(mod.name, (packet) => lua.call(handle, [packet], stringBytes));
        folder.exposeToDll();
        return mod.root === join(game.installation.mods, mod.name) ? `mods/${mod.name}` : mod.root;
      }),
  },
});

/** What bridge.lua needs of its side, where the mod's DLLs can run. */
export function bridgeHost({ lua, mod, process: { dlls: link } }: InitContext): Table | undefined {
  if (!mod.manifest.unsafe || !link) return undefined;
  lua.define(Proxy, { name: "DLL userdata", methods: {} });
  return {
    id_step: 1,
    new_userdata: fn([], () => new Proxy()),
    send: fn([stringBytes], (packet) => link.send(mod.name, packet)),
  };
}
