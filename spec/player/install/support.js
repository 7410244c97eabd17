import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { buildImage } from "../../../src/game/sample/pe-image.js";
import { withFileList } from "../../../src/player/install/layout.js";
import { temporaryFolder } from "../../support/workspace.js";

export const dll = (text, ...exports) => buildImage({ text: Buffer.from(text), exports });

export const RESHADE = dll("ReShade", "CreateDXGIFactory");

export const CHAUDLOADER = {
  "dxgi.dll": dll("loads chaudloader.dll", "CreateDXGIFactory"),
  "xinput1_4.dll": dll("loads chaudloader.dll", "XInputGetState"),
  "chaudloader.dll": dll("the loader"),
  "bnlc_mod_loader.dll": dll("the older loader"),
  "lua54.dll": dll("their Lua", "lua_call"),
};

/** The files of a release with the real layout, and stand-ins for its programs. */
export function releaseFiles(version = "1.0.0", extra = {}) {
  const proxy = dll(`proxy ${version}`, "CreateDXGIFactory", "jackin_proxy_version");
  const lua = dll(`Lua ${version}`, "lua_call");
  const files = {
    "dxgi.dll": proxy,
    "lua54.dll": lua,
    "jackin/dist/windows/dxgi.dll": proxy,
    "jackin/dist/windows/lua54.dll": lua,
    "jackin/injector.dll": dll(`injector ${version}`),
    "jackin/node.exe": dll("node"),
    "jackin/dist/host.cjs": Buffer.from(`// host ${version}`),
    ...extra,
  };
  return Object.fromEntries(withFileList(new Map(Object.entries(files)), version));
}

export function unzippedRelease(version, extra) {
  const folder = temporaryFolder();
  writeFiles(folder, releaseFiles(version, extra));
  return folder;
}

/** Every file under a folder, with its bytes. */
export function snapshot(folder) {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path, readFileSync(join(folder, path))]),
  );
}

/** Puts a game's manifest in a Steam library, and returns the folder for the game. */
export function steamApp(library, app, name) {
  writeFiles(library, {
    [`steamapps/appmanifest_${app}.acf`]: `"AppState"\n{\n\t"appid"\t\t"${app}"\n\t"installdir"\t\t"${name}"\n}\n`,
  });
  return join(library, "steamapps/common", name);
}

export function libraryList(...paths) {
  const rows = paths.map(
    (path, index) => `"${index}" { "path" "${path.replaceAll("\\", "\\\\")}" "apps" { } }`,
  );
  return `"libraryfolders"\n{\n${rows.join("\n")}\n}\n`;
}
