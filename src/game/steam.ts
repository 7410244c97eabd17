import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, relative } from "node:path";
import { isWithin, joinAnyCase, realLocation } from "../base/files/paths.js";
import { unixFolderIn, unixHome } from "../base/files/unix-side.js";
import { readRegistryString } from "../base/files/win32.js";
import { decodeText } from "../base/text/decode.js";
import { type KeyValues, parseVdf } from "../formats/vdf.js";
import { type Installation, installationAt, type Volume, VOLUMES } from "./installation.js";

export const STEAM_APPS: Record<Volume, number> = { Vol1: 1798010, Vol2: 1798020 };

export const FLATPAK_HOME = ".var/app/com.valvesoftware.Steam";

const HOME_ROOTS = [
  ".steam/steam",
  ".steam/root",
  ".steam/debian-installation",
  ".local/share/Steam",
  `${FLATPAK_HOME}/.local/share/Steam`,
  `${FLATPAK_HOME}/data/Steam`,
  "snap/steam/common/.local/share/Steam",
];

function windowsRoots(): (string | undefined)[] {
  const programFiles = process.env["ProgramFiles(x86)"];
  return [
    readRegistryString("HKEY_CURRENT_USER", "Software\\Valve\\Steam", "SteamPath"),
    readRegistryString("HKEY_LOCAL_MACHINE", "Software\\WOW6432Node\\Valve\\Steam", "InstallPath"),
    programFiles && join(programFiles, "Steam"),
  ];
}

function unixRoots(home: string): (string | undefined)[] {
  const data = unixFolderIn("XDG_DATA_HOME");
  return [
    // Steam tells Proton where it is.
    unixFolderIn("STEAM_COMPAT_CLIENT_INSTALL_PATH"),
    data && join(data, "Steam"),
    ...HOME_ROOTS.map((root) => join(home, root)),
  ];
}

/** Every place where Steam may be. Leftovers of old installations are common, so all are searched. */
export function steamRoots(): string[] {
  const home = unixHome();
  const roots = [...(process.platform === "win32" ? windowsRoots() : []), ...(home ? unixRoots(home) : [])];
  return roots.filter((root): root is string => Boolean(root));
}

/** The one section at the top of a Steam file; empty where the file cannot be read. */
function readSection(path: string): KeyValues {
  try {
    const [section] = Object.values(parseVdf(decodeText(readFileSync(path)).text));
    return typeof section === "object" ? section : {};
  } catch {
    return {};
  }
}

/** Flatpak's Steam sees its own folder as the home folder, so a path that it lists may mean either. */
function meaningsOf(library: string, root: string): string[] {
  const sandbox = join(homedir(), FLATPAK_HOME);
  return isWithin(sandbox, root) && isWithin(homedir(), library)
    ? [library, join(sandbox, relative(homedir(), library))]
    : [library];
}

function librariesOf(root: string): string[] {
  const listed = ["steamapps", "config"]
    .flatMap((folder) => Object.entries(readSection(joinAnyCase(root, folder, "libraryfolders.vdf"))))
    .filter(([key]) => /^\d+$/.test(key))
    .map(([, library]) => (typeof library === "string" ? library : library.path));
  return [
    root,
    ...listed.filter((path) => typeof path === "string").flatMap((path) => meaningsOf(path, root)),
  ];
}

export function findSteamInstallations(): Installation[] {
  const found = new Map<string, Installation>();
  const libraries = new Set(steamRoots().flatMap(librariesOf));
  for (const volume of VOLUMES) {
    for (const library of libraries) {
      const { installdir } = readSection(
        joinAnyCase(library, "steamapps", `appmanifest_${STEAM_APPS[volume]}.acf`),
      );
      if (typeof installdir !== "string") continue;
      const game = installationAt(realLocation(joinAnyCase(library, "steamapps", "common", installdir)), [
        volume,
      ]);
      if (game) found.set(process.platform === "win32" ? game.exe.toLowerCase() : game.exe, game);
    }
  }
  return [...found.values()];
}
