// jackin-mods.json: every mod that has been in a mods folder, under one key for all of its names and versions.
// Whether a mod is on is no part of it. That is a choice, and is in the config.
import { dirname, join } from "node:path";
import { crc32 } from "../../base/crc32.js";
import { bestEffort, JackinError } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import { Inputs } from "../../base/files/inputs.js";
import { withLock } from "../../base/files/lock.js";
import type { Installation } from "../../game/installation.js";
import { fallbackFor, saveOrFallBack, withChoicesLocked } from "./fallback.js";
import { readJsonFile } from "./json-file.js";

export const ROSTER_FILE = "jackin-mods.json";
const SPARE_FILE = "jackin-mods.spare.json";
const VERSION = 1;
const MOST_MODS = 2000;

/** What a mod says of itself. Each name is folded, and rid of what downloading adds. */
export interface Identity {
  id?: string;
  folder: string;
  title: string;
  /** Where it lies in a download that offers the mod several times. */
  variant?: string;
  version?: string;
  authors?: string;
  /** Stays the same when its file or folder is renamed. */
  fingerprint?: string;
}

/**
 * What the player has said to a mod's own code, from the least to the most.
 * `unasked`: jackin put it on a list by itself. `safe`: it was accepted while it had no such code.
 */
export const TRUSTS = ["unmet", "unasked", "safe", "declined", "approved"] as const;
export type Trust = (typeof TRUSTS)[number];

export interface KnownMod {
  key: string;
  /** The latest first. None while it has never opened. */
  identities: Identity[];
  /** Whether it was in the folder at the last look. */
  isThere: boolean;
  /** Folded, as are the next three lists: what it has been called in mods/. */
  names: string[];
  /** Its id or its own folder's name, where the config has used one for it. */
  aliases: string[];
  /** Names that the config lists for a safe version or for another mod, so that they approve nothing. */
  leftovers: string[];
  /** The copies that the player last decided on. */
  shownAs: string[];
  /** The names that its files in mods/config have, the latest first. */
  storedAs: string[];
  trust: Trust;
}

export interface Roster {
  /** Whether the player has ever left the launcher or saved in the overlay. */
  hasBeenShown: boolean;
  mods: KnownMod[];
}

interface Stored extends Roster {
  version: number;
  /** In the state folder: the checksum of the file beside the game that it continues. */
  continues?: number;
}

/** Adds a mod of which nothing is known, with a key that no mod's files have. */
export function enrol(
  { mods }: Roster,
  name: string,
  isFree: (key: string) => boolean = () => true,
): KnownMod {
  let key = name;
  for (let number = 2; !isFree(key) || mods.some((other) => other.key === key); number++)
    key = name.replace(/(\.(dll|dusk))?$/i, ` (${number})$1`);
  const lists = { identities: [], names: [], aliases: [], leftovers: [], shownAs: [], storedAs: [] };
  const known: KnownMod = { key, isThere: false, trust: "unmet", ...lists };
  mods.push(known);
  return known;
}

const areTexts = (list: unknown): boolean =>
  Array.isArray(list) && list.every((item) => typeof item === "string");

export function isIdentity(value: Partial<Identity> | null): value is Identity {
  const { folder, title, id = "", variant = "", version = "", authors = "" } = value ?? {};
  return areTexts([folder, title, id, variant, version, authors]);
}

function isKnownMod(value: Partial<KnownMod> | null): boolean {
  const { key, identities, trust, names, aliases, leftovers, shownAs, storedAs } = value ?? {};
  return (
    [[key], names, aliases, leftovers, shownAs, storedAs].every(areTexts) &&
    TRUSTS.some((known) => known === trust) &&
    Array.isArray(identities) &&
    identities.every(isIdentity)
  );
}

/** Undefined where it is absent or damaged. */
function readStored(path: string, inputs: Inputs): Stored | undefined {
  const stored = readJsonFile<Stored>(path, inputs);
  if (Number(stored?.version) > VERSION)
    throw new JackinError(`${path} was saved by a later jackin; update jackin`);
  return Array.isArray(stored?.mods) && stored.mods.every(isKnownMod) ? (stored as Stored) : undefined;
}

const checksumOf = (stored: Stored | undefined): number => crc32(Buffer.from(JSON.stringify(stored ?? null)));

const plusOthers = (own: readonly KnownMod[], others: readonly KnownMod[]): KnownMod[] => [
  ...own,
  ...others.filter(({ key }) => !own.some((mod) => mod.key === key)),
];

/** Those that are gone and have been known longest are forgotten first. */
function bounded(mods: readonly KnownMod[]): KnownMod[] {
  const surplus = mods.filter(({ isThere }) => !isThere).slice(0, Math.max(0, mods.length - MOST_MODS));
  return mods.filter((mod) => !surplus.includes(mod));
}

/**
 * It lies beside the game. It is continued in the state folder where the game's is read-only, and by a headless
 * run, which writes nothing there. Another mods folder than the game's has its own, in the state folder alone.
 */
export class RosterFile {
  /** As it was read. Undefined where there was none. */
  readonly roster: Roster | undefined;
  private readonly place: string | undefined;
  private readonly fallback: string;
  /** Stands in for a damaged file beside the game, without which a mod could get the saves of one that had its name. */
  private readonly spare: string;
  private saved: string;

  constructor(
    private readonly installation: Pick<Installation, "folder" | "mods">,
    modsFolder: string,
    private readonly inputs: Inputs,
  ) {
    const isGamesOwn = modsFolder === installation.mods;
    this.place = isGamesOwn ? join(installation.folder, ROSTER_FILE) : undefined;
    this.fallback = fallbackFor(isGamesOwn ? installation.folder : modsFolder, ROSTER_FILE);
    this.spare = join(dirname(this.fallback), SPARE_FILE);
    this.roster = this.read(inputs).roster;
    this.saved = JSON.stringify(this.roster ?? { hasBeenShown: false, mods: [] });
  }

  /** Saves what a run has found, unless another process has saved meanwhile. */
  remember(roster: Roster, isHeadless: boolean): void {
    const isUnchanged = JSON.stringify(roster) === this.saved;
    if (isUnchanged && (isHeadless || !this.place || !this.inputs.stat(this.fallback))) return;
    const save = (): void => {
      const now = this.read(new Inputs());
      if (now.roster && JSON.stringify(now.roster) !== this.saved)
        this.inputs.markVolatile("another jackin has changed what is known of the mods");
      else this.write(roster, now.beside, isHeadless);
    };
    if (isHeadless) withLock([dirname(this.fallback)], save);
    else withChoicesLocked(this.installation.folder, save);
  }

  /** Saves the player's decisions, and keeps what others have saved of other mods. Call with the choices locked. */
  decide({ hasBeenShown, mods }: Roster): void {
    const now = this.read(new Inputs());
    const before = new Map(
      (JSON.parse(this.saved) as Roster).mods.map((mod) => [mod.key, JSON.stringify(mod)]),
    );
    const theirs = (now.roster?.mods ?? []).filter((mod) => before.get(mod.key) !== JSON.stringify(mod));
    const merged = mods.map(
      (mod) =>
        (before.get(mod.key) === JSON.stringify(mod) && theirs.find(({ key }) => key === mod.key)) || mod,
    );
    hasBeenShown ||= now.roster?.hasBeenShown === true;
    this.write({ hasBeenShown, mods: plusOthers(merged, theirs) }, now.beside, false);
  }

  private read(inputs: Inputs): { roster?: Roster; beside?: Stored } {
    const beside =
      this.place && inputs.stat(this.place)
        ? (readStored(this.place, inputs) ?? readStored(this.spare, inputs))
        : undefined;
    const continued = readStored(this.fallback, inputs);
    // Under Proton the game has a state folder of its own, so both files may have changed.
    const latest = continued?.continues === checksumOf(beside) ? continued : (beside ?? continued);
    const mods = plusOthers(latest?.mods ?? [], continued?.mods ?? []);
    return { roster: latest && { hasBeenShown: latest.hasBeenShown === true, mods }, beside };
  }

  private write(roster: Roster, beside: Stored | undefined, isHeadless: boolean): void {
    const { place, fallback, inputs } = this;
    const save = (path: string): void => {
      const continues = path === fallback ? checksumOf(beside) : undefined;
      const stored: Stored = { version: VERSION, continues, ...roster, mods: bounded(roster.mods) };
      // An untouched file leaves the stored plan good.
      if (JSON.stringify(stored) === JSON.stringify(readStored(path, new Inputs()))) return;
      const text = `${JSON.stringify(stored)}\n`;
      writeAtomically(path, text);
      if (path === place) bestEffort(() => writeAtomically(this.spare, text, { durable: false }));
    };
    if (isHeadless || place === undefined) save(fallback);
    else saveOrFallBack({ place, fallback }, save);
    this.saved = JSON.stringify(roster);
    for (const path of [place ?? [], fallback].flat()) inputs.addOutput(path);
  }
}
