import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";
import { tableReference } from "../../src/tooling/table-reference.js";

describe("what is made from the tables' definitions", () => {
  for (const [path, text] of Object.entries(tableReference())) {
    it(`${path} is up to date`, () => {
      expect(readFileSync(join(packageRoot, path), "utf8"), "run npm run tables").to.equal(text);
    });
  }
});
