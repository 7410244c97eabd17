import { sampleArchive } from "../../src/game/sample/sample-game.js";
import { Workspace } from "./workspace.js";

export const LABELS = "exe6/labels.bin";
export const JAPANESE = "exe6/rom.srl";
export const ENGLISH = "exe6/rom_e.srl";
/** Where the sample's labels.bin has its chips. Nothing in the loader knows this. */
export const CHIPS = 0x22340;
export const CHIP_TABLE_SIZE = 411 * 0x2c;
export const damageOf = (chip, table = CHIPS) => table + chip * 0x2c + 0x1a;

export const OPEN = 'local data = jackin.data.open("exe6"); ';

/** A game of one of the sample's archives, after `change` has had its files. */
export function gameWith(change = () => {}, stem = "exe6") {
  const files = sampleArchive(stem);
  change(files);
  return new Workspace({ volume: stem < "exe4" ? "Vol1" : "Vol2", archives: { [`${stem}.dat`]: files } });
}

/** Lua that runs `body` with one of exe6.dat's entries as the Buffer `file`. */
export const editRaw = (entry, body) => `
  local dat = chaudloader.exedat.open("exe6.dat")
  local file = dat:read_file("${entry}")
  ${body}
  dat:write_file("${entry}", file)
`;

/** The Lua and the options of a mod that ships these entries whole. */
export function shipping(entries) {
  const lines = Object.keys(entries).map(
    (name) =>
      `chaudloader.exedat.open("exe6.dat"):write_file("${name}", chaudloader.modfiles.read_file("${name}"))`,
  );
  return [lines.join("\n"), { files: entries }];
}

export const detailsOf = ({ changes }) => changes.map(({ mod, detail }) => `${mod}: ${detail}`);
