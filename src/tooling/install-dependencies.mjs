// Runs `npm ci` when node_modules is missing or older than the lock file, so that any script works in a fresh
// clone. It is plain JavaScript because nothing is installed yet.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** @param {string} path @returns {Record<string, { version?: string, optional?: boolean }>} */
const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {});

const installed = packagesIn("node_modules/.package-lock.json");
const isStale = Object.entries(packagesIn("package-lock.json")).some(
  ([path, { version, optional }]) => path !== "" && !optional && installed[path]?.version !== version,
);

if (isStale) {
  console.error("Installing npm dependencies…");
  // An outer `npm install --global` or `npm pack --dry-run` passes its settings on through the environment.
  const command =
    "npm ci --ignore-scripts --include=dev --global=false --location=project --dry-run=false --prefix .";
  process.exitCode = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
}
