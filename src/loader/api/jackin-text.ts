// TPL at run time, from plugins that the mod carries.
import { type Warn, warningOf } from "../../base/diagnostic.js";
import { JackinError } from "../../base/errors.js";
import { splitInside } from "../../base/files/paths.js";
import { Plugins } from "../../formats/tpl/index.js";
import { optional, text } from "../../lua/parameters.js";
import { fn, type HostFunction } from "../../lua/values.js";
import { type BuildKeys, readBuildKeys } from "../mods/build-keys.js";
import { readManifestTable } from "../mods/manifest.js";
import { compileEntry } from "../mods/text-lines.js";
import {
  CARRIED_PLUGINS,
  chooseTextGame,
  isPluginFile,
  ownTables,
  WHERE_TO_GET_PLUGINS,
} from "../mods/text-plugins.js";
import { EVERY_PHASE, type ModContext } from "./context.js";
import { LuaBuffer } from "./lua-buffer.js";
import { namespace } from "./namespace.js";

/** What parsing spends on each byte of a plugin or a snippet, at most. */
const COST_OF_A_BYTE = 64;

function carriedPlugins({ folder, budget }: ModContext, path: string): Plugins {
  const parts = splitInside(path);
  // `pack` leaves out what is hidden, so such a mod would work for its author alone.
  if (!parts || parts.some((part) => part.startsWith(".")) || !folder.locate(path).exists) {
    throw new JackinError(
      `the mod does not carry plugins at "${path}"; ${WHERE_TO_GET_PLUGINS}, copy it into the mod, and name it with textpet_plugins under [build]`,
    );
  }
  const read = (name: string): Uint8Array => {
    const { source } = folder.open(`${path}/${name}`);
    budget.charge(source.size * COST_OF_A_BYTE);
    return source.read(0, source.size);
  };
  return new Plugins({ names: () => folder.list(path).filter(isPluginFile), read }, path);
}

function compileFunction(context: ModContext): HostFunction {
  let keys: BuildKeys | undefined;
  let plugins: Plugins | undefined;
  let withOwnTable: ReturnType<typeof ownTables> | undefined;
  const said = new Set<string>();
  const warnOnce: Warn = ({ code, message }) => {
    if (!said.has(message)) context.warn(warningOf(code, `jackin.text.compile: ${message}`));
    said.add(message);
  };
  return fn([text, optional(text), optional(text)], (snippet, game, database) => {
    // Read again, so that the cache sees that the result rests on it.
    keys ??= readBuildKeys(readManifestTable(context.folder, () => undefined));
    plugins ??= carriedPlugins(context, keys.plugins ?? CARRIED_PLUGINS);
    withOwnTable ??= ownTables(keys, context.folder);
    const chosen = withOwnTable(
      chooseTextGame(plugins, { game, keys }, "pass its name as the second argument"),
    );
    context.budget.borrow(snippet.length * COST_OF_A_BYTE);
    return new LuaBuffer(new Uint8Array(compileEntry(chosen, snippet, database, warnOnce)));
  });
}

export const texts = namespace({
  name: "jackin.text",
  phases: EVERY_PHASE,
  members: { compile: compileFunction },
});
