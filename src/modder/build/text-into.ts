// The Lua that merges a text block's .msg files into the mpaks that its `into` names.
import { posix } from "node:path";
import { JackinError } from "../../base/errors.js";
import { foldName } from "../../base/files/paths.js";
import { someOf } from "../../base/text/phrases.js";
import { volumeOfArchive } from "../../game/installation.js";
import type { Applied } from "./converter.js";
import type { Into } from "./into.js";
import { lua } from "./lua-code.js";
import type { LuaModule } from "./lua-module.js";
import type { Build } from "./step.js";

/** As chaudloader.util.merge_msgs_from_mod_directory takes them. */
const MERGED_NAME = /^[\da-f]+\.msg$/i;

function checkInGame({ game }: Build, { archive, entry }: Into): void {
  if (!game || (volumeOfArchive(archive) ?? game.volume) !== game.volume) return;
  game.archive(archive).file(`${entry}.mpak`);
}

interface TextBlock {
  to: string;
  into: Into[] | undefined;
}

const folderOf = ({ to }: TextBlock): string => foldName(posix.join(to.replaceAll("\\", "/"), "."));
const placesOf = ({ into = [] }: TextBlock): string =>
  JSON.stringify(into.map(({ archive, entry }) => [archive, entry]).sort());

/** A whole folder is merged, so blocks that share one must agree on where it goes. */
function checkSharing(block: TextBlock, blocks: readonly TextBlock[]): void {
  if (blocks.some((other) => folderOf(other) === folderOf(block) && placesOf(other) !== placesOf(block)))
    throw new JackinError(
      `another block has to = "${block.to}" and a different into; give each block its own folder`,
    );
}

export function applyText(
  block: TextBlock,
  outputs: readonly Applied[],
  module: LuaModule,
  build: Build,
  blocks: readonly TextBlock[],
): void {
  checkSharing(block, blocks);
  if (outputs.length === 0) return;
  const unnamed = outputs.filter(({ file }) => !MERGED_NAME.test(file)).map(({ source }) => source);
  if (unnamed.length > 0) {
    throw new JackinError(
      `the @archive of ${someOf(unnamed)} is no address, so it cannot be merged; write the script's address in hex, as in @archive 700100`,
    );
  }
  const folder = posix.dirname(outputs[0]!.path);
  for (const place of block.into ?? []) {
    const entry = place.entry.replace(/\.(map|mpak)$/i, "");
    checkInGame(build, { ...place, entry });
    module.change(
      place,
      (dat) => lua`chaudloader.util.edit_mpak(${dat}, ${entry}, function(mpak)
    chaudloader.util.merge_msgs_from_mod_directory(mpak, ${folder})
end)`,
    );
  }
}
