// Changes and conflicts in the report's words, which are kept from release to release.
import { byteSize, count, hex, someOf } from "../../base/text/phrases.js";
import { languageName } from "../../formats/pck.js";
import { describeChange, describeField } from "../../game/data/cells.js";
import type { Deed } from "./ledger.js";
import type { Change, Conflict } from "./report.js";
import type { Advice, ByteRuns, Effect, Obstacle, Overlap, Target } from "./target.js";

export function nameOf(target: Target): string {
  switch (target.kind) {
    case "file":
      return `${target.archive}: ${target.entry}`;
    case "text":
      return `${target.archive}: ${target.mpak}`;
    case "script":
      return `${target.archive}: ${target.mpak} ${hex(target.address, 8)}`;
    case "sound":
      return soundText(target);
    case "pack":
    case "bank":
      return `audio/${target.name}`;
    case "memory":
      return "memory";
    case "allocation":
      return "executable memory";
    case "dll":
      return target.path;
  }
}

function describeRuns({ first, last, others }: ByteRuns): string {
  const run = first === last ? hex(first) : `${hex(first)}-${hex(last)}`;
  return others === 0 ? run : `${run} and ${count(others, "more place")}`;
}

export function detailOf(effect: Effect): string {
  switch (effect.kind) {
    case "file": {
      const { bytes, at, resized, field, added } = effect;
      if (field) return describeChange(field);
      if (added !== undefined) return `adds ${count(bytes, "byte")} at ${hex(added, 8)}`;
      const ending = resized ? `; resized from ${resized.from} to ${resized.to} bytes` : "";
      return `${count(bytes, "byte")} at ${describeRuns(at)}${ending}`;
    }
    case "text": {
      const { entries, scripts, firstAddresses } = effect;
      if (scripts === 0) return "repacked, with the same scripts";
      const addresses = firstAddresses.map((address) => hex(address, 8));
      const which = `${count(scripts, "script")} (${someOf(addresses, addresses.length, scripts)})`;
      return entries > 0 ? `${count(entries, "entry", "entries")} in ${which}` : which;
    }
    case "sound":
      return `replaced by ${effect.file}`;
    case "pack":
    case "bank":
      return byteSize(effect.bytes);
    case "memory":
      return `${count(effect.bytes, "byte")} at ${describeRuns(effect.at)}`;
    case "allocation":
      return count(effect.count, "allocation");
    case "dll":
      return `${effect.symbol}: ${effect.isRun ? "loaded" : "checked, not run"}`;
  }
}

function describeOverlap(overlap: Overlap): string {
  const { at, entries, field } = overlap;
  if (field) return `${nameOf(overlap)}, ${describeField(field)}`;
  if (at) return `${nameOf(overlap)} at ${describeRuns(at)}`;
  if (!entries) return nameOf(overlap);
  return `${nameOf(overlap)} entry ${entries.first}${entries.last > entries.first ? ` to ${entries.last}` : ""}`;
}

export function toChange({ mod, effect }: Deed): Change {
  const kind = effect.kind === "allocation" ? "memory" : effect.kind;
  return { mod, kind, target: nameOf(effect), detail: detailOf(effect), effect };
}

export function describeObstacle(obstacle: Obstacle): string {
  if (obstacle.kind === "cut-short") return "an earlier mod has cut it short";
  return `it has ${count(obstacle.to, "byte")} and the game's own has ${count(obstacle.from, "byte")}, so its contents may have moved`;
}

function remedyOf(advice: Advice, mod: string): Pick<Conflict, "remedy" | "combinable"> {
  const combining = (keeps: string): ReturnType<typeof remedyOf> => ({
    remedy: `${mod} ships the whole file; combine = [${JSON.stringify(mod)}] under [jackin] in chaudloader.toml would keep ${keeps}`,
    combinable: true,
  });
  switch (advice.kind) {
    case "combine-lines":
      return combining("the lines that it does not change");
    case "combine-bytes":
      return advice.contested === 0
        ? combining("both mods' changes")
        : combining(`both mods' changes, but for ${count(advice.contested, "byte")} that both change`);
    case "resized":
    case "cut-short":
      return { remedy: `${mod}'s file cannot be combined: ${describeObstacle(advice)}` };
  }
}

export function toConflict({ mods, place, advice }: Pick<Conflict, "mods" | "place" | "advice">): Conflict {
  const remedy = advice && { ...remedyOf(advice, mods.at(-1)!), advice };
  return { target: describeOverlap(place), mods, ...remedy, place };
}

export function soundText({ id, language }: { id: number; language: number }): string {
  return `sound ${id} (${languageName(language)})`;
}
