import { expect } from "chai";
import { ENGINES, luaTests } from "../../../support/lua.js";
import { Workspace } from "../../../support/workspace.js";

function inZone(zone, declare) {
  describe(`in ${zone}`, () => {
    const { TZ } = process.env;
    before(() => (process.env.TZ = zone));
    after(() => (TZ === undefined ? delete process.env.TZ : (process.env.TZ = TZ)));
    declare(luaTests());
  });
}

describe("os.time and os.date", () => {
  inZone("America/New_York", ({ prints }) => {
    prints(
      "read the clock that isdst names, and correct the table",
      `for _, date in ipairs({ { month = 7 }, { month = 7, isdst = false }, { month = 1, isdst = true } }) do
        date.year, date.day = 2023, 1; print(os.time(date), date.hour, date.isdst)
      end`,
      "1688227200 12 true | 1688230800 13 true | 1672588800 11 false",
    );
    prints(
      "tell the two passes of a repeated hour apart",
      `print(os.time(os.date("*t", 1699162200)), os.time(os.date("*t", 1699165800)))`,
      "1699162200 1699165800",
    );
    prints(
      "name the zone",
      `print(os.date("%Z %z", 1688227200), os.date("%Z", 1672588800), os.date("!%Z", 0))`,
      "EDT -0400 EST GMT",
    );
  });

  inZone("UTC", ({ prints, refuses }) => {
    prints(
      "reach past 2037 and before 100",
      `print(os.time({ year = 2045, month = 14, day = 1, hour = 0 }), os.date("%Y %j", os.time({ year = 50, month = 2, day = 1 })))`,
      "2401056000 50 032",
    );
    prints(
      "take Windows' # and keep other bytes",
      String.raw`print(os.date("%#d/%#m %#H %#x", 0), os.date("\xFF\0%Ey", 0) == "\xFF\00070")`,
      "1/1 0 Thursday, January 01, 1970 true",
    );
    refuses(`os.date("%q!")`, "bad argument #1 to 'date' (invalid conversion specifier '%q!')");
    refuses(`os.date("%c", 1.5)`, "number has no integer representation");
    refuses(`os.date("%c", 2^50)`, "cannot be represented");
    refuses(`os.time({ year = 2000 })`, "field 'month' missing in date table");
    refuses(`os.time({ year = 2^40, month = 1, day = 1 })`, "field 'year' is out-of-bound");
  });
});

describe("os.setlocale", () => {
  for (const engine of ENGINES) {
    it(`knows only C, and leaves nothing for the next mod (${engine})`, async () => {
      const { mods } = await new Workspace()
        .mod("a", `print(os.setlocale("xx_YY"), os.setlocale("C", "time"))`)
        .mod("b", "print(os.setlocale())")
        .run({ engine });
      expect(mods.map(({ log }) => log)).to.deep.equal([["nil\tC"], ["C"]]);
    });
  }
});
