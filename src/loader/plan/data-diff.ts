// Names what a mod did to a game's labels.bin and ROMs, whichever API it used: fields of tables, and added data.
import { type Diagnostic, warningOf } from "../../base/diagnostic.js";
import { bestEffort } from "../../base/errors.js";
import { hex } from "../../base/text/phrases.js";
import type { ZipEntry } from "../../formats/zip-directory.js";
import type { Archive } from "../../game/archive.js";
import { definitionsOf, labelsEntry } from "../../game/data/catalog.js";
import { describeField, type FieldChange, type FieldName } from "../../game/data/cells.js";
import type { PlacedTable } from "../../game/data/definition.js";
import { type DataFiles, dataFilesOf, type Rom } from "../../game/data/files.js";
import { locateTables, placed, romAddresses, tablesOf } from "../../game/data/locate.js";
import { ROM } from "../../game/running/gba.js";
import { pointsInto, withoutPadding } from "./additions.js";
import type { Versions } from "./combine.js";
import { type Description, isAddition, isTable } from "./descriptions.js";
import { type NamedChange, namedChanges } from "./field-changes.js";
import type { Edit } from "./ledger.js";
import { coverage, fromPairs, pairs, partition, type Ranges } from "./ranges.js";
import { type FileEffect, type Overlap, runsOf, type TargetOf } from "./target.js";

/** A damaged ROM costs the names, and does not fail a mod that never asked for them. */
function unlessDamaged(find: () => PlacedTable[]): PlacedTable[] {
  let tables: PlacedTable[] = [];
  bestEffort(() => (tables = find()));
  return tables;
}

/** Combining goes byte by byte. This gives the mod the whole of each field that it changes, so that no number is a mixture. */
export function keepFieldsWhole(
  archive: Archive,
  entry: ZipEntry,
  { original, own }: Versions<Uint8Array>,
  combined: Uint8Array,
): Uint8Array {
  const files = dataFilesOf(archive);
  if (files?.labels !== entry) return combined;
  const tables = unlessDamaged(() => tablesOf(files));
  for (const { start, end } of namedChanges(tables, original, own).named)
    combined.set(own.subarray(start, end), start);
  return combined;
}

function nameOnly({ change: { table, noun, row, field, item } }: NamedChange): FieldName {
  return { table, noun, row, field, ...(item && { item }) };
}

function placesIn(target: TargetOf<"file">, named: NamedChange[], overlap: Ranges): Overlap[] {
  let cursor = 0;
  const fields = named.filter(({ start, end }) => {
    while (cursor < overlap.length && overlap[cursor + 1]! <= start) cursor += 2;
    return cursor < overlap.length && overlap[cursor]! < end;
  });
  const rest = partition(overlap, fromPairs(fields.map(({ start, end }) => [start, end]))).outside;
  return [
    ...fields.map((field) => ({ ...target, at: runsOf([field.start, field.end]), field: nameOnly(field) })),
    ...(rest.length > 0 ? [{ ...target, at: runsOf(rest) }] : []),
  ];
}

export interface FileChange {
  entry: ZipEntry;
  before: Uint8Array;
  after: Uint8Array;
  changed: Ranges;
  /** The whole change, as bytes. */
  effect: FileEffect;
}

/** One mod's changes to one game's files. */
export class DataDiff {
  private readonly changedInLabels = new Set<string>();
  private hasChangedLabels = false;
  /** The first field of each known table that differs in a ROM. */
  private readonly changedInRom = new Map<string, FieldName>();
  private readonly changes: FileChange[] = [];
  /** The ROMs that it has grown by itself, after earlier mods' additions. */
  private readonly appended: FileChange[] = [];

  /** `additionsTo` gives what earlier mods have added to a ROM. */
  constructor(
    private readonly files: DataFiles,
    private readonly additionsTo: (rom: ZipEntry) => Ranges,
  ) {}

  /** Undefined where none of the change has a name. */
  name(
    change: FileChange,
    descriptions: readonly Description[],
  ): { parts: FileEffect[]; edit: Pick<Edit, "changed" | "placesOf"> } | undefined {
    const { entry, before, after, effect } = change;
    const rom = this.files.roms.find((candidate) => candidate.entry === entry);
    if (!rom && entry !== this.files.labels) return undefined;
    const base = rom ? ROM.start : 0;
    if (rom) this.noteRomTables(rom, change);

    const added = fromPairs(
      descriptions
        .filter(isAddition)
        .map(({ address, bytes }) => [address - base, Math.min(address - base + bytes, after.length)]),
    );
    this.changes.push(change);
    if (rom && added.length === 0 && this.appendsAfterAdditions(change)) this.appended.push(change);
    const changed = withoutPadding(change.changed, after, before.length, added[0] ?? 0);
    const own = descriptions.filter(isTable);
    const known = rom ? [] : this.noteLabels(change);
    // A table that its mod has given no name yields to a known one.
    const tables = [...own.filter(({ name }) => name), ...known, ...own.filter(({ name }) => !name)];
    const { named, rest } = namedChanges(tables, before, after, {
      base,
      changed: partition(changed, added).outside,
    });
    if (named.length === 0 && added.length === 0) return undefined;

    const { kind, archive, entry: path } = effect;
    const partOf = (ranges: Ranges, field?: FieldChange): FileEffect => {
      const part: FileEffect = { kind, archive, entry: path, bytes: coverage(ranges), at: runsOf(ranges) };
      if (field) part.field = field;
      return part;
    };
    const resized = effect.resized && { resized: effect.resized };
    return {
      parts: [
        ...named.map(({ change: field, start, end }) => partOf([start, end], field)),
        ...(rest.length > 0 ? [{ ...partOf(rest), ...(added.length === 0 && resized) }] : []),
        ...pairs(added).map((range) => ({ ...partOf(range), ...resized, added: range[0] + base })),
      ],
      edit: {
        // Two mods that change different bytes of one number have both set that number.
        changed: fromPairs([
          ...pairs(changed),
          ...named.map(({ start, end }): [number, number] => [start, end]),
        ]),
        placesOf: (overlap) => placesIn({ kind, archive, entry: path }, named, overlap),
      },
    };
  }

  /** Call once every file has been named. */
  warnings(): Diagnostic[] {
    return [...this.romAloneWarnings(), ...this.appendedWarnings()];
  }

  /** One that writes over them has a conflict instead. */
  private appendsAfterAdditions({ entry, before, after, changed }: FileChange): boolean {
    const earlier = after.length > before.length ? this.additionsTo(entry) : [];
    return earlier.length > 0 && partition(earlier, changed).inside.length === 0;
  }

  /** A mod that was written for a ROM of the game's own size has a fixed address for what it appends. */
  private appendedWarnings(): Diagnostic[] {
    const archive = this.files.archive.name;
    return this.appended.flatMap(({ entry, before, after }) => {
      const start = ROM.start + before.length;
      const end = ROM.start + after.length;
      const isPointedAt = this.changes.some((file) =>
        pointsInto(file.after, partition(file.changed, [0, file.before.length]).inside, start, end),
      );
      if (isPointedAt) return [];
      return warningOf(
        "appended-elsewhere",
        `${archive}: what it appends to ${entry.name} lies at ${hex(start, 8)}, after what earlier mods have added, and it stores no pointer to there`,
        {
          remedy: "move it before those mods in the load order; its author can use data:add",
          values: { archive, entry: entry.name },
        },
      );
    });
  }

  private romAloneWarnings(): Diagnostic[] {
    const { stem, archive } = this.files;
    const isAlone = (table: string): boolean =>
      locateTables(this.files)[table]!.runs ? !this.changedInLabels.has(table) : !this.hasChangedLabels;
    return [...this.changedInRom]
      .filter(([table]) => isAlone(table))
      .map(([table, first]) =>
        warningOf(
          "rom-alone",
          `${archive.name}: it changes the ${table} (${describeField(first)}) in the ROM alone, which does nothing: the game reads them from ${labelsEntry(stem)}`,
          {
            remedy: `change jackin.data.open("${stem}").${table} instead`,
            values: { archive: archive.name, table },
          },
        ),
      );
  }

  /** Gives the known tables. */
  private noteLabels({ changed }: FileChange): PlacedTable[] {
    const tables = unlessDamaged(() => tablesOf(this.files));
    this.hasChangedLabels = true;
    for (const { name, runs, size } of tables)
      if (runs.some(({ address, count }) => overlaps(changed, address, count * size)))
        this.changedInLabels.add(name);
    return tables;
  }

  private noteRomTables(rom: Rom, { before, after, changed }: FileChange): void {
    const { files } = this;
    // Most changes to a ROM are art, and need no search.
    const near = [...definitionsOf(files.stem)].filter(([, table]) =>
      romAddresses(table, files.stem, rom).some((at) =>
        overlaps(changed, at - ROM.start, table.count * table.size),
      ),
    );
    const tables = unlessDamaged(() =>
      near.map(([name, table]) => {
        const address = locateTables(files)[name]!.inRoms[rom.entry.name]!;
        return placed(name, table, [{ address, count: table.count }]);
      }),
    );
    for (const { change } of namedChanges(tables, before, after, { base: ROM.start, changed }).named)
      if (!this.changedInRom.has(change.table)) this.changedInRom.set(change.table, change);
  }
}

function overlaps(ranges: Ranges, start: number, length: number): boolean {
  return partition([start, start + length], ranges).inside.length > 0;
}
