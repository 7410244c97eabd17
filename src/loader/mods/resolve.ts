// From what lies in the mods folder to what can run, and in which order.
import { type Diagnostic, warningOf } from "../../base/diagnostic.js";
import { didYouMean, someOf } from "../../base/text/phrases.js";
import type { Candidate } from "./candidate.js";
import { doubtsAbout, leadingCopy, skipOlderCopies, skipOlderWithOneId } from "./copies.js";
import {
  dependencyCycle,
  dependencyDisabled,
  dependencyFailed,
  dependencyMissing,
} from "./dependency-problems.js";
import { findMods } from "./discover.js";
import { inspect, loadSettings, type Resolution } from "./inspect.js";
import { KnownMods } from "./known-mods.js";
import { orderAfter, withPriority } from "./order.js";
import { removedDownloads, wasCalled } from "./removed.js";
import { troubleOf } from "./trouble.js";

/** The loader itself, with or without a version, which is there whenever a mod runs. */
const LOADER = /^(chaudloader|jackin|bnlc[_-]mod[_-]loader)($|[\s@(<>=^~-]+v?\d)/i;
/** What follows the name in "base >= 1.0" and "base@1". */
const VERSION_REQUIREMENT = /\(?[@<>=^~]{1,2}\s*v?\d.*/s;

/** The mods of one run, by their names in the mods folder. */
export interface Selection {
  named: Set<string>;
  /** Those, and all that they depend on. */
  running: Set<string>;
}

/** Why mods did not load in one run, beyond what was known before it. */
export type Problems = Map<Candidate, Diagnostic | undefined>;

function awaitsApproval({ entry: { name } }: Candidate): Diagnostic {
  return warningOf("became-unsafe", `${name} stays off, because it has become unsafe`, {
    mod: name,
    namesMod: true,
    remedy: "if you trust it, turn it on again",
  });
}

function absentMods(key: string, names: string[], found: readonly Candidate[]): Diagnostic {
  const present = found.map(({ entry }) => entry.name);
  const [first = "", ...others] = names;
  const quoted = someOf(names.map((name) => `"${name}"`));
  const rest =
    others.length > 0
      ? "are not in the mods folder"
      : `is not in the mods folder${didYouMean(first, present)}`;
  return warningOf("absent-mod", `${key} lists ${quoted}, which ${rest}`, { values: { key, names } });
}

export class ModSet {
  /** In load order. */
  readonly candidates: Candidate[];
  /** None is about a mod that the player has turned off. */
  readonly warnings: Diagnostic[] = [];
  readonly known: KnownMods;
  private readonly resolution: Resolution;
  private readonly problems: Problems = new Map();

  /** A `selection` takes the place of the player's choices. */
  constructor(
    sources: Omit<Resolution, "warn">,
    readonly selection?: Selection,
  ) {
    const { config, modsFolder } = sources;
    const warn = (warning: Diagnostic): void => void this.warnings.push(warning);
    const resolution = (this.resolution = { ...sources, warn });
    const inspected = findMods(modsFolder, resolution).map((entry) => inspect(entry, resolution));
    const found = inspected.map(({ candidate }) => candidate);
    const known = (this.known = new KnownMods(found, resolution));
    for (const candidate of found)
      candidate.enabled =
        selection?.running.has(candidate.entry.name) ?? known.verdictOn(candidate).status === "runs";
    skipOlderCopies(found, sources.inputs);
    skipOlderWithOneId(found, sources.inputs);

    for (const { candidate, warnings } of inspected) {
      const tell = candidate.enabled && !candidate.copyOf ? warn : (): void => undefined;
      warnings.forEach((warning) => tell(warning));
      if (known.verdictOn(candidate).status === "waits" && !candidate.copyOf && !selection)
        warn(awaitsApproval(candidate));
      const { mod } = candidate;
      if (!mod || candidate.problem || !(candidate.enabled || resolution.withDisabled)) continue;
      try {
        loadSettings(mod, () => known.stemOf(candidate, "settings"), { ...resolution, warn: tell });
      } catch (error) {
        candidate.problem = troubleOf(error, sources.inputs);
      }
    }
    const wasRemoved = (name: string): boolean =>
      removedDownloads(sources.modsFolder, sources.inputs).some((removed) =>
        wasCalled(name, removed, sources.modsFolder, sources.inputs),
      );
    const lists = { enabled_mods: config.enabledMods ?? [], order: config.order, combine: config.combine };
    for (const [key, list] of Object.entries(lists)) {
      const absent = [...new Set(list)].filter(
        (name) => known.listedAs(name).length === 0 && !wasRemoved(name),
      );
      if (absent.length > 0) warn(absentMods(key, absent, found));
    }
    doubtsAbout(found, sources.inputs).forEach((doubt) => warn(doubt));
    this.candidates = this.ordered(found);
  }

  /** Whether one of the names in a list of the config means this mod. */
  isListed(list: readonly string[], candidate: Candidate): boolean {
    return list.some((name) => this.known.listedAs(name).includes(candidate));
  }

  /** Why the mod cannot load, as things stand now. Ask in load order, so that failures pass down. */
  problemOf(candidate: Candidate, problems = this.problems): Diagnostic | undefined {
    let { problem } = candidate;
    for (const name of candidate.mod?.manifest.depends ?? [])
      problem ??= this.missingDependency(candidate, name, problems);
    problems.set(candidate, problem);
    return problem;
  }

  private ordered(found: readonly Candidate[]): Candidate[] {
    const comesAfter = ({ enabled, mod, problem }: Candidate): Candidate[] =>
      enabled && mod && !problem
        ? [...mod.manifest.depends, ...mod.manifest.loadAfter].flatMap((name) => this.find(name) ?? [])
        : [];
    const first = this.resolution.config.order.flatMap((name) => this.known.listedAs(name));
    return orderAfter(withPriority(found, first, comesAfter), comesAfter).map(({ item, cycle }) => {
      if (cycle) item.problem = dependencyCycle(cycle.map(({ entry }) => entry.name));
      return item;
    });
  }

  /** The mod that a name in `depends` or `load_after` means. */
  find(name: string): Candidate | undefined {
    const spellings = [name, name.replace(VERSION_REQUIREMENT, "").trim()];
    const matches = spellings
      .flatMap((spelling) => this.known.meantBy(spelling))
      .map(leadingCopy)
      .map((mod) => mod.yieldsTo ?? mod);
    return matches.find(({ enabled, problem }) => enabled && problem?.severity !== "note") ?? matches[0];
  }

  private missingDependency({ entry }: Candidate, name: string, problems: Problems): Diagnostic | undefined {
    const needed = this.find(name);
    // A folder named after the loader is often its own download, unpacked in the wrong place.
    if (LOADER.test(name.trim()) && !needed?.mod) return undefined;
    if (!needed)
      return dependencyMissing(
        entry.name,
        name,
        this.candidates.map((other) => other.entry.name),
      );
    if (!needed.enabled) return dependencyDisabled(entry.name, name);
    const its = problems.get(needed) ?? needed.problem;
    return its && dependencyFailed(entry.name, name, its);
  }
}
