// Changes and conflicts in the report's words, which are kept from release to release. The launcher shows
// the same in the player's language, so what goes into a report is asked for in English.
import { inEnglish, tr, trCount, trSome } from "../../base/text/language.js";
import { byteSize, count, hex } from "../../base/text/phrases.js";
import { languageName } from "../../formats/pck.js";
import { describeChange, describeField } from "../../game/data/cells.js";
import type { Deed } from "./ledger.js";
import type { Change, Conflict } from "./report.js";
import type { Advice, ByteRuns, Effect, Obstacle, Overlap, Target } from "./target.js";

const bytesWords = (bytes: number): string => trCount(bytes, "{count} byte", "{count} bytes");

export function nameOf(target: Target): string {
  switch (target.kind) {
    case "file":
      return `${target.archive}: ${target.entry}`;
    case "text":
      return `${target.archive}: ${target.mpak}`;
    case "script":
      return `${target.archive}: ${target.mpak} ${hex(target.address, 8)}`;
    case "sound":
      return tr("sound {id} ({language})", { id: target.id, language: languageName(target.language) });
    case "pack":
    case "bank":
      return `audio/${target.name}`;
    case "memory":
      return tr("memory");
    case "allocation":
      return tr("executable memory");
    case "dll":
      return target.path;
  }
}

function describeRuns({ first, last, others }: ByteRuns): string {
  const run = first === last ? hex(first) : `${hex(first)}-${hex(last)}`;
  return others === 0
    ? run
    : trCount(others, "{run} and {count} more place", "{run} and {count} more places", { run });
}

function describeBytes(bytes: number, at: ByteRuns): string {
  return tr("{bytes} at {place}", { bytes: bytesWords(bytes), place: describeRuns(at) });
}

export function detailOf(effect: Effect): string {
  switch (effect.kind) {
    case "file": {
      const { bytes, at, resized, field, added } = effect;
      if (field) return describeChange(field);
      if (added !== undefined)
        return tr("adds {bytes} at {place}", { bytes: bytesWords(bytes), place: hex(added, 8) });
      const ending = resized
        ? `; ${tr("resized from {from} to {to} bytes", { from: resized.from, to: resized.to })}`
        : "";
      return describeBytes(bytes, at) + ending;
    }
    case "text": {
      const { entries, scripts, firstAddresses } = effect;
      if (scripts === 0) return tr("repacked, with the same scripts");
      const addresses = firstAddresses.map((address) => hex(address, 8));
      const which = `${count(scripts, "script")} (${trSome(addresses, addresses.length, scripts)})`;
      return entries > 0 ? `${count(entries, "entry", "entries")} in ${which}` : which;
    }
    case "sound":
      return tr("replaced by {file}", { file: effect.file });
    case "pack":
    case "bank":
      return byteSize(effect.bytes);
    case "memory":
      return describeBytes(effect.bytes, effect.at);
    case "allocation":
      return trCount(effect.count, "{count} allocation", "{count} allocations");
    case "dll":
      return `${effect.symbol}: ${effect.isRun ? tr("loaded") : tr("checked, not run")}`;
  }
}

export function describeOverlap(overlap: Overlap): string {
  const { at, entries, field } = overlap;
  if (field) return `${nameOf(overlap)}, ${describeField(field)}`;
  if (at) return tr("{target} at {place}", { target: nameOf(overlap), place: describeRuns(at) });
  if (!entries) return nameOf(overlap);
  const values = { target: nameOf(overlap), first: entries.first, last: entries.last };
  return entries.last > entries.first
    ? tr("{target} entry {first} to {last}", values)
    : tr("{target} entry {first}", values);
}

export function toChange({ mod, effect }: Deed): Change {
  const kind = effect.kind === "allocation" ? "memory" : effect.kind;
  return inEnglish(() => ({ mod, kind, target: nameOf(effect), detail: detailOf(effect), effect }));
}

function obstacleWords(obstacle: Obstacle): string {
  if (obstacle.kind === "cut-short") return tr("an earlier mod has cut it short");
  return tr("it has {size} and the game's own has {original}, so its contents may have moved", {
    size: bytesWords(obstacle.to),
    original: bytesWords(obstacle.from),
  });
}

export const describeObstacle = (obstacle: Obstacle): string => inEnglish(() => obstacleWords(obstacle));

export function remedyOf(advice: Advice, mod: string): Pick<Conflict, "remedy" | "combinable"> {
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
      return {
        remedy: tr("{mod}'s file cannot be combined: {cause}", { mod, cause: obstacleWords(advice) }),
      };
  }
}

export function toConflict({ mods, place, advice }: Pick<Conflict, "mods" | "place" | "advice">): Conflict {
  return inEnglish(() => {
    const remedy = advice && { ...remedyOf(advice, mods.at(-1)!), advice };
    return { target: describeOverlap(place), mods, ...remedy, place };
  });
}

export function soundText({ id, language }: { id: number; language: number }): string {
  return inEnglish(() => nameOf({ kind: "sound", id, language }));
}
