// Profiles at a launch: the launch option, the launcher's requests, and where the stored launch goes.
import { join } from "node:path";
import { bestEffort } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { statIfThere } from "../../base/files/stamp.js";
import { tr } from "../../base/text/language.js";
import { withChoicesLocked } from "../../loader/config/fallback.js";
import { FIRST_PROFILE, profilesIfReadable } from "../../loader/config/profiles-file.js";
import { choiceFilesOf } from "../../loader/mods/choice-files.js";
import type { Choices, ShownCatalog } from "../../protocol/catalog.js";
import { saveChoices } from "../manager/save.js";
import { type Sources, View } from "../manager/view.js";
import { line, outcomeOf } from "../manager/window-text.js";
import { matchMods, type Place, type Today } from "../profiles/set-up.js";
import { EXPORT_ENDING, exportTo } from "../profiles/sharing.js";
import { withShelf } from "../profiles/shelf.js";
import { canIndex, keyInUse, planEndingOf, writeIndex } from "../profiles/warm-index.js";
import { switchWords } from "../profiles/words.js";
import type { Handlers } from "./channel.js";
import { shown } from "./shown-catalog.js";
import type { Catalog } from "../manager/catalog.js";
import { recallPlay } from "../../loader/plan/fingerprint.js";
import type { Caller } from "./caller.js";

const EXPORTS_FOLDER = "jackin-exports";
export const MOST_NAMES_SHOWN = 6;

export const placeOf = ({ game, cache }: Sources): Place => ({ installation: game.installation, cache });

/** Makes the config whole: after a switch or a launch that was cut short, or once a missing mod has come. */
function settle(place: Place): void {
  const stored = profilesIfReadable(place.installation.folder);
  const inUse = stored?.profiles.find(({ name }) => name === stored.inUse);
  const lacksMods = inUse?.mods.some(({ held }) => held === "missing");
  if (!stored?.isSwitching && stored?.returnsTo === undefined && !lacksMods) return;
  withShelf(place, (shelf) => {
    const { inUse: name, returnsTo } = shelf.stored;
    const found = [...matchMods(shelf.find(name)!, shelf.today.modSet).keys()];
    if (returnsTo !== undefined || found.some(({ held }) => held === "missing")) shelf.use(returnsTo ?? name);
  });
}

/**
 * Runs a task with the profile that the launch option names in the config, and then puts back the one that was there.
 * So the option holds for one launch, whether that needs a host or not.
 */
export function withAskedProfile<T>(place: Place, asked: string, task: () => T): T {
  bestEffort(() => settle(place));
  if (asked !== "")
    withShelf(place, (shelf) => {
      const { inUse } = shelf.stored;
      if (shelf.get(asked).name !== inUse) shelf.use(asked, inUse);
      else shelf.put(shelf.find(inUse)!);
    });
  try {
    return task();
  } finally {
    if (asked !== "") bestEffort(() => settle(place));
    else if (profilesIfReadable(place.installation.folder))
      withChoicesLocked(place.installation.folder, () => writeIndex(place));
  }
}

/** Where the injector may find a stored launch for the profile in use. */
export function planNamesOf({ installation, planName }: Caller): string[] {
  const stored = profilesIfReadable(installation.folder);
  return [planName, ...(stored ? [planName.replace(".plan", planEndingOf(stored.inUse))] : [])];
}

export interface PlayedProfile {
  /** Empty where the player has saved none. */
  name: string;
  /** For a stored launch of its own. */
  own?: { key: string; planEnding: string; choiceFiles: string[] };
}

export function playedProfile(today: Today, inputs: Inputs): PlayedProfile {
  const { installation } = today.game;
  const stored = profilesIfReadable(installation.folder, inputs);
  if (!stored || !canIndex({ installation })) return { name: stored?.inUse ?? "" };
  const choiceFiles = choiceFilesOf(installation, today.modSet);
  const name = stored.inUse;
  return { name, own: { key: keyInUse(stored, today), planEnding: planEndingOf(name), choiceFiles } };
}

/** Adds what only an open launcher needs. */
export function withProfiles(catalog: Catalog, view: View, { cache }: Sources): Catalog {
  if (view.isBroken) return catalog;
  const { manager } = view;
  const { inUse, profiles } = profilesIfReadable(manager.game.installation.folder) ?? {
    inUse: FIRST_PROFILE,
    profiles: [{ name: FIRST_PROFILE, mods: [] }],
  };
  const isAsSaved = catalog.mods.every((mod, index) => {
    const { name, enabled, combines } = manager.catalog.mods[index]!;
    const isEdited = mod.settings.some((setting) => setting.isEdited);
    return mod.name === name && mod.enabled === enabled && mod.combines === combines && !isEdited;
  });
  return {
    ...catalog,
    profile: line(inUse),
    profiles: profiles.map(({ name, mods }) => ({
      name: line(name),
      mods: mods.flatMap((mod) => (mod.isOn ? line(mod.name) : [])).join(", "),
    })),
    fingerprint: (isAsSaved && recallPlay(cache(), manager)?.fingerprint) || "",
  };
}

function freeExportPath({ installation }: Place, name: string): string {
  const stem = join(
    installation.folder,
    EXPORTS_FOLDER,
    name.replace(/[<>:"/\\|?*.]/g, "_") || FIRST_PROFILE,
  );
  let path = stem + EXPORT_ENDING;
  for (let number = 2; statIfThere(path); number++) path = `${stem} (${number})${EXPORT_ENDING}`;
  return path;
}

/** Each first saves what the player has chosen in the window. `onView` is given the mods as they are afterwards. */
export function profileRequests(
  sources: Sources,
  onBusy: () => void,
  onView: (view: View) => void,
): Handlers {
  const place = placeOf(sources);
  const after = (choices: Choices, task: () => () => string[]): ShownCatalog => {
    onBusy();
    let words: () => string[];
    const isDone = bestEffort(
      () => (words = task()),
      (cause) => (words = () => [tr("That failed: {cause}", { cause })]),
    );
    const view = new View(sources);
    onView(view);
    const catalog = view.proposal(isDone ? [] : choices);
    return shown({ ...withProfiles(catalog, view, sources), ...outcomeOf(() => words().join("\n")) });
  };
  const keep = (choices: Choices): void => saveChoices(new View(sources).manager, choices);
  return {
    useProfile: ({ choices, profile: name }) =>
      after(choices, () => {
        keep(choices);
        const made = withShelf(place, (shelf) => shelf.use(name));
        return () => switchWords(made, MOST_NAMES_SHOWN);
      }),
    saveProfile: ({ choices, profile: name }) =>
      after(choices, () => {
        // The one that is left stays as it was before this window.
        const saved = withShelf(place, (shelf) => {
          shelf.put(shelf.get(shelf.stored.inUse));
          return shelf.save(shelf.freeName(name.trim()));
        });
        keep(choices);
        withShelf(place, (shelf) => shelf.save(saved));
        return () => switchWords({ name: saved, missing: [], unapproved: [] });
      }),
    removeProfile: ({ choices, profile: name }) =>
      after(choices, () => {
        keep(choices);
        withShelf(place, (shelf) => shelf.remove(name));
        return () => [tr("Removed the profile {name}. Its mods stay.", { name })];
      }),
    exportProfile: ({ choices, profile: name, withMods }) =>
      after(choices, () => {
        keep(choices);
        const { path } = exportTo(freeExportPath(place, name), place, name, withMods);
        return () => [tr("Wrote {path}. Your friend drops it on the launcher.", { path })];
      }),
  };
}
