import { expect } from "chai";
import { Workspace } from "./workspace.js";

/** On line 1, so that line numbers in messages are those of the snippet. */
const SHORTHANDS = "local C = chaudloader; local B = C.buffer.from_string; ";

/** Declares tests that each run a snippet as a mod. `setup` goes before every snippet. */
export function luaTests({ setup = "", prepare, ...modOptions } = {}) {
  const runSnippet = async (code) => {
    const workspace = new Workspace().mod("m", `${SHORTHANDS}${setup} ${code}`, modOptions);
    prepare?.(workspace);
    return (await workspace.run({ out: undefined, cache: false })).mods[0];
  };
  return {
    /** Printed values are compared with tabs as spaces and lines joined by " | ". */
    prints(title, code, expected) {
      it(title, async () => {
        const { error, log } = await runSnippet(code);
        expect(error).to.equal(null);
        const printed = log.join(" | ").replaceAll("\t", " ");
        if (expected instanceof RegExp) expect(printed).to.match(expected);
        else expect(printed).to.equal(expected);
      });
    },
    refuses(code, expected) {
      it(`refuses ${code}`, async () => {
        const { status, error } = await runSnippet(code);
        expect(status).to.equal("failed");
        expect(error).to.match(/^[\w/]+\.lua:\d+: /);
        expect(error).to.include(expected);
      });
    },
  };
}
