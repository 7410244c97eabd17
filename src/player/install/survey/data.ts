// Each game's labels.bin, ROMs and rom.dic, as its archive has them.
import { tryFormat } from "../../../base/errors.js";
import { count, hex } from "../../../base/text/phrases.js";
import { readDic } from "../../../formats/dic.js";
import { dataFilesOf, dicEntryOf } from "../../../game/data/files.js";
import { FIRST_FREE_ADDRESS } from "../../../game/data/free-space.js";
import { describeMiss, type Location, locateTables } from "../../../game/data/locate.js";
import { ROM, VARIABLES } from "../../../game/running/gba.js";
import { type Assumption, holdsIf, inEachGame, type Observation, unknown } from "./assumption.js";

export const dataFiles: Assumption = {
  id: "data-files",
  claim: "Each game has a labels.bin that spans its variables, and two ROMs that end before the free space",
  check: inEachGame((_, archive) => {
    const { labels, roms } = dataFilesOf(archive)!;
    const sizes = roms.map(({ entry }) => entry.size);
    const fits = sizes.length === 2 && sizes.every((size) => ROM.start + size <= FIRST_FREE_ADDRESS);
    const found = [
      labels ? `labels.bin of ${hex(labels.size)} bytes` : "no labels.bin",
      ...roms.map(({ language, entry }) => `${language} ROM of ${hex(entry.size)}`),
      ...(roms.length === 0 ? ["no ROM"] : []),
    ];
    return [holdsIf(fits && (labels?.size ?? 0) >= VARIABLES.size, found.join(", "))];
  }),
};

function observationOf(stem: string, table: string, { runs, basis, miss, doubt }: Location): Observation {
  if (miss) return holdsIf(false, `not found: ${describeMiss(stem, table, miss)}`);
  const address = hex(runs[0]!.address);
  if (doubt)
    return holdsIf(false, `taken to be at the published ${address}, but ${describeMiss(stem, table, doubt)}`);
  if (basis === "published")
    return unknown(`taken to be at the published ${address}; there is no copy to check it by`);
  return holdsIf(true, `found at ${address}${basis === "confirmed" ? ", as published" : ""}`);
}

export const knownTables: Assumption = {
  id: "tables",
  claim: "Each known table is in labels.bin exactly once, with the rows that its ROM has",
  check: inEachGame((stem, archive) =>
    Object.entries(locateTables(dataFilesOf(archive)!)).map(([subject, location]) => ({
      subject,
      ...observationOf(stem, subject, location),
    })),
  ),
};

export const romAssets: Assumption = {
  id: "rom-dic",
  claim: "A .dic lists assets that lie within the ROM beside it",
  check: inEachGame((_, archive) => {
    const files = dataFilesOf(archive)!;
    const observations = files.roms.flatMap((rom) => {
      const entry = dicEntryOf(files, rom);
      if (!entry) return [];
      const subject = rom.language;
      const bytes = archive.read(entry);
      const assets = tryFormat(() => readDic(bytes));
      if (!assets) return { subject, ...holdsIf(false, "it has another format") };
      const outside = assets.filter(
        ({ address, size }) => address < ROM.start || address + size > ROM.start + rom.entry.size,
      );
      const named = assets.filter(({ label }) => label !== undefined);
      const found = `${count(assets.length, "asset")}, ${named.length} named, ${outside.length} outside`;
      return { subject, ...holdsIf(outside.length === 0, found) };
    });
    return observations.length > 0 ? observations : [unknown("there is none")];
  }),
};
