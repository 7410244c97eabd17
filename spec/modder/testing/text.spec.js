import { expect } from "chai";
import { newGame } from "../../../src/index.js";
import { encoded, source, textMod } from "../../support/text.js";
import { MESSAGES } from "../../support/workspace.js";
import { luaTest, modWith, outcomes } from "./support.js";

const AT = `"exe6.dat", "${MESSAGES}", 0x08700200`;
const outcomeOf = async (body) => (await outcomes(textMod({ "spec/a_spec.lua": luaTest(body) })))[0];

describe("text in tests", () => {
  it("reads a line as it is said and as TPL, once the mod is built", async () => {
    const body = `local game = new_game()
      assert.are.same({ "Good morning,\\nclass!", "Today we have a\\nsurprise test." }, game:text(${AT}))
      assert.are.equal(game:script(${AT})[1], tpl(game:tpl(${AT})[1]))
      game:run()
      assert.are.equal('"one" end', game:tpl(${AT})[2])`;
    expect(await outcomeOf(body)).to.equal("passed");
  });

  it("shows a failed comparison of entries as TPL, and of other bytes as hex", async () => {
    const body = `local game = new_game() game:run() assert.are.equal(tpl('"uno" end'), game:script(${AT})[2])`;
    expect(await outcomeOf(body)).to.equal('the lines differ\nexpected  "uno" end\nactual    "one" end');
    const long = `local start = ("msgOpen "):rep(90) assert.are.equal(tpl(start .. '"a"'), tpl(start .. '"b"'))`;
    expect(await outcomeOf(long)).to.match(/expected {2}….{30,50}"a"\nactual {4}….{30,50}"b"$/);
    expect(await outcomeOf('assert.are.equal("\\x81\\1", "\\x82\\1")')).to.include("the bytes differ");
  });

  it("sets scripts up from snippets or a whole file", () => {
    const scripts = { 1: ["raw", { tpl: '"ab" end' }], 2: { tpl: source("x", "cd") } };
    const game = newGame(textMod(), { scripts: { "exe6.dat": { msg: scripts } } });
    expect(game.script("exe6.dat", "msg", 1)).to.deep.equal([Buffer.from("raw"), encoded("ab")]);
    expect(game.text("exe6.dat", "msg", 2)).to.deep.equal(["", "cd"]);
  });

  it("says what is wrong with a snippet, and where to get plugins", async () => {
    expect(await outcomeOf('tpl("ennd")')).to.include('did you mean "end"');
    expect((await outcomes(modWith(luaTest(`new_game():text(${AT})`))))[0]).to.include("Prof9/TextPet");
  });
});
