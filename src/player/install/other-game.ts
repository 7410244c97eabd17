// A game other than the Legacy Collection, which jackin enters through version.dll.
import { statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { FormatError, JackinError, tryFormat, UsageError } from "../../base/errors.js";
import { foldName, joinAnyCase, matchName, namesIn } from "../../base/files/paths.js";
import { fileSource } from "../../base/files/source.js";
import { PeImage } from "../../formats/pe.js";
import { EXE_NAMES, type Installation, installationOf } from "../../game/installation.js";
import { type Machine, MACHINES, VERSION_PROXY } from "./layout.js";

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
const imageAt = (path: string): PeImage => new PeImage(fileSource(path, statSync(path).size));

export function otherGameAt(path: string): Installation {
  const folder = dirname(resolve(path));
  const exe = joinAnyCase(folder, basename(path));
  if (!isFile(exe)) throw new UsageError(`${path} is not a file; pass --exe the game's own .exe`);
  if (Object.values(EXE_NAMES).some((name) => matchName(namesIn(folder), name)))
    throw new UsageError(
      `${folder} holds the Legacy Collection; pass that folder to --game, in place of --exe`,
    );
  return installationOf(exe);
}

/** An engine's DLL beside the exe may import it as well as the exe itself. */
function importsProxy(folder: string, image: PeImage): boolean {
  const names = namesIn(folder);
  const imports = new Set(image.importedDlls().map(foldName));
  for (const dll of imports) {
    if (dll === VERSION_PROXY) return true;
    const name = matchName(names, dll);
    if (name === undefined || !isFile(join(folder, name))) continue;
    for (const next of tryFormat(() => imageAt(join(folder, name)).importedDlls()) ?? [])
      imports.add(foldName(next));
  }
  return false;
}

/** Which build of jackin the game needs. Throws where no build could get in. */
export function buildFor({ folder, exe }: Installation): Machine {
  const name = basename(exe);
  try {
    const image = imageAt(exe);
    const machine = MACHINES.find((known) => known === image.machine);
    if (!machine)
      throw new JackinError(`${name} is built for ${image.machine}, and jackin only for x64 and x86`);
    if (importsProxy(folder, image)) return machine;
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new JackinError(`${name} cannot be read (${error.message}); pass --exe the game's own .exe`);
  }
  throw new JackinError(
    `${name} does not import ${VERSION_PROXY}, nor does a DLL that it loads from its folder, so jackin ` +
      "would never start; if it is a launcher, pass --exe the program that it starts",
  );
}
