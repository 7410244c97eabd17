import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { run, writeSampleGame } from "../../src/index.js";
import { MANIFEST, temporaryFolder } from "../support/workspace.js";

/** Each Lua block, with the TOML block directly before it. */
function examplesIn(page) {
  const text = readFileSync(join(packageRoot, page), "utf8");
  const blocks = [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)];
  return blocks.flatMap(({ 1: language, 2: lua, index }, position) => {
    if (language !== "lua") return [];
    const before = blocks[position - 1];
    const isAdjacent = before?.[1] === "toml" && !text.slice(before.index + before[0].length, index).trim();
    return [{ page, line: text.slice(0, index).split("\n").length, lua, toml: isAdjacent ? before[2] : "" }];
  });
}

describe("the manual's examples", () => {
  const examples = ["docs/lua-api.md", "docs/mods.md", "docs/game-data.md"].flatMap(examplesIn);

  it("are found", () => expect(examples).to.have.length.above(2));

  for (const { page, line, lua, toml } of examples) {
    it(`${page}:${line} runs as a mod on the sample game`, async () => {
      const game = writeSampleGame(temporaryFolder());
      writeFiles(join(game, "mods/example"), {
        "info.toml": `${MANIFEST}unsafe = true\n${toml}`,
        "init.lua": lua,
      });
      const { mods, warnings } = await run({ game, cache: false });
      expect(mods[0].error).to.equal(null);
      expect(mods[0].status).to.equal("ok");
      expect(warnings).to.deep.equal([]);
    });
  }
});
