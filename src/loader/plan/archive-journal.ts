import { sameBytes, totalLength } from "../../base/bytes.js";
import { warningOf } from "../../base/diagnostic.js";
import { tryFormat } from "../../base/errors.js";
import { packMpak, type Scripts, unpackMpak } from "../../formats/mpak.js";
import { SHEET_ENDING } from "../../formats/sheet.js";
import type { ZipEntry } from "../../formats/zip-directory.js";
import type { Archive } from "../../game/archive.js";
import { dataFilesOf } from "../../game/data/files.js";
import { losesNothing, withAdditions } from "./additions.js";
import {
  adviceForBytes,
  adviceForScript,
  combineBytes,
  combineScripts,
  type Versions,
  whyUncombinable,
} from "./combine.js";
import { DataDiff, keepFieldsWhole } from "./data-diff.js";
import { addDescription, type Description } from "./descriptions.js";
import type { Journal, ModScope } from "./journal.js";
import type { Edit } from "./ledger.js";
import { type ArchiveOverlay, type Contents, WrittenContents } from "./overlay.js";
import { coverage, differences, MOST_EXACT_EDGES, partition, type Ranges } from "./ranges.js";
import { diffScripts } from "./script-diff.js";
import { describeObstacle, nameOf } from "./target-text.js";
import { type Advice, runsOf } from "./target.js";

/** An entry that a mod's result rests on. */
export interface Touched {
  archive: string;
  entry: string;
  /** What earlier mods had made of it, if anything. */
  earlier: Contents | undefined;
  /** Otherwise it was only compared with what the mod wrote. */
  wasRead: boolean;
  /** What the mod has said of its contents. */
  descriptions?: Description[];
}

export const MPAK_PART = /\.(map|mpak)$/i;

function mpakPair(archive: Archive, { name }: ZipEntry): [map: ZipEntry, mpak: ZipEntry] | undefined {
  if (!MPAK_PART.test(name)) return undefined;
  const [map, mpak] = [".map", ".mpak"].map((ending) => archive.lookUp(name.replace(MPAK_PART, ending)));
  return map && mpak && [map, mpak];
}

/** A game has about a thousand scripts, in 2 MB. */
const LARGEST_MAP = 2 ** 22;
const LARGEST_OVERLAP = 2 ** 26;

/** Undefined for a pair that is broken, or whose rows would cost the host far more than the mod paid for them. */
export function comparableScripts(map: Uint8Array, mpak: Uint8Array): Scripts | undefined {
  const scripts = map.length <= LARGEST_MAP ? tryFormat(() => unpackMpak(map, mpak)) : undefined;
  return scripts && totalLength(scripts.values()) <= mpak.length + LARGEST_OVERLAP ? scripts : undefined;
}

/** Kept spare when an entry grows, so that many small additions do not each copy a ROM. */
const ROOM_TO_GROW = 2 ** 20;

/** One mod's writes to archives, laid over those of the mods before it. Only the bytes that `edit` gives are ever changed. */
export class ArchiveJournal implements Journal {
  private readonly written = new Map<Archive, Map<ZipEntry, WrittenContents>>();
  private readonly touches = new Map<ZipEntry, Touched>();
  /** The game's own version of what this mod wrote, or last read. */
  private readonly originals = new Map<ZipEntry, Uint8Array>();
  /** The copies that `edit` has made. */
  private readonly editable = new WeakSet<ArrayBufferLike>();
  private readonly recentReads: ZipEntry[] = [];
  private exactEdgesLeft = MOST_EXACT_EDGES;

  constructor(
    private readonly committed: ArchiveOverlay,
    private readonly scope: ModScope,
    /** Whether this mod's files count only where they differ from the game's own. */
    private readonly combines: boolean,
  ) {}

  get isEmpty(): boolean {
    return this.written.size === 0;
  }

  get touched(): Touched[] {
    return [...this.touches.values()];
  }

  /** In the order that the commit takes them. */
  get writes(): [Touched, Contents][] {
    return [...this.written.values()].flatMap((entries) =>
      Array.from(entries, ([entry, contents]): [Touched, Contents] => [this.touches.get(entry)!, contents]),
    );
  }

  read(archive: Archive, entry: ZipEntry): Uint8Array {
    this.noteRead(archive, entry);
    return this.latest(archive, entry);
  }

  noteRead(archive: Archive, entry: ZipEntry): void {
    this.touch(archive, entry).wasRead = true;
  }

  private touch({ name: archive }: Archive, entry: ZipEntry): Touched {
    let touch = this.touches.get(entry);
    if (!touch) {
      touch = {
        archive,
        entry: entry.name,
        earlier: this.committed.get(archive, entry.name),
        wasRead: false,
      };
      this.touches.set(entry, touch);
    }
    return touch;
  }

  private wasRead(entry: ZipEntry): boolean {
    return this.touches.get(entry)?.wasRead === true;
  }

  private latest(archive: Archive, entry: ZipEntry): Uint8Array {
    return this.writtenTo(archive, entry) ?? this.previous(archive, entry);
  }

  /** Undefined until this mod has written the entry. */
  writtenTo(archive: Archive, entry: ZipEntry): Uint8Array | undefined {
    return this.written.get(archive)?.get(entry)?.bytes;
  }

  /** The entry's bytes, to change in place until the next write. `length` grows them with zeros. */
  edit(archive: Archive, entry: ZipEntry, length?: number): Uint8Array {
    const current = this.read(archive, entry);
    const wanted = length ?? current.length;
    const isEditable = this.editable.has(current.buffer) && wanted <= current.buffer.byteLength;
    if (isEditable && wanted === current.length) return current;
    this.scope.budget.reserve(isEditable ? 0 : wanted);
    const room = wanted > current.length ? ROOM_TO_GROW : 0;
    const bytes = new Uint8Array(isEditable ? current.buffer : new ArrayBuffer(wanted + room), 0, wanted);
    if (!isEditable) bytes.set(current);
    this.editable.add(bytes.buffer);
    this.write(archive, entry, bytes);
    return bytes;
  }

  describe(archive: Archive, entry: ZipEntry, part: Description): void {
    addDescription((this.touch(archive, entry).descriptions ??= []), part);
  }

  /** Keeps the bytes themselves, not a copy. */
  write(archive: Archive, entry: ZipEntry, contents: Uint8Array): void {
    // Reading now, not at the commit, lets a damaged entry fail the call that touched it.
    if (!this.written.get(archive)?.has(entry)) {
      for (const part of mpakPair(archive, entry) ?? [entry]) this.previous(archive, part);
      // The game's version is kept until the commit, to compare with.
      this.scope.budget.charge(this.originals.get(entry)?.length ?? 0);
    }
    const entries = this.written.get(archive) ?? new Map<ZipEntry, WrittenContents>();
    this.scope.budget.charge(contents.length - (entries.get(entry)?.bytes.length ?? 0));
    this.written.set(archive, entries.set(entry, new WrittenContents(contents)));
  }

  /** Swaps bytes that `write` was given for a copy, because their owner is about to change them. */
  stopBorrowing(archive: Archive, entry: ZipEntry, contents: Uint8Array): void {
    const written = this.written.get(archive)?.get(entry);
    if (written?.bytes === contents) written.bytes = new Uint8Array(contents);
  }

  commit(): void {
    for (const [archive, entries] of this.written) {
      if (this.combines) this.combine(archive, entries);
      const files = dataFilesOf(archive);
      for (const { entry } of files?.roms ?? []) this.keepAdditions(archive, entry, entries);
      const data = files && new DataDiff(files, (rom) => this.earlierAdditions(archive, rom));
      const changed = [...entries].filter(
        ([entry, { bytes }]) => !sameBytes(bytes, this.previous(archive, entry)),
      );
      const described = new Set<ZipEntry>();
      for (const [entry] of changed) {
        if (described.has(entry)) continue;
        for (const part of this.describeMpak(archive, entry) ?? [this.describeFile(archive, entry, data)])
          described.add(part);
      }
      for (const warning of data?.warnings() ?? []) this.scope.warn(warning);
      for (const [entry, contents] of changed) this.committed.set(archive.name, entry.name, contents);
    }
  }

  rollBack(): void {
    this.written.clear();
  }

  /** The three versions of an entry. Reading the game's own is put off, since few entries need it. */
  private versionsOf(archive: Archive, entry: ZipEntry): () => Versions<Uint8Array> {
    const [earlier, own] = [this.previous(archive, entry), this.latest(archive, entry)];
    let versions: Versions<Uint8Array> | undefined;
    return () => (versions ??= { original: archive.read(entry), earlier, own });
  }

  private combine(archive: Archive, entries: Map<ZipEntry, WrittenContents>): void {
    const done = new Set<ZipEntry>();
    for (const entry of [...entries.keys()]) {
      const parts = mpakPair(archive, entry) ?? [entry];
      if (done.has(entry) || !parts.some((part) => this.touch(archive, part).earlier)) continue;
      parts.forEach((part) => done.add(part));
      const [first, second] = parts.map((part) => this.versionsOf(archive, part)()) as [
        Versions<Uint8Array>,
        Versions<Uint8Array>?,
      ];
      if (!second) {
        const obstacle = whyUncombinable(first);
        if (!obstacle)
          entries.set(
            entry,
            new WrittenContents(keepFieldsWhole(archive, entry, first, combineBytes(first, entry.name))),
          );
        else if (!this.wasRead(entry) && !losesNothing(first, this.earlierAdditions(archive, entry)))
          this.scope.warn(
            warningOf(
              "uncombinable",
              `${archive.name}: ${entry.name} cannot be combined, and replaces what earlier mods made of it: ${describeObstacle(obstacle)}`,
              { values: { archive: archive.name, entry: entry.name } },
            ),
          );
        continue;
      }
      const [original, earlier, own] = (["original", "earlier", "own"] as const).map((key) =>
        comparableScripts(first[key], second[key]),
      );
      if (!original || !earlier || !own) continue;
      const { map, mpak } = packMpak(combineScripts({ original, earlier, own }));
      entries.set(parts[0], new WrittenContents(map)).set(parts[1]!, new WrittenContents(mpak));
    }
  }

  /** A mod that ships a whole ROM knows nothing of what earlier mods have added after its end. */
  private keepAdditions(archive: Archive, entry: ZipEntry, entries: Map<ZipEntry, WrittenContents>): void {
    const own = entries.get(entry)?.bytes;
    if (!own || this.wasRead(entry)) return;
    const grown = withAdditions(own, this.previous(archive, entry), this.earlierAdditions(archive, entry));
    if (!grown) return;
    entries.set(entry, new WrittenContents(grown));
    // Its result now rests on theirs.
    this.noteRead(archive, entry);
  }

  private earlierAdditions(archive: Archive, entry: ZipEntry): Ranges {
    return this.scope.earlier.additionsTo({ kind: "file", archive: archive.name, entry: entry.name });
  }

  private previous(archive: Archive, entry: ZipEntry): Uint8Array {
    const known = this.touch(archive, entry).earlier?.bytes ?? this.originals.get(entry);
    if (known) return known;
    this.scope.budget.reserve(entry.size);
    const bytes = archive.read(entry);
    this.originals.set(entry, bytes);
    this.forgetOldReads(entry);
    return bytes;
  }

  /** A read is usually followed by a write of the same entry, so a few are worth keeping; all are not. */
  private forgetOldReads(latest: ZipEntry): void {
    if (this.recentReads.push(latest) <= 4) return;
    const oldest = this.recentReads.shift()!;
    if (![...this.written.values()].some((entries) => entries.has(oldest))) this.originals.delete(oldest);
  }

  private describeFile(archive: Archive, entry: ZipEntry, data: DataDiff | undefined): ZipEntry {
    const [before, after] = [this.previous(archive, entry), this.latest(archive, entry)];
    const changed = differences(before, after, this.exactEdgesLeft);
    this.exactEdgesLeft -= changed.length;
    const target = { kind: "file", archive: archive.name, entry: entry.name } as const;
    const resized = before.length !== after.length && { resized: { from: before.length, to: after.length } };
    const versions = this.versionsOf(archive, entry);
    // A mod that has read the entry has built on the earlier ones, but a sheet is read for its header.
    const buildsOnEarlier = this.wasRead(entry) && !SHEET_ENDING.test(entry.name);
    const adviceFor: Edit["adviceFor"] = (overlap) =>
      this.combines || buildsOnEarlier
        ? undefined
        : adviceForBytes(versions(), partition(overlap, changed).inside);
    const effect = { ...target, bytes: coverage(changed), at: runsOf(changed), ...resized };
    const named = data?.name(
      { entry, before, after, changed, effect },
      this.touch(archive, entry).descriptions ?? [],
    );
    this.scope.record(effect, [{ target, unit: "bytes", changed, adviceFor, ...named?.edit }], named?.parts);
    return entry;
  }

  /** Returns the map and the mpak where the entry is one of such a pair. */
  private describeMpak(archive: Archive, entry: ZipEntry): ZipEntry[] | undefined {
    const [map, mpak] = mpakPair(archive, entry) ?? [];
    if (!map || !mpak) return undefined;
    const before = comparableScripts(this.previous(archive, map), this.previous(archive, mpak));
    if (!before) return undefined;

    const target = { kind: "text", archive: archive.name, mpak: map.name.replace(MPAK_PART, "") } as const;
    const after = comparableScripts(this.latest(archive, map), this.latest(archive, mpak));
    if (!after)
      this.scope.warn(
        warningOf("bad-format", `${nameOf(target)}: its .map and .mpak no longer agree`, {
          remedy: "write both, as edit_mpak does",
          values: { archive: archive.name, entry: mpak.name },
        }),
      );
    let original: Scripts | undefined;
    const adviceFor = (address: number): Advice | undefined => {
      if (this.combines || this.wasRead(mpak)) return undefined;
      original ??= comparableScripts(archive.read(map), archive.read(mpak));
      const versions = {
        original: original?.get(address),
        earlier: before.get(address),
        own: after?.get(address),
      };
      return adviceForScript(versions);
    };
    const { edits, effect } = diffScripts(target, before, after ?? new Map<number, Uint8Array>(), adviceFor);
    this.scope.record(effect, edits);
    return [map, mpak];
  }
}
