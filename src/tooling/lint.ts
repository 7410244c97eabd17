import { readdirSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../base/package.js";
import { ensureDebianPackages } from "./debian.js";
import { mustRun } from "./shell.js";

const nativeSources = ["native", "mods-sample", "spec"].flatMap((folder) =>
  readdirSync(join(packageRoot, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => /\.[ch](pp)?$/.test(path))
    .map((path) => join(folder, path)),
);

ensureDebianPackages(["lua-check", "clang-format"]);
mustRun("tsc", []);
mustRun("depcruise", ["src"]);
mustRun("tsx", ["src/tooling/native-layers.ts"]);
mustRun("eslint", ["--max-warnings=0", "."]);
mustRun("prettier", ["--check", "--log-level=warn", "."]);
mustRun("luacheck", ["--quiet", "lua-lib", "mods-sample"]);
mustRun("clang-format", ["--dry-run", "--Werror", ...nativeSources]);
