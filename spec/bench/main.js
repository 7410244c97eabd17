// `npm run bench [NAME…]` prints each measure as a ratio to a baseline taken in the same run.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { packageRoot } from "../../src/base/package.js";
import { fetchPinned, NODE_FOR_LINUX } from "../../src/player/install/pinned-packages.js";

// The host is measured on the version of Node that players get.
if (process.versions.node !== NODE_FOR_LINUX.version) {
  const node = join(fetchPinned(NODE_FOR_LINUX, join(packageRoot, "build/cache"), console.error), "bin/node");
  const { status } = spawnSync(node, [...process.execArgv, ...process.argv.slice(1)], { stdio: "inherit" });
  process.exit(status ?? 1);
}
console.log(`Node ${process.versions.node}`);

const BENCHMARKS = {
  launch: "./headless.js",
  edit: "./headless.js",
  scaling: "./headless.js",
  growth: "./growth.js",
  text: "./text.js",
  pictures: "./pictures.js",
  sound: "./sound.js",
  packs: "./packs.js",
  scripts: "./scripts.js",
  buffers: "./buffers.js",
  tables: "./tables.js",
  stall: "./in-game.js",
  dll: "./in-game.js",
  replay: "./in-game.js",
  opens: "./in-game.js",
  live: "./live.js",
  scan: "./scan.js",
  hooks: "./hooks.js",
  lua: "./lua-hooks.js",
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
for (const name of chosen) {
  if (!(name in BENCHMARKS))
    throw new Error(`there is no benchmark "${name}"; choose from ${Object.keys(BENCHMARKS).join(", ")}`);
  // The gigabytes that one group wrote would otherwise be flushed during the next.
  spawnSync("sync");
  await (await import(BENCHMARKS[name]))[name]();
}
