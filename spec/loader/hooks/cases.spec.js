import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../../src/base/package.js";
import { newGame } from "../../../src/modder/testing/index.js";

const CASES = join(packageRoot, "spec/support/hooks-cases");
const ADD = "48895C2408 57 4883EC20 488BD9 C7433C01AD0000 8B4304 0103 8B4338 488B5C2430 4883C420 5F C3";

describe("the cases that both layers of hooks.lua run", () => {
  it("pass on the host's", () => {
    const game = newGame(CASES, { sample: false, code: Buffer.from(`CC${ADD.replaceAll(" ", "")}`, "hex") });
    game.run();
    const slot = Buffer.alloc(8);
    slot.writeBigUInt64LE(BigInt(game.code.address + 1));
    game.setGba(0x2b000, slot);
    game.stub("SAMPLE_math_Add", (gba) => {
      if (!game.hit("addition").skip) gba.r0 += gba.r1;
    });
    game.loadGame(9);
    const names = [...readFileSync(join(CASES, "hooks.lua"), "utf8").matchAll(/^case\("(.*)", f/gm)];
    expect(game.log()).to.deep.equal([
      ...names.map(([, name]) => `ok ${name}`),
      `${names.length} cases passed`,
    ]);
  });
});
