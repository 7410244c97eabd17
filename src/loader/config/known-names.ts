// Which mod each name has meant. The player's choices are stored by name, and an update may bring a new one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bestEffort } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import { fallbackFor, saveOrFallBack } from "./fallback.js";

const [NAMES_FILE, NAMES_VERSION, MOST_NAMES] = ["jackin-names.json", 1, 5000];

/** Each text is folded, and rid of what downloading adds. */
export interface Identity {
  id?: string;
  folder: string;
  title: string;
  /** Where it lies in a download that offers the mod several times. */
  variant?: string;
  /** Not a part of the identity: what the player agreed to under this name. */
  unsafe: boolean;
}

export type KnownNames = Map<string, Identity>;

function readNames(path: string): KnownNames {
  try {
    const { names } = JSON.parse(readFileSync(path, "utf8")) as { names: [string, Identity][] };
    return new Map(
      names.filter(([name, { folder, title }]) =>
        [name, folder, title].every((text) => typeof text === "string"),
      ),
    );
  } catch {
    return new Map();
  }
}

export function readKnownNames(gameFolder: string): KnownNames {
  return new Map([
    ...readNames(fallbackFor(gameFolder, NAMES_FILE)),
    ...readNames(join(gameFolder, NAMES_FILE)),
  ]);
}

/** A headless run writes nothing beside the game, so it keeps them in the cache folder. */
export function saveKnownNames(
  gameFolder: string,
  current: KnownNames,
  where: "beside the game" | "in the cache",
): void {
  const [place, fallback] = [join(gameFolder, NAMES_FILE), fallbackFor(gameFolder, NAMES_FILE)];
  const stored = readNames(where === "in the cache" ? fallback : place);
  if ([...current].every(([name, identity]) => JSON.stringify(identity) === JSON.stringify(stored.get(name))))
    return;
  const known = readKnownNames(gameFolder);
  const names = [...[...known].filter(([name]) => !current.has(name)), ...current].slice(-MOST_NAMES);
  const save = (path: string): void =>
    writeAtomically(path, `${JSON.stringify({ version: NAMES_VERSION, names })}\n`, { durable: false });
  bestEffort(() => (where === "in the cache" ? save(fallback) : saveOrFallBack({ place, fallback }, save)));
}
