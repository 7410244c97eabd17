// The step that compiles TPL into .msg files.
import { resolve, sep } from "node:path";
import { warningOf } from "../../base/diagnostic.js";
import { bestEffort, JackinError } from "../../base/errors.js";
import { findFrom } from "../../base/files/paths.js";
import { compileTpl, type Plugins, type TextGame } from "../../formats/tpl/index.js";
import { withTable } from "../../formats/tpl/own-table.js";
import {
  isTextPets,
  openPlugins,
  pluginFilesIn,
  WHERE_TO_GET_PLUGINS,
} from "../../loader/mods/text-plugins.js";
import { convertingStep } from "./conversion.js";
import type { Product } from "./converter.js";
import { intoKey } from "./into.js";
import { textKey, withDefault } from "./keys.js";
import { drawingOnTable, loadTable, tableKey } from "./own-table.js";
import { filesEndingIn, type Source, warnOfReading } from "./sources.js";
import type { Build } from "./step.js";
import { describeDifference } from "./text-difference.js";
import { applyText } from "./text-into.js";

const MAX_TPL_BYTES = 256 * 2 ** 20;

function pluginsFolderOf(build: Build, key: string | undefined): { folder: string; label: string } {
  const flag = build.settings.plugins;
  if (flag !== undefined) return { folder: resolve(flag), label: flag };
  if (key !== undefined) return { folder: findFrom(build.root, key), label: key };
  throw new JackinError(
    `no plugins folder is named; ${WHERE_TO_GET_PLUGINS}, and name it with textpet_plugins under [build] or with --plugins`,
  );
}

/** Undefined where they are missing. That fails only a mod that is to be built: one that was packed needs none. */
function findPlugins(
  build: Build,
  key: string | undefined,
): { identity: string; open(): Plugins } | undefined {
  const { inputs, settings } = build;
  const where = ["build", "textpet_plugins"];
  let found: ReturnType<typeof findPlugins>;
  bestEffort(
    () => {
      const { folder, label } = pluginsFolderOf(build, key);
      const paths = pluginFilesIn(folder, label, inputs).map((name) => folder + sep + name);
      let plugins: Plugins | undefined;
      found = {
        identity: paths.map((path) => inputs.identityOf(path)).join(),
        open() {
          if (!plugins && settings.plugins === undefined)
            warnOfReading(build, paths, where, (real) => isTextPets(real, inputs));
          return (plugins ??= openPlugins(folder, label, inputs));
        },
      };
    },
    (cause) => {
      if (!settings.isTrial && !settings.isConfined) return build.fail(where, cause, "plugins");
      const message = `the text is not ${settings.isTrial ? "checked" : "built"}, because ${cause}`;
      build.add(warningOf("plugins", message, build.placeOf(where)));
    },
  );
  return found;
}

/** `twins` holds what has been said of characters' twins, which is said for one file only. */
function compile(build: Build, game: TextGame, { name, path }: Source, twins: Set<string>): Product[] {
  const text = build.inputs.readIfSmall(path) ?? build.inputs.read(path, name, MAX_TPL_BYTES);
  const { archives, diagnostics, warnings } = compileTpl(game, name, text);
  for (const warning of warnings) {
    if (!twins.has(warning.message)) build.add(warning);
    if (warning.code === "twin-character") twins.add(warning.message);
  }
  diagnostics.forEach(build.add);
  return archives.map(({ id, line, bytes }) => ({
    file: `${id}.msg`,
    line,
    bytes,
    describe: (old) => describeDifference(game, old, bytes),
  }));
}

export const textStep = convertingStep({
  name: "text",
  keys: {
    game: textKey("mmbn6-lc"),
    from: textKey("tpl/exe6"),
    to: textKey("msg/exe6"),
    table: tableKey,
    into: withDefault(intoKey("exe6.dat: exe6/data/msg/message_eng"), undefined),
  },
  settings: { textpet_plugins: withDefault(textKey("../TextPet/plugins"), undefined) },
  endings: [".msg"],
  sources: (build, block, blocks) =>
    filesEndingIn(".tpl")(build, block, blocks).map((source) => drawingOnTable(build, source, block.table)),
  remedies: { sameName: "join the two, or give one another @archive", unfitName: "give @archive another" },
  isApplied: ({ into }) => into !== undefined,
  apply: applyText,
  start(build, settings) {
    const [plugins, twins] = [findPlugins(build, settings.textpet_plugins), new Set<string>()];
    return (
      plugins && {
        identity: plugins.identity,
        compilerFor(block) {
          const { at, table } = block;
          const usual = build.attempt([...at, "game"], () => plugins.open().game(block.game.trim()));
          const game =
            usual && table !== undefined
              ? build.attempt([...at, "table"], () => withTable(usual, loadTable(build, table)))
              : usual;
          return game && ((source) => compile(build, game, source, twins));
        },
      }
    );
  },
});
