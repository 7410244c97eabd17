// Reads the diagnostics and conflicts in jackin-state.json, which any release may have written, or a crash damaged.
import { type Diagnostic, errorOf, warningOf } from "../../base/diagnostic.js";
import type { Conflict } from "../../loader/plan/report.js";
import { keyOfPlace } from "../../loader/plan/target.js";

/** Earlier releases stored only the words of its `place` and its `advice`. */
export type StoredConflict = Omit<Conflict, "place"> & Partial<Pick<Conflict, "place">>;

/** Earlier releases store, and read, only the mod and the words. */
export type StoredFailure = [mod: string, words: string, reason?: unknown];

const isText = (value: unknown): value is string => typeof value === "string";

export const textsIn = (list: unknown): string[] => (Array.isArray(list) ? list.filter(isText) : []);

function isDiagnostic(stored: unknown): stored is Diagnostic {
  const { code, message, notes = [] } = (stored ?? {}) as Partial<Diagnostic>;
  return isText(code) && isText(message) && Array.isArray(notes) && notes.every(isDiagnostic);
}

export function storedFailure([mod, words, reason]: StoredFailure): [string, Diagnostic] {
  return [mod, isDiagnostic(reason) ? reason : errorOf("remembered", words, { mod })];
}

/** Earlier releases stored each as a sentence that starts with its mod's name. */
export function storedWarnings(stored: unknown): Diagnostic[] {
  return (Array.isArray(stored) ? stored : []).flatMap((item: unknown) => {
    if (!isText(item)) return isDiagnostic(item) ? item : [];
    const [, mod, message] = /^(.+?): (.*)/s.exec(item) ?? [];
    return message === undefined ? [] : warningOf("remembered", message, { mod });
  });
}

/** Nothing where it cannot be shown. A place of a kind that this release lacks is known by its words alone. */
export function storedConflict(stored: StoredConflict): StoredConflict[] {
  const { target, mods, remedy = "", place } = stored;
  if (!Array.isArray(mods) || mods.length < 2 || ![target, remedy, ...mods].every(isText)) return [];
  try {
    if (place) keyOfPlace(place);
    return [stored];
  } catch {
    return [{ ...stored, place: undefined }];
  }
}
