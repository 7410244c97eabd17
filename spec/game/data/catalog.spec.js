import { expect } from "chai";
import { GAMES, STEMS } from "../../../src/game/data/catalog.js";
import { cellsOf } from "../../../src/game/data/cells.js";
import { publishedRuns } from "../../../src/game/data/locate.js";
import { ARCHIVE_STEMS } from "../../../src/game/installation.js";

describe("the tables' definitions", () => {
  it("cover the ten games", () => {
    expect(STEMS).to.deep.equal(Object.values(ARCHIVE_STEMS).flat());
  });

  for (const { title, versions, tables } of GAMES) {
    it(`give ${title} fields that fit their rows and do not overlap, and a place in each version`, () => {
      for (const [name, table] of Object.entries(tables)) {
        let end = 0;
        for (const { field, at, width } of cellsOf(table)) {
          expect(at, `${name}.${field}`).to.be.at.least(end);
          end = at + width;
        }
        expect(end, name).to.be.at.most(table.size);
        expect(table.places, name).to.have.all.keys(Object.keys(versions));
        for (const [stem, { rom }] of Object.entries(table.places)) {
          const rows = publishedRuns(table, stem)?.reduce((sum, { count }) => sum + count, 0);
          expect(rows ?? (rom && table.count), `${name} of ${stem}`).to.equal(table.count);
        }
      }
    });
  }
});
