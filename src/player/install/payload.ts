// The files to install, gathered from an npm package or from an unzipped release.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { JackinError } from "../../base/errors.js";
import { filesBelow } from "../../base/files/folders.js";
import { cacheFolder } from "../../base/files/paths.js";
import { dependencyFolder, packageRoot, packageVersion } from "../../base/package.js";
import { crc32 } from "../../base/crc32.js";
import { LIBRARY_FILES } from "../../formats/sound/libraries/wasm.js";
import {
  FILE_LIST,
  HOME,
  LAUNCHER,
  locate,
  LUA,
  NODE_EXE,
  type Payload,
  PROXY,
  readFileList,
  readIfPresent,
  SHARED_DLLS,
  spareOf,
  WINDOWS_FILES,
  withFileList,
} from "./layout.js";
import { fetchPinned, KOFFI, KOFFI_BINARY, NODE } from "./pinned-packages.js";
import { LAUNCHER_SCRIPT } from "./scripts.js";

export const BUILT_DLLS = [PROXY, LUA, "injector.dll", "watcher.exe"];

/** What `jackin new` copies into a native mod. */
const SDK_FOLDERS = ["native/cmake", "native/include", "native/sdk"];

const MARKDOWN_FILES = ["package.json", "dist/browser/markdown-it.umd.min.js"];
const KOFFI_FILES = ["package.json", "index.cjs", "src/koffi/index.cjs", "src/koffi/src/static.cjs"];

/** From this npm package or clone, with the Windows binaries that npm fetches into `cache`. */
export function packagePayload(cache: string, onProgress?: (step: string) => void): Payload {
  const built = join(packageRoot, WINDOWS_FILES);
  if (!BUILT_DLLS.every((dll) => existsSync(join(built, dll)))) {
    throw new JackinError(
      "this copy of jackin has no Windows files, as when it is installed from git; " +
        'run "npm run dist" in a clone to build them, or pass --from an unzipped release',
    );
  }
  const payload: Payload = new Map();
  const add = (target: string, folder: string, paths = filesBelow(folder)): void => {
    for (const path of paths) payload.set(`${target}/${path}`, readFileSync(join(folder, path)));
  };
  const dist = join(packageRoot, "dist");
  const modules = `${HOME}/node_modules`;

  for (const dll of SHARED_DLLS) payload.set(dll, readFileSync(join(built, dll)));
  add(`${HOME}/${WINDOWS_FILES}`, built, [...SHARED_DLLS]);
  add(
    HOME,
    built,
    filesBelow(built).filter((path) => !payload.has(path)),
  );
  add(HOME, packageRoot, ["package.json"]);
  add(
    `${HOME}/dist`,
    dist,
    filesBelow(dist).filter((path) => !/^(types\/|windows\/|index\.js$)/.test(path)),
  );
  add(`${HOME}/native/languages`, join(packageRoot, "native/languages"));
  add(`${HOME}/lua-lib`, join(packageRoot, "lua-lib"));
  add(`${modules}/wasmoon`, dependencyFolder("wasmoon"), ["package.json", "dist/glue.wasm"]);
  add(`${modules}/markdown-it`, dependencyFolder("markdown-it"), MARKDOWN_FILES);
  add(`${modules}/fflate`, dependencyFolder("fflate"), ["package.json", "lib/node.cjs"]);
  add(`${modules}/7z-wasm`, dependencyFolder("7z-wasm"), ["package.json", "7zz.wasm"]);
  add(`${modules}/pngjs/lib`, join(dependencyFolder("pngjs"), "lib"));
  for (const [name, file] of Object.values(LIBRARY_FILES))
    add(`${modules}/${name}`, dependencyFolder(name), [file]);
  for (const name of ["iconv-lite", "safer-buffer"]) {
    const code = filesBelow(dependencyFolder(name)).filter((path) => /(?<!tests)\.js(on)?$/.test(path));
    add(`${modules}/${name}`, dependencyFolder(name), code);
  }
  add(`${modules}/${KOFFI.name}`, fetchPinned(KOFFI, cache, onProgress), KOFFI_FILES);
  add(`${modules}/${KOFFI_BINARY.name}`, fetchPinned(KOFFI_BINARY, cache, onProgress));
  for (const part of SDK_FOLDERS) add(`${HOME}/${part}`, join(packageRoot, part));
  payload.set(NODE_EXE, readFileSync(join(fetchPinned(NODE, cache, onProgress), NODE.mainFile)));
  payload.set(LAUNCHER, LAUNCHER_SCRIPT);
  return withFileList(payload, packageVersion());
}

/** From an unzipped release, which may lie beside a game, where another program may have replaced a DLL. */
export function releasePayload(folder: string): Payload {
  const damaged = (path: string): JackinError =>
    new JackinError(`${locate(folder, path)} is missing or damaged; unzip the release again`);
  const list = readFileList(folder);
  if (!list) throw damaged(FILE_LIST);
  const payload: Payload = new Map();
  for (const [path, crc] of Object.entries(list.files)) {
    const source = spareOf(path) in list.files ? spareOf(path) : path;
    const bytes = readIfPresent(folder, source);
    if (!bytes || crc32(bytes) !== crc) throw damaged(source);
    payload.set(path, bytes);
  }
  return withFileList(payload, list.version);
}

/** The folder of the release that this program runs from, if it runs from one. */
export function ownRelease(): string | undefined {
  return existsSync(join(packageRoot, "injector.dll")) || existsSync(join(packageRoot, "files.json"))
    ? dirname(packageRoot)
    : undefined;
}

export function loadPayload(from = ownRelease(), onProgress?: (step: string) => void): Payload {
  return from === undefined ? packagePayload(cacheFolder(), onProgress) : releasePayload(from);
}
