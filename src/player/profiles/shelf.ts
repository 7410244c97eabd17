// Saving, switching and removing profiles.
import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { bestEffort, UsageError } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import { foldName } from "../../base/files/paths.js";
import { statIfThere } from "../../base/files/stamp.js";
import { tr } from "../../base/text/language.js";
import { cut, didYouMean } from "../../base/text/phrases.js";
import { printable } from "../../base/text/printable.js";
import { hasFallback, fallbackFor, type ModLists, withChoicesLocked } from "../../loader/config/fallback.js";
import { Inputs } from "../../base/files/inputs.js";
import {
  FIRST_PROFILE,
  type Profiles,
  readProfiles,
  type StoredProfile,
  writeProfiles,
} from "../../loader/config/profiles-file.js";
import { settingsFilesOf } from "../../loader/mods/choice-files.js";
import { saveSettings } from "../manager/save.js";
import { capture, lookAt, type Place, setUpOf, type Shortfall, shortfallOf, type Today } from "./set-up.js";
import { writeIndex } from "./warm-index.js";

const LONGEST_NAME = 60;

export const isSameName = (a: string, b: string): boolean =>
  foldName(a.normalize().trim()) === foldName(b.normalize().trim());

export function checkedName(typed: string): string {
  const name = typed.normalize().trim();
  if (name !== "" && [...name].length <= LONGEST_NAME && printable(name) === name && !/["\t\n]/.test(name))
    return name;
  throw new UsageError(
    tr("a profile's name has 1 to {most} characters, on one line and without quotation marks", {
      most: LONGEST_NAME,
    }),
  );
}

export interface Switch extends Shortfall {
  name: string;
  /** The new profile that has the changes which were undone. */
  keptAs?: string;
}

/** The profiles at one moment. To change them, get it from `withShelf`. */
export class Shelf {
  today: Today;
  stored: Profiles;

  constructor(readonly place: Place) {
    this.today = lookAt(place);
    this.stored = readProfiles(place.installation.folder) ?? {
      inUse: FIRST_PROFILE,
      profiles: [capture(FIRST_PROFILE, this.today)],
    };
  }

  find(name: string): StoredProfile | undefined {
    return this.stored.profiles.find((profile) => isSameName(profile.name, name));
  }

  /** The one in use is as the config has it now. */
  get(name: string): StoredProfile {
    const { inUse, isSwitching, profiles } = this.stored;
    const found = this.find(name);
    if (found) return found.name === inUse && !isSwitching ? capture(inUse, this.today, found) : found;
    const hint = didYouMean(
      name,
      profiles.map((profile) => profile.name),
    );
    throw new UsageError(`there is no profile "${cut(name, 80)}"${hint}; "jackin profile list" shows them`);
  }

  freeName(wanted: string): string {
    const stem = [...wanted].slice(0, LONGEST_NAME - 6).join("");
    let name = wanted;
    for (let number = 2; this.find(name); number++) name = `${stem} (${number})`;
    return name;
  }

  /** Adds it, or puts it in place of the one of its name. */
  put(profile: StoredProfile, changes: Partial<Profiles> = {}): void {
    const { profiles } = this.stored;
    const at = profiles.findIndex(({ name }) => name === profile.name);
    this.write({ ...changes, profiles: at < 0 ? [...profiles, profile] : profiles.with(at, profile) });
  }

  /** The present choices become this profile, which is then in use. */
  save(typed: string): string {
    const name = this.find(typed)?.name ?? checkedName(typed);
    this.put({ ...this.get(this.stored.inUse), name }, { inUse: name, returnsTo: undefined });
    this.makeSettingsFiles();
    return name;
  }

  remove(typed: string): string {
    const { name } = this.get(typed);
    const { inUse, returnsTo, profiles } = this.stored;
    if (name === inUse || name === returnsTo)
      throw new UsageError(tr("{name} is in use; switch to another profile first", { name }));
    this.write({ profiles: profiles.filter((profile) => profile.name !== name) });
    return name;
  }

  /** The one that is left keeps its changes. Once the first write is made, whoever comes next can finish the rest. */
  use(typed: string, returnsTo?: string): Switch {
    const { name } = this.get(typed);
    this.closeList();
    this.put(this.get(this.stored.inUse), { inUse: name, isSwitching: true, returnsTo });
    return this.finishSwitch();
  }

  /** Goes back to the one in use as it was last saved or switched to. */
  restore(): Switch {
    const { inUse } = this.stored;
    const [saved, now] = [this.find(inUse)!, this.get(inUse)];
    const meaningOf = (profile: StoredProfile): unknown => {
      const { lists, settings } = setUpOf(profile, this.today.modSet);
      return [lists.enabledMods.toSorted(), lists.order, lists.combine.toSorted(), settings];
    };
    if (isDeepStrictEqual(meaningOf(saved), meaningOf(now))) return this.use(inUse);
    const keptAs = this.freeName(inUse);
    this.closeList();
    this.put({ ...now, name: keptAs }, { isSwitching: true, returnsTo: undefined });
    return { ...this.finishSwitch(), keptAs };
  }

  finishSwitch(): Switch {
    const { config, modSet } = this.today;
    const { lists, settings, profile } = setUpOf(this.find(this.stored.inUse)!, modSet);
    const isSameSet = (a: string[], b?: string[]): boolean => isDeepStrictEqual(a.toSorted(), b?.toSorted());
    this.saveLists({
      ...(!isSameSet(lists.enabledMods, config.enabledMods) && { enabledMods: lists.enabledMods }),
      ...(!isDeepStrictEqual(lists.order, config.order) && { order: lists.order }),
      ...(!isSameSet(lists.combine, config.combine) && { combine: lists.combine }),
    });
    saveSettings(
      this.today,
      settings.map(({ name, changed }) => ({ name, settings: changed })),
    );
    this.makeSettingsFiles();
    this.put(profile, { isSwitching: undefined });
    this.today = lookAt(this.place);
    return { name: profile.name, ...shortfallOf(profile) };
  }

  /** Where the config has no list, and so has every mod on, gives it one that means the same today. */
  closeList(): void {
    const { config, modSet } = this.today;
    if (config.enabledMods) return;
    const running = modSet.candidates.filter(({ enabled, copyOf }) => enabled && !copyOf);
    this.saveLists({ enabledMods: running.map(({ entry }) => entry.name) });
    this.today = lookAt(this.place);
  }

  /** It decides on no mod, so it approves none. */
  private saveLists(lists: ModLists): void {
    this.today.modSet.known.saveDecisions(this.place.installation.config, lists, new Map(), "by a command");
  }

  /** A file that a later switch made would outdate every profile's stored launch. */
  private makeSettingsFiles(): void {
    for (const path of settingsFilesOf(this.today.modSet)) {
      const fallback = fallbackFor(this.place.installation.mods, `config/${basename(path)}`);
      if (!statIfThere(path) && !hasFallback(fallback, new Inputs()))
        bestEffort(() => writeAtomically(path, "", { durable: false }));
    }
  }

  private write(changes: Partial<Profiles>): void {
    this.stored = { ...this.stored, ...changes };
    writeProfiles(this.place.installation.folder, this.stored);
  }
}

/** Takes the lock of the player's choices, and first finishes a switch that was interrupted. */
export function withShelf<T>(place: Place, task: (shelf: Shelf) => T): T {
  return withChoicesLocked(place.installation.folder, () => {
    const shelf = new Shelf(place);
    if (shelf.stored.isSwitching) shelf.finishSwitch();
    const result = task(shelf);
    writeIndex(place);
    return result;
  });
}
