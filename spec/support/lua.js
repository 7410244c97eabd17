import { expect } from "chai";
import { Workspace } from "./workspace.js";

/** On line 1, so that line numbers in messages are those of the snippet. */
const SHORTHANDS = "local C = chaudloader; local B = C.buffer.from_string; ";

export const ENGINES = ["wasmoon", "fengari"];

/**
 * Declares tests that each run a snippet as a mod, on every engine that can run it. `setup` goes before
 * every snippet.
 */
export function luaTests({ setup = "", prepare, engines, ...modOptions } = {}) {
  const onEachEngine = (title, code, check) => {
    for (const engine of engines ?? (modOptions.unsafe ? ["wasmoon"] : ENGINES)) {
      it(`${title} (${engine})`, async () => {
        const workspace = new Workspace().mod("m", `${SHORTHANDS}${setup} ${code}`, modOptions);
        prepare?.(workspace);
        check((await workspace.run({ out: undefined, cache: false, engine })).mods[0]);
      });
    }
  };
  return {
    /** Printed values are compared with tabs as spaces and lines joined by " | ". */
    prints(title, code, expected) {
      onEachEngine(title, code, ({ error, log }) => {
        expect(error).to.equal(null);
        const printed = log.join(" | ").replaceAll("\t", " ");
        if (expected instanceof RegExp) expect(printed).to.match(expected);
        else expect(printed).to.equal(expected);
      });
    },
    refuses(code, expected) {
      onEachEngine(`refuses ${code}`, code, ({ status, error }) => {
        expect(status).to.equal("failed");
        expect(error).to.match(/^[\w/]+\.lua:\d+: /);
        expect(error).to.include(expected);
      });
    },
  };
}
