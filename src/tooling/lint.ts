import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import pLimit from "p-limit";
import { packageRoot } from "../base/package.js";
import { ensureLintPackages } from "./native-packages.js";
import { runStep } from "./steps.js";

const nativeSources = ["native", "mods-sample", "spec"].flatMap((folder) =>
  readdirSync(join(packageRoot, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => /(?<!\.gen)\.[ch](pp)?$/.test(path))
    .map((path) => join(folder, path)),
);

// The slowest come first.
const checks: Record<string, [string, ...string[]]> = {
  ESLint: ["eslint", "--max-warnings=0", "."],
  types: ["tsc"],
  prettier: ["prettier", "--check", "--log-level=warn", "."],
  "the host's layers": ["depcruise", "src"],
  "the injector's layers": ["tsx", "src/tooling/native-layers.ts"],
  "clang-format": ["clang-format", "--dry-run", "--Werror", ...nativeSources],
  luacheck: ["luacheck", "--quiet", "lua-lib", "mods-sample"],
};

ensureLintPackages();
const limit = pLimit(availableParallelism());
const outcomes = await Promise.all(
  Object.entries(checks).map(([name, command]) => limit(() => runStep(name, command))),
);
if (!outcomes.every(({ ok }) => ok)) process.exitCode = 1;
