// Under Wine and Proton, the Linux system that lies outside the prefix.
import { homedir } from "node:os";
import { join } from "node:path";

/** Undefined on Windows itself. */
export function unixHome(): string | undefined {
  if (process.platform !== "win32") return homedir();
  return process.env.WINEHOMEDIR?.replace(/^\\\?\?\\unix\\/, "\\\\?\\unix\\").replace(/^\\\?\?\\/, "");
}

/** The folder that a variable of Linux names, as this process can reach it. Later Wines rename some variables. */
export function unixFolderIn(variable: string): string | undefined {
  const value = process.env[variable] || process.env[`WINE_HOST_${variable}`];
  if (!value || process.platform !== "win32") return value || undefined;
  return value.startsWith("/") && unixHome() !== undefined ? join("Z:", value) : undefined;
}
