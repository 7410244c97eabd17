// The template of a Lua mod.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "smol-toml";
import { luaLibrarySource, packageRoot, packageVersion } from "../package.js";
import type { Files } from "../sample/game-files.js";
import type { Template } from "./new.js";

const TYPES_FOLDER = ".jackin/types";
const WORKFLOW = ".github/workflows/test.yml";

const INIT = `-- Renames the cartridge in the header of Battle Network 6's ROM, which is harmless. Make it do more.
local TITLE_OFFSET = 0xA0

local dat = chaudloader.exedat.open("exe6.dat")
local rom = dat:read_file("exe6/rom.srl")
rom:set_string(TITLE_OFFSET, "JACKED IN")
dat:write_file("exe6/rom.srl", rom)
print("renamed the cartridge")
`;

const SPEC = `-- Run with: jackin test .
describe("the mod", function()
    it("renames the cartridge", function()
        local game = new_game()
        game:run()
        assert.are.equal("JACKED IN", game:file("exe6.dat", "exe6/rom.srl"):get(0xA0, 9))
    end)

    it("changes one file and says so", function()
        local result = new_game():run()
        assert.are.equal(1, #result.changes)
        assert.are.same({ "renamed the cartridge" }, result.log)
    end)
end)
`;

const workflow = (): string => `name: test
on: [push, pull_request]
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # Set the repository variable JACKIN_PACKAGE to where you got jackin ${packageVersion()}: a tarball's or a git URL.
      - run: npm install --global --install-links "\${JACKIN_PACKAGE:?set this repository variable}"
        env:
          JACKIN_PACKAGE: \${{ vars.JACKIN_PACKAGE }}
      - run: jackin check .
      - run: jackin test .
`;

function editorFiles(): Files {
  const settings = { "runtime.version": "Lua 5.4", "workspace.library": [TYPES_FOLDER] };
  const files: Files = { ".luarc.json": `${JSON.stringify(settings, null, 2)}\n` };
  for (const name of readdirSync(join(packageRoot, "lua-lib", "types")))
    files[`${TYPES_FOLDER}/${name}`] = luaLibrarySource(`types/${name}`);
  return files;
}

export function luaTemplate(name: string): Template {
  return {
    files: {
      "info.toml": `${stringify({ title: name, version: "0.1.0" }).trim()}\nrequires_game = ["Vol2"]\n`,
      "init.lua": INIT,
      "spec/mod_spec.lua": SPEC,
      [WORKFLOW]: workflow(),
      ...editorFiles(),
    },
    highlights: {
      "info.toml": "its title, version and requirements",
      "init.lua": "what it does",
      "spec/mod_spec.lua": "its tests",
      ".luarc.json": "completion, in an editor with the Lua language server",
      [WORKFLOW]: "an example that runs the tests in CI",
    },
    next: '"jackin test ." runs its tests and "jackin pack ." makes its zip',
  };
}
