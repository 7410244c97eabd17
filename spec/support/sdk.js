// Builds projects with the SDK for native mods. Their folders stay in build/, so a rerun compiles little.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { packageRoot } from "../../src/base/package.js";

export const SDK_BUILD = join(packageRoot, "build/sdk");
export const IMGUI = join(packageRoot, "build/third-party/imgui");
export const STRICT = ["C", "CXX"].map(
  (language) => `-DCMAKE_${language}_FLAGS=-Wall -Wextra -Wshadow -Wpedantic -Werror`,
);

/** Throws with CMake's output, in one line because CMake wraps it. */
export function cmake(...words) {
  const { status, stdout, stderr, error } = spawnSync("cmake", words, { encoding: "utf8" });
  if (status !== 0) throw error ?? new Error(`${stdout}${stderr}`.replace(/\s+/g, " "));
}

/** Builds a project of the repository in build/sdk/<name>. Gives a reader of the mods that it made. */
export function buildProject(source, name, options = []) {
  const build = join(SDK_BUILD, name);
  const outputs = ["CHUMOD_OUTPUT_DIR", "DUSK_MODS_OUTPUT_DIR"].map((key) => `-D${key}=${build}/mods`);
  cmake("-S", resolve(packageRoot, source), "-B", build, "-GNinja", ...outputs, ...options);
  cmake("--build", build);
  return (file) => readFileSync(join(build, "mods", file));
}

export const buildTestMods = () => buildProject("native/sdk/test", "test", STRICT);
