// chaudloader ignores the keys that it does not know, so a mod written for it may use one of jackin's in any shape.
import { JackinError } from "../../base/errors.js";

export interface Leniency {
  warn: (warning: string) => void;
  /** Hears of a value that is left out, and why. */
  ignore: (mistake: string) => void;
}

/** The value, or nothing where it is a mistake. */
export function leniently<T>(read: () => T, { ignore }: Leniency): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof JackinError)) throw error;
    ignore(error.message);
    return undefined;
  }
}
