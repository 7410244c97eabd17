import { expect } from "chai";
import { backupsToRemove, beforeAnyMod } from "../../../src/player/saves/retention.js";

const file = (name, isDamaged = false, account = "1") => ({ steam: "s", account, name, isDamaged });
const MODS = ["A mod 1.0"];

/** From descriptions with the oldest first. Gives the numbers of those that stay. */
function kept(descriptions) {
  const backups = described(descriptions);
  const removed = backupsToRemove(backups);
  return backups
    .filter((backup) => !removed.includes(backup))
    .map(({ number }) => number)
    .reverse();
}

const described = (descriptions) =>
  descriptions
    .map(({ day = 1, ...rest }, number) => ({
      number,
      time: new Date(2026, 0, day, 12).toISOString(),
      mods: MODS,
      files: [file("a")],
      ...rest,
    }))
    .reverse();

const many = (length, description = () => ({})) => Array.from({ length }, (_, index) => description(index));
const range = (from, to) => many(to - from + 1, (index) => from + index);

describe("which backups stay", () => {
  it("keeps the first and the twenty latest", () => {
    expect(kept(many(30))).to.eql([0, ...range(10, 29)]);
  });

  it("keeps the last from before any mod, though mods were off again later", () => {
    const history = [{ mods: undefined }, { mods: [] }, { mods: [] }, {}, { mods: [] }, ...many(25)];
    expect(beforeAnyMod(described(history)).number).to.equal(2);
    expect(kept(history)).to.eql([0, 2, ...range(10, 29)]);
  });

  it("still knows the one from before any mod after a long time with the mods off", () => {
    const history = [{ mods: undefined }, { mods: [] }, {}, ...many(40, () => ({ mods: [] }))];
    let left = [];
    for (const backup of described(history).reverse()) {
      const removed = backupsToRemove([backup, ...left]);
      left = [backup, ...left].filter((one) => !removed.includes(one));
    }
    expect(beforeAnyMod(left).number).to.equal(1);
  });

  it("keeps earlier days through an evening of many changes", () => {
    const days = many(20, (index) => ({ day: index + 1 }));
    expect(kept([...days, ...many(30, () => ({ day: 21 }))])).to.eql([0, ...range(7, 19), ...range(30, 49)]);
  });

  it("lets no damaged save push out a good one", () => {
    const withDamage = (index) => ({ day: index + 2, files: [file("a", true)] });
    expect(kept([...many(5), ...many(40, withDamage)])).to.eql([...range(0, 4), ...range(25, 44)]);
  });

  it("keeps the last good copy of a save that has gone, and each account's first", () => {
    const gone = { files: [file("a", true), file("b")] };
    const joined = () => ({ files: [file("a"), file("a", false, "2")] });
    expect(kept([{}, gone, gone, ...many(25, joined)])).to.eql([0, 2, 3, ...range(8, 27)]);
  });
});
