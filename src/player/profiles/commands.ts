// `jackin profile`, and the library's side of it.
import { resolve } from "node:path";
import { cacheFolder } from "../../base/files/paths.js";
import { usingCache } from "../../loader/cache/use.js";
import { findInstallation } from "../../loader/config/find-game.js";
import { type Place, setUpOf, type Shortfall, shortfallOf } from "./set-up.js";
import { type Export, exportTo, type Import, importFrom } from "./sharing.js";
import { isSameName, Shelf, type Switch, withShelf } from "./shelf.js";

export interface ProfileOptions {
  game?: string;
}

export interface ListedProfile extends Shortfall {
  name: string;
  active: boolean;
  /** Those that are on and can run. */
  mods: string[];
}

async function at<T>({ game }: ProfileOptions, task: (place: Place) => T): Promise<T> {
  const installation = await findInstallation(game);
  return usingCache(() => Promise.resolve(task({ installation, cache: cacheFolder })));
}

export function listProfiles(options: ProfileOptions = {}): Promise<ListedProfile[]> {
  return at(options, (place) => {
    const shelf = new Shelf(place);
    const { modSet } = shelf.today;
    const running = modSet.candidates.filter(({ enabled, copyOf }) => enabled && !copyOf);
    return shelf.stored.profiles.map(({ name }) => {
      const { lists, profile } = setUpOf(shelf.get(name), modSet);
      const active = name === shelf.stored.inUse;
      const mods = active ? running.map(({ entry }) => entry.name) : lists.enabledMods;
      const { missing, unapproved } = shortfallOf(profile);
      return { name, active, mods, missing, unapproved: unapproved.filter((mod) => !mods.includes(mod)) };
    });
  });
}

/** Stores the present choices under the name, in place of any profile that has it, and returns it as it is kept. */
export const saveProfile = (name: string, options: ProfileOptions = {}): Promise<string> =>
  at(options, (place) => withShelf(place, (shelf) => shelf.save(name)));

/** For the one in use, goes back to it as it was last saved or switched to. */
export const useProfile = (name: string, options: ProfileOptions = {}): Promise<Switch> =>
  at(options, (place) =>
    withShelf(place, (shelf) => (isSameName(name, shelf.stored.inUse) ? shelf.restore() : shelf.use(name))),
  );

export const removeProfile = (name: string, options: ProfileOptions = {}): Promise<string> =>
  at(options, (place) => withShelf(place, (shelf) => shelf.remove(name)));

export const exportProfile = (
  name: string,
  options: ProfileOptions & { out: string; withMods?: boolean },
): Promise<Export> =>
  at(options, (place) => exportTo(resolve(options.out), place, name, options.withMods === true));

export const importProfile = (file: string, options: ProfileOptions = {}): Promise<Import> =>
  at(options, (place) => importFrom(resolve(file), place));
