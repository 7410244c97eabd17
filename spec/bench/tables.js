import { join } from "node:path";
import { labelsEntry, romEntries } from "../../src/game/data/catalog.js";
import { sampleArchive } from "../../src/game/sample/sample-game.js";
import { CHIPS } from "../support/game-data.js";
import { CLI, temporaryFolder, Workspace } from "../support/workspace.js";
import { medians, milliseconds, output, showRatio } from "./measure.js";

const STEMS = ["exe6", "exe6f"];

const BY_NAME = `
  for _, game in ipairs({ "exe6", "exe6f" }) do
    for id, chip in pairs(jackin.data.open(game).chips) do
      for item = 1, 4 do chip.codes[item] = (chip.codes[item] + 1) % 26 end
      chip.damage, chip.mb, chip.rarity = chip.damage + id, chip.mb + 1, chip.rarity + 1
      chip.element, chip.class = chip.element + 1, chip.class + 1
    end
  end`;

const rawEdits = (address) => `
  for _, game in ipairs({ "exe6", "exe6f" }) do
    local dat = chaudloader.exedat.open(game .. ".dat")
    local labels = dat:read_file(game .. "/labels.bin")
    for id = 0, 410 do
      local row = ${address} + id * 0x2C
      for at = row, row + 3 do labels:set_u8(at, (labels:get_u8(at) + 1) % 26) end
      labels:set_u16_le(row + 0x1A, labels:get_u16_le(row + 0x1A) + id)
      for at = row + 5, row + 8 do labels:set_u8(at, labels:get_u8(at) + 1) end
    end
    dat:write_file(game .. "/labels.bin", labels)
  end`;

/** The sample's files at the real ones' sizes, filled up with bytes that deflate to about half. */
function realSized(stem) {
  const files = sampleArchive(stem);
  let state = 1;
  const grow = (name, size) => {
    const filler = Buffer.alloc(size - files[name].length);
    for (let at = 0; at < filler.length; at++)
      filler[at] = (state = Math.imul(state, 1664525) + 1013904223) >>> 28;
    files[name] = Buffer.concat([files[name], filler]);
  };
  for (const rom of Object.values(romEntries(stem))) grow(rom, 2 ** 23);
  grow(labelsEntry(stem), 2 ** 20);
  return files;
}

export async function tables() {
  const archives = Object.fromEntries(STEMS.map((stem) => [`${stem}.dat`, realSized(stem)]));
  const coldRun = (code) => {
    const { exe } = new Workspace({ archives }).mod("m", code);
    return () => {
      const folder = temporaryFolder();
      const command = [CLI, "run", "--game", exe, "--out", join(folder, "out")];
      return milliseconds(() =>
        output(process.execPath, command, { JACKIN_CACHE_DIR: join(folder, "cache") }),
      );
    };
  };
  const times = await medians({ byName: coldRun(BY_NAME), raw: coldRun(rawEdits(CHIPS)) });
  showRatio("Nine numbers of every BN6 chip, against raw Buffers", times.byName, times.raw, "≤ 1.5×");
}
