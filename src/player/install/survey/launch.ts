// What only the running game can show. native/injector/game/survey.cpp notes it in the log.
import { byteSize, count, hex } from "../../../base/text/phrases.js";
import { labelsEntry } from "../../../game/data/catalog.js";
import { FIRST_FREE_ADDRESS } from "../../../game/data/free-space.js";
import { GAME_STEMS, ROM, VARIABLES } from "../../../game/running/gba.js";
import { ARCHIVE_STEMS } from "../../../game/installation.js";
import type { LogEntry, LogTag } from "../../../protocol/log.js";
import {
  type Assumption,
  holdsIf,
  type Observation,
  observing,
  type Surveyed,
  unknown,
} from "./assumption.js";

const NOT_NOTED = "the last launch did not show it";
const ROOM_FOR_MODS = 2 ** 20;
/** Gregar has 14,605 functions, and the smallest game should have a good part of that. */
const FEWEST_SLOTS = 1000;
const REGIONS: Record<string, string> = { J: "the Japanese ROM", E: "the English ROM" };

/** GENERIC_READ, GENERIC_EXECUTE and the rights that they stand for. */
const READING = 0xa01200a9;
const OPEN_EXISTING = 3;
const OPEN_ALWAYS = 4;

interface Noted<Key extends string> {
  name: string;
  values: Record<Key, number>;
}

/** The subjects such as `exe6.dat access=0x80000000` that have a number for each key, without repeats. */
function noted<Key extends string>(launch: readonly LogEntry[], tag: LogTag, keys: Key[]): Noted<Key>[] {
  const subjects = new Set(launch.flatMap((entry) => (entry.tag === tag ? entry.subject : [])));
  return [...subjects].flatMap((subject) => {
    const valueOf = (key: Key): number =>
      Number(new RegExp(` ${key}=(0x[0-9a-f]{1,8})( |$)`, "i").exec(subject)?.[1]);
    const values = Object.fromEntries(keys.map((key) => [key, valueOf(key)])) as Record<Key, number>;
    return keys.some((key) => Number.isNaN(values[key]))
      ? []
      : { name: subject.split(" ")[0]!.toLowerCase(), values };
  });
}

const orUnknown = (observations: Observation[]): Observation[] =>
  observations.length > 0 ? observations : [unknown(NOT_NOTED)];

const MEMORY_KEYS = ["labels", "work", "fast", "rom", "region", "slots", "first", "last"] as const;
type Memory = Record<(typeof MEMORY_KEYS)[number], number>;

/** Checks the last load of each game that was loaded. */
function inEachLoad(
  check: (memory: Memory, stem: string, surveyed: Surveyed) => Observation,
): Assumption["check"] {
  return (surveyed) => {
    const loads = noted(surveyed.launch, "memory", [...MEMORY_KEYS]);
    return orUnknown(
      [...GAME_STEMS].flatMap(([game, stem]) => {
        const load = loads.findLast(({ name }) => name === String(game));
        if (!load) return [];
        return observing(() => [check(load.values, stem, surveyed)]).map((found) => ({
          subject: stem,
          ...found,
        }));
      }),
    );
  };
}

const has = (launch: readonly LogEntry[], tag: LogTag, subject?: string): boolean =>
  launch.some((entry) => entry.tag === tag && (subject === undefined || entry.subject === subject));

export const windowTitle: Assumption = {
  id: "window",
  claim: "The game makes a window with its known title, which is when mods load",
  check({ launch }) {
    if (has(launch, "window")) return [holdsIf(true, "it did")];
    return [has(launch, "exited") ? holdsIf(false, "it exited without one") : unknown(NOT_NOTED)];
  },
};

export const gameFunctions: Assumption = {
  id: "functions",
  claim: "The functions that load a game, a pack and a bank are known by their first bytes",
  check: ({ launch }) =>
    ["OnGameLoad", "LoadFilePackage", "LoadBank"].map((subject) => {
      const isFound = has(launch, "hooked", subject) || has(launch, "found", subject);
      if (!isFound && !has(launch, "trouble", subject)) return { subject, ...unknown(NOT_NOTED) };
      return { subject, ...holdsIf(isFound, isFound ? "found" : "not found, or not hooked") };
    }),
};

export const archiveAccess: Assumption = {
  id: "access",
  claim: "The game opens its archives only to read them",
  check({ launch, volume }) {
    const archives = [...ARCHIVE_STEMS[volume], "exe", "reader", "rkb"].map((stem) => `${stem}.dat`);
    const opens = noted(launch, "opened", ["access", "disposition"]).filter(({ name }) =>
      archives.includes(name),
    );
    return orUnknown(
      opens.map(({ name, values: { access, disposition } }) => ({
        subject: name,
        ...holdsIf(
          (access & ~READING) === 0 && [OPEN_EXISTING, OPEN_ALWAYS].includes(disposition),
          `access ${hex(access, 8)}, disposition ${disposition}`,
        ),
      })),
    );
  },
};

export const labelsReach: Assumption = {
  id: "labels-reach",
  claim: "A loaded game has memory for all of its labels.bin, from address 0 on",
  check: inEachLoad(({ labels }, stem, surveyed) => {
    const { size } = surveyed.game.archive(`${stem}.dat`).file(labelsEntry(stem));
    return holdsIf(labels >= Math.max(size, VARIABLES.size), `it reaches ${hex(labels)}`);
  }),
};

export const romReach: Assumption = {
  id: "rom-reach",
  claim: `Its memory reaches ${byteSize(ROOM_FOR_MODS)} past ${hex(FIRST_FREE_ADDRESS, 8)}, where mods add data`,
  check: inEachLoad(({ rom }) =>
    holdsIf(ROM.start + rom >= FIRST_FREE_ADDRESS + ROOM_FOR_MODS, `it reaches ${hex(ROM.start + rom, 8)}`),
  ),
};

export const romLanguage: Assumption = {
  id: "rom-language",
  claim: `The ROM at ${hex(ROM.start, 8)} is the Japanese one`,
  check: inEachLoad(({ region }) => {
    const letter = String.fromCharCode(region);
    return holdsIf(letter === "J", REGIONS[letter] ?? "neither ROM's header");
  }),
};

export const workRam: Assumption = {
  id: "work-ram",
  claim: "It has some memory at 0x02000000, where a GBA's work RAM was",
  check: inEachLoad(({ work, fast }) =>
    holdsIf(work > 0, `${byteSize(work)} there, and ${byteSize(fast)} at 0x03000000`),
  ),
};

export const functionSlots: Assumption = {
  id: "slots",
  claim: "Once it is loaded, labels.bin holds the address of each of its functions",
  check: inEachLoad(({ slots }) => holdsIf(slots >= FEWEST_SLOTS, count(slots, "address", "addresses"))),
};

/** The first and the last slot of each game's list in StraDaMa's MMBNLC-PC-Function-Offsets. */
const PUBLISHED_SLOTS: Record<string, [first: number, last: number]> = {
  exe1: [0x13b10, 0x5df60],
  exe2j: [0x16950, 0x98390],
  exe3: [0x1dbb0, 0xc9138],
  exe3b: [0x1dbb0, 0xc9118],
  exe4: [0x23890, 0xce430],
  exe4b: [0x23890, 0xce430],
  exe5: [0x25730, 0xe8858],
  exe5k: [0x25730, 0xe8930],
  exe6: [0x2b3e8, 0xf2a00],
  exe6f: [0x2b3e8, 0xf1c80],
};

export const slotPlaces: Assumption = {
  id: "slot-places",
  claim:
    "The slots lie where the published lists have them, so that a hook by slot or by name survives an update",
  check: inEachLoad(({ slots, first, last }, stem) => {
    const [lowest, highest] = PUBLISHED_SLOTS[stem]!;
    const found = slots === 0 ? "there are none" : `from ${hex(first)} to ${hex(last)}`;
    return holdsIf(first === lowest && last === highest, found);
  }),
};

export const leavingGames: Assumption = {
  id: "leaving",
  claim: "A game that the player leaves loses its memory or its pointers, which is how jackin can tell",
  check: ({ launch }) =>
    orUnknown([
      ...(has(launch, "earlier-game", "left") ? [holdsIf(true, "one had by the next load")] : []),
      ...(has(launch, "earlier-game", "loaded")
        ? [holdsIf(false, "one still had both at the next load")]
        : []),
    ]),
};
