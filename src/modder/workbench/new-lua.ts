// The template of a Lua mod.
import { join } from "node:path";
import { stringify } from "smol-toml";
import { filesBelow } from "../../base/files/folders.js";
import { luaLibrarySource, packageRoot, packageVersion } from "../../base/package.js";
import type { Files } from "../../game/sample/game-files.js";
import type { Template } from "./template.js";

const TYPES_FOLDER = ".jackin/types";
const WORKFLOW = ".github/workflows/test.yml";

const INIT = `-- Makes Cannon stronger in Battle Network 6: exe6 is Gregar, and exe6f is Falzar. Make it do more.
local CANNON = 1

for _, game in ipairs({ "exe6", "exe6f" }) do
    local data = jackin.data.open(game)
    data.chips[CANNON].damage = 120
end
print("Cannon does 120 damage")
`;

const SPEC = `-- Run with: jackin test .
describe("the mod", function()
    it("makes Cannon stronger in both versions", function()
        local game = new_game()
        game:run()
        assert.are.equal(120, game:data("exe6").chips[1].damage)
        assert.are.equal(120, game:data("exe6f").chips[1].damage)
    end)

    it("changes two numbers and says so", function()
        local result = new_game():run()
        assert.are.equal(2, #result.changes)
        assert.are.same({ "Cannon does 120 damage" }, result.log)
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
  for (const name of filesBelow(join(packageRoot, "lua-lib", "types")))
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
