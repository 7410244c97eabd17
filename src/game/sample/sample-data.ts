// The sample game's tables. They have the real ones' layouts and places in the ROMs, and made-up numbers.
import { alignUp, storeNumber } from "../../base/bytes.js";
import { definitionsOf } from "../data/catalog.js";
import { type Cell, cellsOf, rowAddress, rowCount } from "../data/cells.js";
import type { Language, PlacedTable, Run } from "../data/definition.js";
import { placed, publishedRuns } from "../data/locate.js";
import { ROM } from "../running/gba.js";
import { ART_OFFSETS, drawIntoRom, pointAtArt, SAMPLE_ART } from "./sample-art.js";

/** Where labels.bin has the tables whose real address is unknown. */
const MADE_UP_ADDRESSES: Record<string, number> = {
  chips: 0x22340,
  navicust_parts: 0x27c10,
  enemy_kinds: 0x51ddc,
};

function valuesOf(
  { field, item = 0, at, width, definition }: Cell,
  language?: Language,
): (row: number) => number {
  const { type, names, variesByLanguage } = definition;
  const art = SAMPLE_ART.address + (ART_OFFSETS[field as keyof typeof ART_OFFSETS] ?? 0);
  const named = Object.values(names ?? {});
  if (type === "pointer") return (row) => art + (row % SAMPLE_ART.sets) * SAMPLE_ART.size;
  if (variesByLanguage) return (row) => row * (language === "english" ? 7 : 3);
  if (names) return (row) => named[Math.max(0, row + item - 2) % named.length]!;
  if (field === "damage" || field === "hp") return (row) => 40 * (((row + 4) % 5) + 1);
  if (field === "rarity") return (row) => row % 5;
  if (field === "id_order") return (row) => row;
  return (row) => ((row * 7 + at) % 97) * (width === 1 ? 1 : 50);
}

function fill(file: Buffer, table: PlacedTable, base: number, language?: Language): void {
  const rows = Array.from({ length: rowCount(table) }, (_, row) => rowAddress(table, row)! - base);
  for (const cell of cellsOf(table)) {
    const valueAt = valuesOf(cell, language);
    rows.forEach((offset, row) => storeNumber(file, offset + cell.at, cell.width, valueAt(row)));
  }
}

function fileWith(tables: PlacedTable[], base: number, leastEnd: number, language?: Language): Buffer {
  const endOf = ({ runs, size }: PlacedTable): number => runs.at(-1)!.address + runs.at(-1)!.count * size;
  const file = Buffer.alloc(alignUp(Math.max(leastEnd, ...tables.map(endOf)) - base, 0x1000));
  for (const table of tables) fill(file, table, base, language);
  return file;
}

export function sampleLabels(stem: string): Buffer {
  const tables = Array.from(definitionsOf(stem), ([name, table]) => {
    const madeUp: Run[] = [{ address: MADE_UP_ADDRESSES[name]!, count: table.count }];
    return placed(name, table, publishedRuns(table, stem) ?? madeUp);
  });
  // Published mods change pointers up to here in the last game's.
  const labels = fileWith(tables, 0, stem.startsWith("exe6") ? 0x80000 : 0x40000);
  pointAtArt(labels, stem);
  return labels;
}

/** Zeros, but for the tables and the art. */
export function romWithTables(stem: string, language: Language): Buffer {
  const tables = [...definitionsOf(stem)].flatMap(([name, table]) => {
    const address = table.places[stem]!.rom?.[language];
    return address === undefined ? [] : [placed(name, table, [{ address, count: table.count }])];
  });
  const rom = fileWith(tables, ROM.start, SAMPLE_ART.end, language);
  drawIntoRom(rom, stem, language);
  return rom;
}
