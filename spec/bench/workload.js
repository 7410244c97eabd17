// A Vol. 2 of the real one's size, with a retranslation and a ROM patch. All of it is generated.
import { spawnSync } from "node:child_process";
import { createCipheriv } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { packageRoot } from "../../src/base/package.js";
import { crc32 } from "../../src/base/crc32.js";
import { packMsg } from "../../src/formats/msg.js";
import { mpakFiles, writeFiles, writeGame } from "../../src/game/sample/game-files.js";
import { romEntries } from "../../src/game/data/catalog.js";
import { MANIFEST } from "../support/workspace.js";

export const BENCH_FOLDER = join(packageRoot, "build/bench");
/** Named after this file's contents, so that a changed workload is generated anew. */
const COMPLETE = `complete-${crc32(readFileSync(new URL(import.meta.url)))}`;
const MEGABYTES = { exe4: 76, exe4b: 76, exe5: 56, exe5k: 56, exe6: 83, exe6f: 83 };
export const EXE_SIZE = 64e6;
const [ROM_SIZE, ASSET_SIZE, LINES] = [8 * 2 ** 20, 100_000, 20];
export const FIRST_SCRIPT = 0x08100000;
const WORDS =
  "jack in the net battle routine set execute virus busting chip folder navi operator school homework".split(
    " ",
  );

/** A seeded stream of random bytes. */
const noise = (() => {
  const cipher = createCipheriv("aes-128-ctr", Buffer.alloc(16, 1), Buffer.alloc(16));
  return (length) => cipher.update(Buffer.alloc(length));
})();

const line = () => Buffer.from(Array.from(noise(7), (byte) => WORDS[byte % WORDS.length]).join(" "));
const script = () => Array.from({ length: LINES }, line);

/** Both kinds deflate to about half, as a GBA ROM does. */
const ROM_KINDS = {
  /** Compressed art between code of a few hundred words, where deflate searches hard for every match. */
  slow() {
    const bytes = noise(ROM_SIZE);
    const opcodes = noise(1024);
    for (let at = 0; at < ROM_SIZE; at += 4)
      if (at & 0x3000) opcodes.copy(bytes, at, bytes[at] * 4, bytes[at] * 4 + 4);
    return bytes;
  },
  /** Compressed art between tiles and padding, whose long matches deflate finds at once. */
  fast() {
    const bytes = noise(ROM_SIZE);
    const tiles = noise(4096).fill(0xff, 3072);
    for (let at = 0; at < ROM_SIZE; at += 64)
      if (at % 0xa000 >= 0x4000) tiles.copy(bytes, at, (bytes[at] >> 2) * 64, (bytes[at] >> 2) * 64 + 64);
    return bytes;
  },
};

function archive(stem, megabytes, addresses, rom) {
  const scripts = Object.fromEntries(addresses.map((address) => [address, script()]));
  const { japanese, english } = romEntries(stem);
  const entries = {
    [japanese]: rom(),
    [english]: rom(),
    ...mpakFiles(`${stem}/data/msg/message_eng`, scripts),
  };
  for (let size = 10e6; size < megabytes * 1e6; size += ASSET_SIZE)
    entries[`${stem}/data/${size}.bin`] = [noise(ASSET_SIZE), { level: 0 }];
  return zipSync(entries, { level: 1 });
}

const retranslation = (stems) => `
for _, stem in ipairs({ "${stems.join('", "')}" }) do
    chaudloader.util.edit_mpak(chaudloader.exedat.open(stem .. ".dat"), stem .. "/data/msg/message_eng", function(mpak)
        chaudloader.util.merge_msgs_from_mod_directory(mpak, stem)
    end)
end`;

const romPatch = (stem) => `
local dat = chaudloader.exedat.open("${stem}.dat")
for _, path in ipairs({ "${Object.values(romEntries(stem)).join('", "')}" }) do
    local rom = dat:read_file(path)
    for at = 0, rom:len() - 4, 1024 do rom:set_u32_le(at, rom:get_u8(at) + 1) end
    dat:write_file(path, rom)
end`;

export const smallMod = (stem, address, text = "changed") => `
chaudloader.util.edit_mpak(chaudloader.exedat.open("${stem}.dat"), "${stem}/data/msg/message_eng", function(mpak)
    chaudloader.util.edit_msg(mpak, ${address}, function(lines) lines[1] = "${text}" end)
end)`;

/** Writes the game once, and returns its `exe` folder. */
export function workload(
  name,
  { stems = Object.keys(MEGABYTES), scripts = 1000, sizeFactor = 1, smallMods = 0, roms = "slow" } = {},
) {
  const folder = join(BENCH_FOLDER, name);
  if (existsSync(join(folder, COMPLETE))) return join(folder, "exe");
  console.error(`Generating ${name}…`);
  rmSync(folder, { recursive: true, force: true });
  const exe = writeGame(folder, { text: noise(EXE_SIZE) });
  const addresses = Array.from({ length: scripts }, (_, index) => FIRST_SCRIPT + index * 0x100);
  const addMod = (mod, init) =>
    writeFiles(join(exe, "mods", mod), { "info.toml": MANIFEST, "init.lua": init });
  for (const stem of stems) {
    writeFiles(exe, {
      [`data/${stem}.dat`]: archive(stem, MEGABYTES[stem] * sizeFactor, addresses, ROM_KINDS[roms]),
    });
    for (const address of smallMods ? [] : addresses) {
      writeFiles(exe, { [`mods/retranslation/${stem}/${address.toString(16)}.msg`]: packMsg(script()) });
    }
  }
  for (let index = 0; index < smallMods; index++)
    addMod(`small-${index}`, smallMod(stems[0], addresses[index]));
  if (!smallMods) {
    addMod("retranslation", retranslation(stems));
    addMod("rom-patch", romPatch(stems.at(-1)));
  }
  writeFileSync(join(folder, COMPLETE), "");
  // Or it would be flushed during the measures.
  spawnSync("sync");
  return exe;
}
