// Which mods can change play, and a short text that is equal on two machines when those change the same.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { readInChunks } from "../../base/bytes.js";
import { crc32 } from "../../base/crc32.js";
import { bestEffort } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { foldName } from "../../base/files/paths.js";
import { toLuaSource } from "../../base/text/decode.js";
import { digestOf } from "../../formats/digest.js";
import { SHEET_ENDING } from "../../formats/sheet.js";
import type { Game } from "../../game/game.js";
import { CacheRecord } from "../cache/records.js";
import type { Config } from "../config/config.js";
import { type Candidate, isOpened, isUnsafe, type OpenedCandidate } from "../mods/candidate.js";
import { besideProfile, choiceFilesOf, factsWithout } from "../mods/choice-files.js";
import { nativeOf } from "../mods/mod.js";
import type { ModSet } from "../mods/resolve.js";
import { shippedFiles } from "../mods/shipped-files.js";
import { comparableScripts, MPAK_PART } from "./archive-journal.js";
import type { Contents } from "./overlay.js";
import type { Play, Report } from "./report.js";
import type { Target } from "./target.js";
import type { Effects } from "./transaction.js";

export interface PlaySources {
  game: Game;
  config: Config;
  modSet: ModSet;
}

/** Among a mod's own files: what describes it, and pictures and sounds. */
const NOT_CODE =
  /^(info\.toml|mod\.json|(readme|licen[cs]e|changelog)(\.txt)?)$|\.(md|png|jpe?g|gif|wav|ogg|mp3|flac|wem|bnk|pck)$/i;

const isPictureOrFont = (entry: string): boolean => SHEET_ENDING.test(entry) || /\.fnt$/i.test(entry);

/** Text can give items and set flags, and nothing tells a ROM's art from its rules. */
function onlyLooks(target: Target): boolean {
  if (target.kind === "file") return isPictureOrFont(target.entry);
  return target.kind === "sound" || target.kind === "pack" || target.kind === "bank";
}

/** Whether it has code whose doings no journal sees. The live.lua of a safe mod can only read and draw. */
export const hasUnseenCode = (candidate: Candidate): boolean =>
  isUnsafe(candidate) || candidate.mod?.parts.some(({ kind }) => kind !== "init" && kind !== "live") === true;

const settingsOf = ({ mod }: Candidate): string[] =>
  Object.entries(mod?.settings ?? {})
    .map(([name, value]) => `${name}=${value}`)
    .sort();

function digestOfFile(path: string, inputs: Inputs): string {
  const hash = createHash("sha256");
  let small: Uint8Array | undefined = inputs.readIfSmall(path);
  // Lua runs the same whichever line ends Git or an editor gave it.
  if (small && /\.lua$/i.test(path))
    small = Buffer.from(toLuaSource(small).toString("latin1").replaceAll("\r\n", "\n"), "latin1");
  for (const chunk of small ? [small] : readInChunks(inputs.open(path, path))) hash.update(chunk);
  return hash.digest("hex");
}

function digestOfCode(candidate: OpenedCandidate, { known }: ModSet, inputs: Inputs): string {
  const { entry, mod } = candidate;
  const native = nativeOf(mod);
  const folder = entry.native ? native?.folder : mod.root;
  const parts = [
    ...settingsOf(candidate),
    JSON.stringify(native?.toml ?? null, (_, value: unknown) =>
      typeof value === "bigint" ? String(value) : value,
    ),
  ];
  const read = (): void => {
    if (folder === undefined) return void parts.push(digestOfFile(entry.path, inputs));
    const files = shippedFiles(folder, [candidate], known, inputs).filter((name) => !NOT_CODE.test(name));
    parts.push(
      ...files.map((name) => `${foldName(name)} ${digestOfFile(join(folder, name), inputs)}`).sort(),
    );
  };
  // What cannot be read matches nobody's.
  if (!bestEffort(read)) parts.push(String(Math.random()));
  return digestOf(parts);
}

/** For half of a changed pair. New scripts lie in the order of their mods, which means nothing to the game. */
function versionOfText(entry: string, entries: ReadonlyMap<string, Contents>): string | undefined {
  if (!MPAK_PART.test(entry)) return undefined;
  const [map, mpak] = [".map", ".mpak"].map((ending) => entries.get(entry.replace(MPAK_PART, ending)));
  const scripts = map && mpak && comparableScripts(map.bytes, mpak.bytes);
  if (!scripts || entries.get(entry) === map) return scripts && "";
  const hash = createHash("sha256");
  for (const [address, script] of [...scripts].sort(([a], [b]) => a - b))
    hash.update(`${address} ${script.length} `).update(script);
  return hash.digest("hex");
}

function describeEntries({ archives }: Effects, { conflicts }: Report, game: Game): string[] {
  // Only a mod that overwrote another can have put the game's own bytes back.
  const contested = new Set(
    conflicts.map(({ place }) =>
      "mpak" in place ? place.mpak : place.kind === "file" ? place.entry.replace(MPAK_PART, "") : "",
    ),
  );
  return [...archives.byArchive].flatMap(([archive, entries]) =>
    [...entries].flatMap(([entry, contents]) => {
      if (isPictureOrFont(entry)) return [];
      const own = contested.has(entry.replace(MPAK_PART, "")) && game.archive(archive).file(entry);
      if (own && own.size === contents.bytes.length && own.crc === crc32(contents.bytes)) return [];
      return foldName(`${archive} ${entry} `) + (versionOfText(entry, entries) ?? contents.version);
    }),
  );
}

/** Remembered, so that mods which are replayed need neither their bytes nor the game's. */
function changedEntries(effects: Effects, report: Report, game: Game, cache: string | undefined): string[] {
  const key = digestOf(
    [...effects.archives.byArchive].flatMap(([archive, entries]) => [
      game.archiveIdentity(archive),
      ...Array.from(entries, ([entry, { version }]) => `${entry} ${version}`),
    ]),
  );
  const record =
    cache === undefined
      ? undefined
      : new CacheRecord<{ key: string; entries: string[] }>(cache, "play", game.installation.exe);
  const stored = record?.load();
  if (stored?.key === key) return stored.entries;
  const entries = describeEntries(effects, report, game);
  record?.save({ key, entries });
  return entries;
}

export function playOf(
  report: Report,
  effects: Effects,
  { game, modSet }: PlaySources,
  inputs: Inputs,
  cache: string | undefined,
): Play {
  const changers = new Set(report.changes.filter(({ effect }) => !onlyLooks(effect)).map(({ mod }) => mod));
  const ran = new Set([
    ...report.mods.filter(({ status }) => status === "ok").map(({ name }) => name),
    ...changers,
  ]);
  const code = new Map(
    modSet.candidates
      .filter(isOpened)
      .filter((candidate) => ran.has(candidate.entry.name) && hasUnseenCode(candidate))
      .map((candidate) => [candidate.entry.name, digestOfCode(candidate, modSet, inputs)]),
  );
  const meetings = report.conflicts
    .filter(({ place }) => place.kind === "memory")
    .map(({ mods }) => mods.map((mod) => code.get(mod)).join(" then "));
  const parts = [
    ...changedEntries(effects, report, game, cache),
    ...code.values(),
    ...new Set(meetings),
  ].sort();
  const digits = digestOf(parts).toUpperCase();
  const canChangePlay = (name: string): boolean => changers.has(name) || code.has(name);
  return {
    fingerprint: parts.length > 0 ? `${digits.slice(0, 4)}-${digits.slice(4, 8)}` : "none",
    mods: [...ran].filter(canChangePlay),
    looksOnly: [...ran].filter((name) => !canChangePlay(name)),
  };
}

function recordOf(cache: string, { game, config, modSet }: PlaySources): CacheRecord<Play> {
  const mods = modSet.candidates
    .filter(({ enabled }) => enabled)
    .map((mod) => [mod.entry.path, mod.problem?.code, modSet.isListed(config.combine, mod), settingsOf(mod)]);
  return new CacheRecord(cache, "play", [game.installation.exe, besideProfile(config), mods]);
}

/** For `list` and the launcher, which run no mod. */
export function rememberPlay(play: Play, cache: string, sources: PlaySources, inputs: Inputs): void {
  const choiceFiles = choiceFilesOf(sources.game.installation, sources.modSet);
  const facts = (): ReturnType<Inputs["facts"]> => factsWithout(inputs.facts(), choiceFiles);
  recordOf(cache, sources).save(play, { volatile: inputs.volatile, facts });
}

/** Undefined unless these very mods have run, with these choices. */
export const recallPlay = (cache: string, sources: PlaySources): Play | undefined =>
  recordOf(cache, sources).load();
