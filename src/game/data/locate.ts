// Where each known table lies in the player's own files. No mod's changes come into it.
import { JackinError } from "../../base/errors.js";
import { count, hex, someOf } from "../../base/text/phrases.js";
import { ROM } from "../running/gba.js";
import { definitionsOf, labelsEntry, romEntries } from "./catalog.js";
import type { PlacedTable, Run, TableDefinition } from "./definition.js";
import type { DataFiles, Rom } from "./files.js";
import { search, type Search, soundRows } from "./search.js";

export type Miss =
  /** Neither ROM has the rows to look for. */
  | { kind: "not-in-rom" }
  | { kind: "no-match"; nearest?: Search["nearest"] }
  | { kind: "several"; addresses: number[] }
  /** labels.bin is missing, or ends before the published address. */
  | { kind: "too-short" }
  /** The table called `by` is not at its published address, so this one's is not to be trusted. */
  | { kind: "moved"; by: string };

export type Location = {
  /** Its address in each ROM, by the entry's name. */
  inRoms: Record<string, number>;
} & (
  | {
      runs: readonly Run[];
      /** `confirmed` is a published address at which the search has found it too. */
      basis: "found" | "published" | "confirmed";
      /** Of a published address: what the search for the ROM's copy came to, where there is one. */
      doubt?: Miss;
      miss?: undefined;
    }
  | { miss: Miss; runs?: undefined; basis?: undefined; doubt?: undefined }
);

export function publishedRuns(table: TableDefinition, stem: string): readonly Run[] | undefined {
  const { published } = table.places[stem]!;
  return typeof published === "number" ? [{ address: published, count: table.count }] : published;
}

/** The addresses at which a ROM may have the table: its own language's first, since a ROM may have been swapped. */
export function romAddresses(table: TableDefinition, stem: string, { language, entry }: Rom): number[] {
  const { rom = {} } = table.places[stem]!;
  const own = rom[language];
  const all = own === undefined ? [] : [...new Set([own, ...Object.values(rom)])];
  return all.filter((address) => address - ROM.start + table.count * table.size <= entry.size);
}

function locateAll({ stem, archive, labels, roms }: DataFiles): Record<string, Location> {
  const tables = [...definitionsOf(stem)];
  const endOf = (table: TableDefinition, address: number): number =>
    address - ROM.start + table.count * table.size;
  const starts = roms.map((rom) => {
    const ends = tables.flatMap(([, table]) => romAddresses(table, stem, rom).map((at) => endOf(table, at)));
    return archive.readStart(rom.entry, Math.max(0, ...ends));
  });
  const image = labels ? archive.read(labels) : new Uint8Array();

  const locate = (table: TableDefinition): Location => {
    const copies = roms.flatMap((rom, index) =>
      romAddresses(table, stem, rom)
        .map((address) => {
          const bytes = starts[index]!.subarray(address - ROM.start, endOf(table, address));
          return { name: rom.entry.name, address, bytes, soundness: soundRows(table, bytes) };
        })
        .sort((a, b) => b.soundness - a.soundness)
        .slice(0, 1),
    );
    const inRoms = Object.fromEntries(copies.map(({ name, address }) => [name, address]));
    const result = search(
      table,
      copies.map(({ bytes }) => bytes),
      image,
    );
    const { matches = [], nearest } = result ?? {};

    const published = publishedRuns(table, stem);
    if (published && matches.includes(published[0]!.address))
      return { inRoms, runs: published, basis: "confirmed" };
    if (matches.length === 1)
      return { inRoms, runs: [{ address: matches[0]!, count: table.count }], basis: "found" };
    if (matches.length > 1) return { inRoms, miss: { kind: "several", addresses: matches } };
    const noMatch: Miss | undefined = result && { kind: "no-match", nearest };
    if (published && (!nearest || nearest.address === published[0]!.address)) {
      const fits = published.every((run) => run.address + run.count * table.size <= image.length);
      return fits
        ? { inRoms, runs: published, basis: "published", doubt: noMatch }
        : { inRoms, miss: { kind: "too-short" } };
    }
    if (!labels) return { inRoms, miss: { kind: "too-short" } };
    return { inRoms, miss: noMatch ?? { kind: "not-in-rom" } };
  };

  const locations = tables.map(([name, table]) => ({ name, table, location: locate(table) }));
  const moved = locations.find(
    ({ table, location: { basis, miss } }) =>
      publishedRuns(table, stem) && (basis === "found" || (miss && miss.kind !== "too-short")),
  );
  return Object.fromEntries(
    locations.map(({ name, location }): [string, Location] =>
      moved && location.basis === "published"
        ? [name, { inRoms: location.inRoms, miss: { kind: "moved", by: moved.name } }]
        : [name, location],
    ),
  );
}

const located = new WeakMap<DataFiles, Record<string, Location>>();

/** By each table's name. The search is made once for each version of the files, where the game has a cache. */
export function locateTables(files: DataFiles): Readonly<Record<string, Location>> {
  if (!located.has(files)) {
    const entries = [files.labels, ...files.roms.map(({ entry }) => entry)];
    const identity = JSON.stringify(entries.map((entry) => [entry?.name, entry?.size, entry?.crc]));
    const { archive } = files;
    located.set(
      files,
      archive.recall("tables", archive.path, identity, () => locateAll(files)),
    );
  }
  return located.get(files)!;
}

const MOST_ROWS_NAMED = 10;

/** Why a table has no place, as the end of a sentence. It holds no game data. */
export function describeMiss(stem: string, name: string, miss: Miss): string {
  const labels = labelsEntry(stem);
  switch (miss.kind) {
    case "not-in-rom":
      return `they are found by their copy in ${Object.values(romEntries(stem)).join(" or ")}, and neither has one at the known address`;
    case "several":
      return `${labels} has them in ${count(miss.addresses.length, "place")} (${someOf(miss.addresses.map((at) => hex(at)))}), and which the game uses is unknown`;
    case "too-short":
      return `${labels} is missing, or too short to hold them`;
    case "moved":
      return `${labels} does not have the ${miss.by} at their published address, so it is laid out in an unknown way`;
    case "no-match": {
      const nothing = `nothing in ${labels} matches their copy in the ROM`;
      if (!miss.nearest) return nothing;
      const { address, differingRows } = miss.nearest;
      const share = `${differingRows.length} of the ${definitionsOf(stem).get(name)!.count} rows`;
      const numbers = someOf(differingRows.map(String), MOST_ROWS_NAMED);
      return `${nothing}; the nearest, at ${hex(address)}, differs in ${share} (${numbers})`;
    }
  }
}

export function placed(
  name: string,
  { row, size, fields }: TableDefinition,
  runs: readonly Run[],
): PlacedTable {
  return { name, row, size, fields, runs };
}

/** One of the game's known tables. Throws where it has no place. */
export function tableOf(files: DataFiles, name: string): PlacedTable {
  const { stem } = files;
  const { runs, miss } = locateTables(files)[name]!;
  if (runs) return placed(name, definitionsOf(stem).get(name)!, runs);
  throw new JackinError(
    `cannot find the ${name} of ${stem}: ${describeMiss(stem, name, miss)}; verify the game's files in Steam, then run jackin doctor --survey. A mod that knows the address can use data:table({ like = "${name}", address = ... })`,
  );
}

/** All that have a place. */
export function tablesOf(files: DataFiles): PlacedTable[] {
  const locations = locateTables(files);
  return [...definitionsOf(files.stem)].flatMap(([name, table]) => {
    const { runs } = locations[name]!;
    return runs ? [placed(name, table, runs)] : [];
  });
}
