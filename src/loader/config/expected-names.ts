import { dirname } from "node:path";
import { Inputs } from "../../base/files/inputs.js";
import { joinAnyCase } from "../../base/files/paths.js";
import type { ExpectedNames } from "../../base/text/decode.js";

/** What lies in the mods folder settles which code page a config that lists it is in. */
export function modsBeside(config: string, inputs = new Inputs()): ExpectedNames {
  return () => inputs.list(joinAnyCase(dirname(config), "mods"))?.map(({ name }) => name) ?? [];
}
