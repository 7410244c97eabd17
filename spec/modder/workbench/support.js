import { join } from "node:path";
import { expect } from "chai";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { MANIFEST, temporaryFolder } from "../../support/workspace.js";

/** A sound mod named "m", with these files added or replaced. */
export function modWith(files = {}) {
  const folder = join(temporaryFolder(), "m");
  writeFiles(folder, { "info.toml": MANIFEST, "init.lua": "", ...files });
  return folder;
}

export const refusal = (promise) =>
  promise.then(
    () => expect.fail("it was not refused"),
    (error) => error.message,
  );
