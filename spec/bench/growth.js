// Mods that do one small thing thousands of times.
import { readdirSync } from "node:fs";
import { Workspace } from "../support/workspace.js";
import { cold, peakMegabytes } from "./headless.js";
import { clear, medians, showRatio, showRow } from "./measure.js";

function gameWith(entryCount, code) {
  const entries = Array.from({ length: entryCount }, (_, n) => [
    `exe6/data/${n + 1}.bin`,
    Buffer.alloc(1024, n),
  ]);
  return new Workspace({ archives: { "exe6.dat": Object.fromEntries(entries) } }).mod(
    "m",
    `local dat = chaudloader.exedat.open("exe6.dat") ${code}`,
  );
}

function writing(fileCount) {
  const code = `for n = 1, ${fileCount} do io.open("mods/m/" .. n .. ".tmp", "w"):write(n):close() end`;
  const game = gameWith(1, code);
  return () => {
    for (const name of readdirSync(game.path("mods/m")))
      if (name.endsWith(".tmp")) clear(game.path("mods/m", name));
    return cold(game.exe);
  };
}

export async function growth() {
  const rewriting = gameWith(
    5000,
    `for n = 1, 5000 do dat:write_file("exe6/data/" .. n .. ".bin", ("new!"):rep(256)) end`,
  );
  showRow("Peak memory, rewriting 5,000 entries", `${peakMegabytes(rewriting.exe)} MB`, "≤ 300 MB", "");
  const [hits, misses] = ["bin", "dat"].map((ending) =>
    gameWith(2000, `for n = 1, 500 do pcall(dat.read_file, dat, "exe6/data/" .. n .. ".${ending}") end`),
  );
  const reads = await medians({ hits: () => cold(hits.exe), misses: () => cold(misses.exe) });
  showRatio("500 reads of missing entries, against hits", reads.misses, reads.hits, "≈ 1×");
  const writes = await medians({ few: writing(300), many: writing(3000) }, 3);
  showRatio("Ten times the files written (300 to 3,000)", writes.many, writes.few, "≤ 11×");
}
