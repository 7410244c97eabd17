// Lays a mod's whole file over earlier mods' as its differences from the game's own.
import { sameBytes } from "../../base/bytes.js";
import { tryFormat } from "../../base/errors.js";
import type { Scripts } from "../../formats/mpak.js";
import { packMsg, unpackMsg } from "../../formats/msg.js";
import { SHEET_ENDING, sheetLayout } from "../../formats/sheet.js";
import { differences, pairs, type Ranges } from "./ranges.js";
import type { Advice, Obstacle } from "./target.js";

/** One file as the game has it, as earlier mods left it, and as this mod wrote it. */
export interface Versions<T> {
  original: T;
  earlier: T;
  own: T;
}

export function whyUncombinable({ original, earlier, own }: Versions<Uint8Array>): Obstacle | undefined {
  if (own.length !== original.length) return { kind: "resized", from: original.length, to: own.length };
  return earlier.length < original.length ? { kind: "cut-short" } : undefined;
}

/** A sheet's pixel is taken whole, since one mod's red with another's blue is neither's colour. */
export function combineBytes({ original, earlier, own }: Versions<Uint8Array>, name: string): Uint8Array {
  const combined = new Uint8Array(earlier);
  const sheet = SHEET_ENDING.test(name) ? tryFormat(() => sheetLayout(name, original)) : undefined;
  for (const [start, end] of pairs(differences(original, own))) {
    // A great many differences are given as whole blocks.
    for (let at = start; at < end; at++) {
      if (own[at] === original[at]) continue;
      combined[at] = own[at]!;
      if (!sheet || at < sheet.start) continue;
      const pixel = at - ((at - sheet.start) % sheet.bytesPerPixel);
      for (let part = pixel; part < pixel + sheet.bytesPerPixel; part++)
        combined[part] = own[part] ?? combined[part]!;
    }
  }
  return combined;
}

const isSame = (a?: Uint8Array, b?: Uint8Array): boolean => (a && b ? sameBytes(a, b) : a === b);

function combineScript({ original, earlier, own }: Versions<Uint8Array | undefined>): Uint8Array | undefined {
  if (isSame(own, original)) return earlier;
  if (!original || !earlier || !own || isSame(earlier, original)) return own;
  const byEntry = (): Uint8Array => {
    const [was, before, now] = [unpackMsg(original), unpackMsg(earlier), unpackMsg(own)];
    const length = now.length < was.length ? now.length : Math.max(now.length, before.length);
    return packMsg(
      Array.from(
        { length },
        (_, at) => (isSame(now[at], was[at]) ? before[at] : now[at]) ?? new Uint8Array(),
      ),
    );
  };
  return tryFormat(byEntry) ?? own;
}

/** Script by script and entry by entry, since one longer line moves every byte after it. */
export function combineScripts({ original, earlier, own }: Versions<Scripts>): Scripts {
  const combined: Scripts = new Map();
  for (const address of new Set([...earlier.keys(), ...own.keys()])) {
    const script = combineScript({
      original: original.get(address),
      earlier: earlier.get(address),
      own: own.get(address),
    });
    if (script) combined.set(address, script);
  }
  return combined;
}

/** What combining would do for a conflict over these bytes, if the mod has put the game's own back in any. */
export function adviceForBytes(versions: Versions<Uint8Array>, overlap: Ranges): Advice | undefined {
  const obstacle = whyUncombinable(versions);
  if (obstacle) return obstacle;
  const { original, own } = versions;
  let [restored, contested] = [0, 0];
  for (const [start, end] of pairs(overlap)) {
    for (let at = start; at < end; at++) {
      if (own[at] === original[at]) restored++;
      else contested++;
    }
  }
  return restored === 0 ? undefined : { kind: "combine-bytes", contested };
}

/** The same for one script. */
export function adviceForScript(versions: Versions<Uint8Array | undefined>): Advice | undefined {
  return isSame(combineScript(versions), versions.own) ? undefined : { kind: "combine-lines" };
}
