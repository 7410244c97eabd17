import { ensureDebianPackages } from "./debian.js";
import { mustRun } from "./shell.js";

ensureDebianPackages(["lua-check"]);
mustRun("tsc", []);
mustRun("eslint", ["--max-warnings=0", "."]);
mustRun("prettier", ["--check", "--log-level=warn", "."]);
mustRun("luacheck", ["--quiet", "lua-lib", "mods-sample"]);
