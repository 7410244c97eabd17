// The driver, shown with steps that are made for the purpose.
import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { expect } from "chai";
import { JackinError } from "../../../src/base/errors.js";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { buildMod, checkMod, packMod, testMod, watchBuild } from "../../../src/index.js";
import { convertingStep } from "../../../src/modder/build/conversion.js";
import { textKey, withDefault } from "../../../src/modder/build/keys.js";
import { filesEndingIn } from "../../../src/modder/build/sources.js";
import { STEPS } from "../../../src/modder/build/steps.js";
import { MANIFEST, temporaryFolder } from "../../support/workspace.js";

/** The step that docs/architecture.md walks through. */
const shoutStep = convertingStep({
  name: "shout",
  keys: { from: textKey("words"), to: withDefault(textKey("loud"), "loud"), mark: textKey("!") },
  endings: [".loud"],
  sources: filesEndingIn(".txt"),
  start: (build) => ({
    compilerFor:
      ({ mark }) =>
      ({ name, path }) => {
        const text = String(build.inputs.read(path, name, 1000));
        return [{ file: `${basename(name, ".txt")}.loud`, bytes: Buffer.from(text.toUpperCase() + mark) }];
      },
  }),
});

/** Its one source is a folder, as a font's is, and it waits, as an encoder does. */
const joinStep = convertingStep({
  name: "join",
  keys: { from: textKey("words"), to: textKey("joined") },
  endings: [".all"],
  isAsync: true,
  sources(build, { from }) {
    const path = join(build.root, from);
    return [{ name: from, path, parts: build.inputs.list(path).map(({ name }) => join(path, name)) }];
  },
  start: () => ({
    compilerFor:
      () =>
      async ({ parts }) => {
        const bytes = Buffer.concat(await Promise.resolve(parts.map((path) => readFileSync(path))));
        if (bytes.includes("?")) throw new JackinError("no questions");
        return [{ file: "words.all", bytes }];
      },
  }),
});

const SHOUT = '[[build.shout]]\nfrom = "words"\nmark = "!"\n';
const JOIN = '[[build.join]]\nfrom = "words"\nto = "joined"\n';
const text = (...path) => readFileSync(join(...path), "utf8");

function modWith(blocks) {
  const mod = join(temporaryFolder(), "m");
  writeFiles(mod, {
    "info.toml": MANIFEST + blocks,
    "init.lua": "",
    "words/a.txt": "one",
    "words/b.txt": "two",
  });
  return mod;
}

describe("a new build step", () => {
  before(() => STEPS.push(shoutStep, joinStep));
  after(() => STEPS.splice(-2));

  it("is built incrementally, and its stale outputs go", async () => {
    const mod = modWith(SHOUT);
    expect((await buildMod(mod)).written).to.deep.equal(["loud/a.loud", "loud/b.loud"]);
    expect(await buildMod(mod)).to.deep.include({ compiled: [], unchanged: 2 });
    writeFiles(mod, { "words/a.txt": "uno" });
    expect(await buildMod(mod)).to.deep.include({ compiled: ["words/a.txt"], written: ["loud/a.loud"] });
    writeFiles(mod, { "info.toml": MANIFEST + SHOUT.replace("!", "?") });
    rmSync(join(mod, "words/b.txt"));
    expect((await buildMod(mod)).removed).to.deep.equal(["loud/b.loud"]);
    expect(text(mod, "loud/a.loud")).to.equal("UNO?");
  });

  it("has its keys checked, and its outputs confined", async () => {
    const { problems } = checkMod(
      modWith(`${SHOUT.replace("mark", "mrak")}[[build.shout]]\nfrom = 1\n[[build.shoot]]`),
    );
    expect(problems).to.deep.equal([
      'info.toml:8: unknown key "shoot" in [build] (did you mean "shout"?); it takes textpet_plugins, text, picture, font, sound, shout, join',
      'info.toml:5: unknown key "mrak" in [[build.shout]] (did you mean "mark"?); it takes from, to, mark',
      'info.toml:7: from must be text in quotes, such as from = "words"',
      'info.toml:6: [[build.shout]] has no mark; add a line such as mark = "!"',
    ]);
    const [mod, outside] = [modWith(SHOUT), temporaryFolder()];
    symlinkSync(outside, join(mod, "loud"));
    expect([(await buildMod(mod)).ok, existsSync(join(outside, "a.loud"))]).to.deep.equal([false, false]);
  });

  it("is built in spite of an unknown key in its block, which is an error", async () => {
    const { errors, written } = await buildMod(modWith(`${SHOUT}\nnote = "mine"\n`));
    expect(errors.map(({ message }) => message)).to.deep.equal([
      'unknown key "note" in [[build.shout]]; it takes from, to, mark',
    ]);
    expect(written).to.deep.equal(["loud/a.loud", "loud/b.loud"]);
  });

  it("is run by check, test, pack and a watch", async () => {
    const mod = modWith(SHOUT);
    expect(checkMod(mod).warnings[0]).to.equal("loud/a.loud is not built; run jackin build");
    writeFiles(mod, { "spec/a_spec.lua": 'it("t", function() end)' });
    await testMod(mod);
    expect(text(mod, "loud/a.loud")).to.equal("ONE!");
    writeFiles(mod, { "words/c.txt": "three" });
    expect((await packMod(mod, { out: `${mod}.zip` })).zip.files).to.include("loud/c.loud");
    for await (const { written } of watchBuild(mod)) {
      if (written.length > 0) break;
      writeFiles(mod, { "words/a.txt": "uno" });
    }
    expect(text(mod, "loud/a.loud")).to.equal("UNO!");
  });

  it("may wait, and make one output of many files", async () => {
    const mod = modWith(JOIN);
    const stale = ["words has not been built here as it is now; run jackin build"];
    expect(checkMod(mod).warnings).to.deep.equal(stale);
    await buildMod(mod);
    expect([checkMod(mod).warnings, (await buildMod(mod)).compiled]).to.deep.equal([[], []]);
    writeFiles(mod, { "words/b.txt": "?" });
    expect(checkMod(mod).warnings).to.deep.equal(stale);
    expect((await buildMod(mod)).errors).to.deep.equal([{ file: "words", line: 1, message: "no questions" }]);
    expect(text(mod, "joined/words.all")).to.equal("onetwo");
    rmSync(join(mod, "words/b.txt"));
    await buildMod(mod);
    expect(text(mod, "joined/words.all")).to.equal("one");
  });
});
