// Which game a command means: the Legacy Collection, or another that `jackin install` has set up.
import { join, resolve } from "node:path";
import { UsageError } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { joinAnyCase, matchName, namesIn } from "../../base/files/paths.js";
import { findInstallations } from "../../game/find.js";
import { CONFIG_NAME, type Installation, installationAt, installationOf } from "../../game/installation.js";
import { readConfig } from "./config.js";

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

/** One game, which may also be another game that jackin is installed in. */
export async function findInstallation(path?: string): Promise<Installation> {
  const here = installationAt(path ?? ".") ?? configuredGameAt(path ?? ".");
  if (here) return here;
  const found = await findInstallations(path);
  if (found.length === 1) return found[0]!;
  throw new UsageError(
    `Steam has more than one game; choose one:${found.map(({ folder }) => `\n  --game "${folder}"`).join("")}`,
  );
}
