import { count } from "../base/text/phrases.js";
import { printable, printableJson } from "../base/text/printable.js";
import {
  exportProfile,
  importProfile,
  listProfiles,
  removeProfile,
  saveProfile,
  useProfile,
} from "../player/profiles/commands.js";
import { isSameName } from "../player/profiles/shelf.js";
import { importWords, switchWords } from "../player/profiles/words.js";
import { confirmed } from "./confirm.js";
import { printLines } from "./terminal.js";

export interface ProfileFlags {
  game?: string;
  json?: boolean;
  yes?: boolean;
  out: string;
  withMods?: boolean;
}

function print({ json }: ProfileFlags, result: unknown, lines: string[]): number {
  printLines(json ? [printableJson(result)] : lines.map(printable));
  return 0;
}

/** Asks only where a profile that is not in use would be lost. */
async function mayLose(name: string, verb: string, flags: ProfileFlags): Promise<boolean> {
  if (flags.yes) return true;
  const lost = (await listProfiles(flags)).find(
    (profile) => !profile.active && isSameName(profile.name, name),
  );
  return !lost || confirmed(`${verb} the profile ${printable(lost.name)}?`);
}

export const PROFILE_COMMANDS = {
  async list(flags: ProfileFlags): Promise<number> {
    const profiles = await listProfiles(flags);
    const lines = profiles.flatMap(({ name, active, mods, missing, unapproved }) => [
      `${active ? "*" : " "} ${name}: ${mods.join(", ") || "no mods"}`,
      ...(missing.length > 0 ? [`    missing: ${missing.join(", ")}`] : []),
      ...(unapproved.length > 0 ? [`    not approved: ${unapproved.join(", ")}`] : []),
    ]);
    return print(flags, profiles, lines);
  },
  async save(typed: string, flags: ProfileFlags): Promise<number> {
    if (!(await mayLose(typed, "Replace", flags))) return print(flags, null, ["Nothing was changed."]);
    const name = await saveProfile(typed, flags);
    return print(flags, { name }, [`Saved the profile ${name}, which is now in use.`]);
  },
  async use(name: string, flags: ProfileFlags): Promise<number> {
    const made = await useProfile(name, flags);
    return print(flags, made, switchWords(made));
  },
  async remove(typed: string, flags: ProfileFlags): Promise<number> {
    if (!(await mayLose(typed, "Remove", flags))) return print(flags, null, ["Nothing was changed."]);
    const name = await removeProfile(typed, flags);
    return print(flags, { name }, [`Removed the profile ${name}. Its mods stay.`]);
  },
  async export(name: string, flags: ProfileFlags): Promise<number> {
    const made = await exportProfile(name, flags);
    const held = flags.withMods ? `with ${count(made.downloads.length, "mod")}` : "without its mods";
    return print(flags, made, [`Wrote the profile ${made.name} to ${made.path}, ${held}.`]);
  },
  async import(file: string, flags: ProfileFlags): Promise<number> {
    const made = await importProfile(file, flags);
    return print(flags, made, [...importWords(made), `To play it: jackin profile use "${made.name}"`]);
  },
};
