// Builds dist/: the command, its starter, the in-game host and each of their threads and processes as one CommonJS
// file, which starts fastest, and the library as one ES module.
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync, type BuildOptions } from "esbuild";
import { explain, isExpected } from "../base/errors.js";
import { filesBelow } from "../base/files/folders.js";
import { packageRoot } from "../base/package.js";
import { buildSampleAssets } from "./sample-assets.js";
import { packScriptLibraries } from "./script-libraries.js";

const common: BuildOptions = {
  absWorkingDir: packageRoot,
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
};

function bundleCommonJs(entryPoints: Record<string, string>, bundledLua?: Record<string, string>): void {
  buildSync({
    ...common,
    entryPoints,
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    // Less to parse at every start. Names stay, for the stack trace of a bug.
    minifyWhitespace: true,
    define: {
      "import.meta.url": "bundleUrl",
      bundledLua: bundledLua ? JSON.stringify(bundledLua) : "undefined",
    },
    banner: {
      js: `"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename).href;`,
    },
  });
}

function luaForTheGame(): Record<string, string> {
  const folder = join(packageRoot, "lua-lib");
  const names = filesBelow(folder).filter((name) => !/^(types|testing|built)\/|^hooks\/layer\./.test(name));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

bundleCommonJs({
  jackin: "src/cli/start.ts",
  command: "src/cli/main.ts",
  "sound-worker": "src/modder/build/sounds/worker.ts",
  "script-relay": "src/modder/testing/scripts/relay.ts",
  "script-process": "src/modder/testing/scripts/process.ts",
});
bundleCommonJs(
  { host: "src/player/in-game/main.ts", live: "src/player/in-game/frames/mod-thread.ts" },
  luaForTheGame(),
);
chmodSync(join(packageRoot, "dist/jackin.cjs"), 0o755);

buildSync({
  ...common,
  entryPoints: ["src/index.ts"],
  outfile: "dist/index.js",
  format: "esm",
  packages: "external",
});

buildSampleAssets();

try {
  await packScriptLibraries();
} catch (error) {
  if (!isExpected(error)) throw error;
  console.error(`${explain(error)}\nThis build can do everything but compile C++ scripts.`);
}
