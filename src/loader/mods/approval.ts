// Who may run. The launcher, the overlay and every command ask here, and nothing here looks at the disk.
import { type Trust, TRUSTS } from "../config/roster.js";

/** How `enabled_mods` has a mod. */
export type Listing =
  /** There is no list, so every mod is on. */
  | "no list"
  /** By the name that it or its download has in mods/ today. Whoever wrote that meant this very mod. */
  | "named"
  /** By its id, or by its own folder's name. */
  | "described"
  /** By an entry that was made for another version, another copy or another mod. */
  | "inherited"
  | "unlisted";

export interface Case {
  /** Whether it can do anything that a program can. */
  isUnsafe: boolean;
  listing: Listing;
  trust: Trust;
  /** Whether the player has decided on some version of it. */
  wasShown: boolean;
  /** Whether the player has yet to see any list of mods. */
  isFirstShowing: boolean;
}

export interface Verdict {
  /** What it does where nobody is asked. One that `waits` is on, but not approved. */
  status: "runs" | "waits" | "off";
  /** Whether the launcher opens for it. */
  isNew: boolean;
  /** How the launcher shows it. A launcher that cannot be drawn starts no mod that it would have shown unticked. */
  isTicked: boolean;
  /** The trust that it has from now on. */
  trust: Trust;
}

export const greaterTrust = (a: Trust, b: Trust): Trust => (TRUSTS.indexOf(a) > TRUSTS.indexOf(b) ? a : b);

export function decide({ isUnsafe, listing, trust, wasShown, isFirstShowing }: Case): Verdict {
  const isOn = listing !== "unlisted";
  if (isUnsafe && listing === "named" && trust !== "unasked") trust = "approved";
  if (!isUnsafe || trust === "approved") {
    // At the very first showing, a mod that an existing list leaves out was turned off on purpose.
    const isTicked = isOn || (!isUnsafe && !wasShown && !isFirstShowing);
    return { status: isOn ? "runs" : "off", isNew: !wasShown, isTicked, trust };
  }
  // Scripts and CI have nobody to ask, so the config is enough until the player has said something else.
  const isTakenOnTrust = (trust === "unmet" || trust === "unasked") && listing !== "inherited";
  const status = !isOn ? "off" : isTakenOnTrust ? "runs" : "waits";
  return { status, isNew: trust !== "declined", isTicked: false, trust };
}

/** The trust that a mod has once the player has turned each of these copies of it on or off. */
export function trustAfter(decided: readonly { isUnsafe: boolean; isOn: boolean }[]): Trust {
  const unsafe = decided.filter(({ isUnsafe }) => isUnsafe);
  return unsafe.length === 0 ? "safe" : unsafe.some(({ isOn }) => isOn) ? "approved" : "declined";
}

/** Whether a profile may turn it on: it is safe, or was approved, or already ran on a config's word. */
export const needsNoApproval = (isUnsafe: boolean, trust: Trust): boolean =>
  !isUnsafe || trust === "approved" || trust === "unasked";
