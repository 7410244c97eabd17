// A block's one source, and the name of its wem.
import { join } from "node:path";
import { JackinError } from "../../../base/errors.js";
import { findFrom, foldName, realLocation } from "../../../base/files/paths.js";
import { mayHaveScripts } from "../../../modder/build/scripts/project.js";
import { unlessLeftOut } from "../left-out.js";
import { filesEndingIn, type FindSources, type Source } from "../sources.js";
import type { Build } from "../step.js";
import { LANGUAGE_NAMES, type SoundBlock } from "./block.js";

const soundFiles = filesEndingIn(".wav", ".ogg", ".flac", ".mp3", ".wem");

export function fileOf({ event, replace, language }: SoundBlock): string {
  return `${event ?? replace?.[0]}${language === undefined ? "" : `-${LANGUAGE_NAMES[language]}`}.wem`;
}

function findSource(build: Build, block: SoundBlock, blocks: readonly SoundBlock[]): Source[] {
  const stats = build.inputs.stat(findFrom(build.root, block.from));
  if (!stats || stats.isDirectory()) {
    const problem = stats ? "is a folder" : "does not exist";
    throw new JackinError(`from = "${block.from}" ${problem}; name one WAV, Ogg, FLAC or MP3 file`);
  }
  const sources = soundFiles(build, block, blocks);
  // Other sources may be of use to a player: Lua can load a wem, and scripts play sound files.
  if (build.settings.isTrial && !/\.wem$/i.test(block.from) && !mayHaveScripts(build))
    build.notForPlayers.push({ name: sources[0]!.name, reason: "the game plays its wem" });
  return sources;
}

export const sourceOf: FindSources<SoundBlock> = unlessLeftOut(findSource, {
  step: "sound",
  outputOf: fileOf,
  remedy: "to change the mod, move each wem to another folder and name it as from",
});

/** A build would replace that source, or remove it with its block. */
export function blockWhoseSourceIsOutput(
  { root }: Build,
  block: SoundBlock,
  blocks: readonly SoundBlock[],
): SoundBlock | undefined {
  const placeOf = (path: string): string => foldName(realLocation(path));
  const wems = blocks.filter(({ from }) => foldName(from).endsWith(foldName(fileOf(block))));
  return wems.find(
    ({ from }) => placeOf(findFrom(root, from)) === placeOf(join(findFrom(root, block.to), fileOf(block))),
  );
}
