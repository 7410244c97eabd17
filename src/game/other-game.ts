// A folder that `jackin install` has set up for a game other than the Legacy Collection.
import { join, resolve } from "node:path";
import { UsageError } from "../errors.js";
import { Inputs } from "../files/inputs.js";
import { joinAnyCase, matchName, namesIn } from "../files/paths.js";
import { readConfig } from "../mods/config.js";
import { CONFIG_NAME, type Installation, installationAt, installationOf } from "./installation.js";

/** The game that `exe` names under [jackin] in this folder's config, if it names one. */
export function configuredGameAt(path: string): Installation | undefined {
  if (installationAt(path)) return undefined;
  const folder = resolve(path);
  const config = joinAnyCase(folder, CONFIG_NAME);
  const { exe } = readConfig(config, new Inputs());
  if (exe === undefined) return undefined;
  const name = matchName(namesIn(folder), exe);
  if (name === undefined)
    throw new UsageError(`${config}: exe is "${exe}", which is not in that folder; name the game's exe`);
  return installationOf(join(folder, name));
}
