import { join } from "node:path";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { testMod } from "../../../src/modder/testing/index.js";
import { MANIFEST, temporaryFolder } from "../../support/workspace.js";

/** A mod named "m" whose one spec file is `spec`. */
export function modWith(spec, { init = "", manifest = "", files = {} } = {}) {
  const folder = join(temporaryFolder(), "m");
  const specs = spec === undefined ? {} : { "spec/a_spec.lua": spec };
  writeFiles(folder, { "info.toml": MANIFEST + manifest, "init.lua": init, ...specs, ...files });
  return folder;
}

/** Each test's failure message, or its status where it has none. */
export async function outcomes(mod, options) {
  return (await testMod(mod, options)).tests.map((test) => test.failure?.message ?? test.status);
}

export const luaTest = (body) => `it("t", function() ${body} end)\n`;
