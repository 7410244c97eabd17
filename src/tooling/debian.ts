import { spawnSync } from "node:child_process";
import { mustRun } from "./shell.js";

function isInstalled(name: string): boolean {
  return (
    spawnSync("dpkg-query", ["--show", "--showformat=${db:Status-Status}", name], { encoding: "utf8" })
      .stdout === "installed"
  );
}

/** Installs the packages that are missing, saying so first. */
export function ensureDebianPackages(names: readonly string[]): void {
  if (spawnSync("apt-get", ["--version"]).error) {
    console.error(`This system has no apt-get; make sure that it has what Debian calls: ${names.join(" ")}`);
    return;
  }
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  const isRoot = process.getuid?.() === 0;
  console.error(`Installing Debian packages${isRoot ? "" : " through sudo"}: ${missing.join(" ")}`);
  for (const step of [["update"], ["install", "--yes", "--no-install-recommends", ...missing]]) {
    const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet=2", ...step];
    if (isRoot) mustRun(command[0]!, command.slice(1));
    else mustRun("sudo", command);
  }
}
