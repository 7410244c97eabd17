import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { chumod, dusk, gameWith, reload, traces, whoSaid } from "../support/native-fixtures.js";
import { until } from "../support/wine-game.js";

const ONE_LIFE = ["init", "ready", "shutdown"];
/** A heap grows by steps of 64 KiB. One leaked page for each reload would be 400 KiB. */
const HEAP_SLACK = 256 * 1024;
/** MinGW's mutex makes its one event when two threads first meet at it, which may be in any reload. */
const LOCKS_IN_A_RELOAD = 8;

describe("reloading native mods", () => {
  it("goes by display name, file name or stem, and a mod may reload itself", async () => {
    const game = gameWith({ "a.dll": chumod({ name: "My Mod" }), "driver.dll": chumod() });
    const names = ["My Mod", "a.dll", "A", "driver"];
    const launch = game.start(["start", ...names.map(reload), ["wait-for", "go"]]);
    await game.logs("[driver.dll] ready", 2);
    game.write({ go: "" });
    await launch.finished();
    expect(launch.all("call-mod").map(({ result }) => result)).to.deep.equal([0, 0, 0, 0]);
    expect(game.printed("a.dll")).to.deep.equal(Array(4).fill(ONE_LIFE).flat());
    expect(game.printed("driver.dll")).to.deep.equal([...ONE_LIFE, ...ONE_LIFE]);
  });

  it("takes up an overwritten DLL, package and TOML file at mods/reload.flag", async () => {
    const build = (digit) => ({
      "a.dll": chumod({ hook: digit, reads: "level" }),
      "config/a.toml": `[config]\nlevel = ${digit}\n`,
      "b.dusk": dusk({ post: digit, reads: "note" }, { "res/note": `take ${digit}` }),
    });
    const game = gameWith(build(1));
    const launch = game.start(["start", "strike", ["wait-for", "go"], "strike"]);
    await launch.waiting();
    // Into the same files, as a compiler writes.
    for (const [name, content] of Object.entries(build(2))) writeFileSync(game.path("mods", name), content);
    await game.write({ "mods/reload.flag": "" }).logs("[a.dll] ready", 2);
    game.write({ go: "" });
    expect(traces(await launch.finished())).to.deep.equal([151, 252]);
    expect(game.printed("a.dll")).to.include.members(["level is 1", "level is 2"]);
    expect(game.printed("b.dusk")).to.include.members(["note = 6 take 1", "note = 6 take 2"]);
    expect(existsSync(game.path("mods/reload.flag"))).to.equal(false);
  });

  for (const [name, make, whole, possible] of [
    ["a.dll", () => chumod({ hook: 1, provides: "a/api", subscribes: "news" }), 3154, /^1?31?54$/],
    ["a.dusk", () => dusk({ pre: 1, post: 2, provides: "a/api", draws: 1 }), 13524, /^1?352?4$/],
  ]) {
    it(`survives 100 reloads of ${name} while threads call its hook, and leaks nothing`, async () => {
      const game = gameWith({ [name]: make(), "b.dusk": dusk({ pre: 3, post: 4 }), "driver.dll": chumod() });
      const copies = () => readdirSync(join(game.cache, "loaded"), { recursive: true });
      const round = (times, mark) => [
        ["reload-under-load", "driver.dll", name, times],
        ["wait-for", `${mark}-settled`],
        "usage",
      ];
      // The first round lets whatever is set up once be set up.
      const launch = game.start(["start", "strike", ...round(5, "first"), ...round(100, "second")]);
      for (const [index, mark] of ["first", "second"].entries()) {
        // In stages, since a busy machine may need longer for a round than one wait allows.
        for (const starts of index === 0 ? [] : [25, 50, 75]) await game.logs(`started ${name}`, starts);
        await until(() => launch.all("wait-for").length > index, `the ${mark} round ends`);
        await until(() => copies().length === 6, "only three copies are left, each in its folder");
        await until(() => game.hosts().length === 0, "the host has ended");
        game.write({ [`${mark}-settled`]: "" });
      }
      await launch.finished();

      expect(traces(launch)).to.deep.equal([whole]);
      expect(launch.all("reloads").map(({ succeeded }) => succeeded)).to.deep.equal([5, 100]);
      expect(whoSaid(game, "shutdown").filter((mod) => mod === name)).to.have.length(106);
      expect(game.log).not.to.include("error:");
      // The other mod's hooks and the function itself ran exactly once in every call.
      const seen = launch.all("traces").map(({ trace }) => String(trace));
      for (const trace of seen) expect(trace).to.match(possible).and.not.match(/1.*1/);
      expect(seen.filter((trace) => trace.includes("1"))).not.to.have.length(0);
      const [before, after] = launch.all("usage");
      expect(after).to.include({ modules: before.modules, otherHandles: before.otherHandles });
      expect(after.events - before.events).to.be.at.most(LOCKS_IN_A_RELOAD);
      expect(after.committed - before.committed).to.be.below(HEAP_SLACK);
    });
  }
});
