import { cpSync, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { parse } from "smol-toml";
import { scripted, withFixtureMod } from "../../../support/script-runtime.js";
import { temporaryFolder } from "../../../support/workspace.js";

const EDITS = "config/m.scene.toml";

const SCENE = `# The timer.
[[object]]
name = "Timer"     # shown first
type = "UIText"
tag = "ロック"  # wide letters
position = [20, 20]  # from the corner

  [[object.script]]
  path = "Assets/Scripts/Counter.cpp"
  settings = { title = "時", step = 2, speed = 4, targets = ["Panel"] } # by field name

# The panel.
[[object]]
name = "Panel"
audio.volume = 0.5

[object.rigidbody2d]
# Slow.
damping = 1

[[object]]
name = "Child"
parent = "Panel"
[[object.script]]
path = "Assets/Scripts/Counter.cpp"
[object.script.settings]
step = 3 # three`;

describe("edits of a scene", () => {
  let mod;
  withFixtureMod((opened) => (mod = opened));

  function editMuch() {
    mod.useWidget("Step", "5");
    mod.useWidget("Position", "30");
    mod.useWidget("Tag", "Clock");
    mod.press("Anchor", "TopRight", "Panel", "Gravity");
    mod.useWidget("Name", "Box");
    mod.press("Add script", "Assets/Scripts/Mover.cpp", "Child", "Shouts");
    mod.press("Add object", "UIButton", "Add component", "Animation", "Parent", "Box");
    mod.useWidget("Keyframes", "[{ time = 1, scale = 2 }]");
  }

  function expectEdited() {
    expect(mod.said()).to.deep.equal([]);
    expect(mod.object("Timer")).to.deep.include({ position: [30, 20], tag: "Clock", anchor: "TopRight" });
    expect(mod.settings("Timer")).to.deep.include({ step: 5, title: "時", targets: ["Box"] });
    expect(mod.object("Box").rigidbody2d).to.include({ gravity: true, damping: 1 });
    expect(mod.object("Box").scripts[0].path).to.equal("Assets/Scripts/Mover.cpp");
    expect([mod.object("Child").parent, mod.object("Button").parent]).to.deep.equal(["Box", "Box"]);
    expect(mod.settings("Child")).to.include({ step: 3, shouts: true });
    expect(mod.object("Button").animation.keyframes).to.deep.equal([{ time: 1, scale: [2, 2] }]);
  }

  it("by a player last in a file of their own, through an update of the mod", () => {
    mod.start(SCENE);
    editMuch();
    mod.restart();
    expectEdited();
    expect(mod.read("scene.toml")).to.equal(SCENE);
    expect(parse(mod.read(EDITS)).format).to.equal(1);
    const updated = `[[object]]\nname = "New"\n${SCENE.replace("speed = 4", "speed = 6")}`;
    mod.restart(() => mod.write({ "scene.toml": updated }));
    expectEdited();
    expect([mod.settings("Timer").speed, mod.object("New").id]).to.deep.equal([6, 1]);
  });

  it("in developer mode go into scene.toml, with its comments, layout and line endings", () => {
    mod.start(`\ufeff${SCENE.replaceAll("\n", "\r\n")}`, { developerMode: true });
    editMuch();
    mod.restart();
    expectEdited();
    const saved = mod.read("scene.toml");
    expect(saved.match(/#.*/g)).to.deep.equal(SCENE.match(/#.*/g));
    expect(saved)
      .to.match(/^\ufeff/)
      .and.not.match(/[^\r]\n/);
    expect(saved).to.include('tag = "Clock"  # wide letters\r\nposition = [30, 20]  # from the corner');
    expect(readdirSync(mod.root)).to.deep.equal(["scene.toml"]);
  });

  const COUNTER = 'path = "Assets/Scripts/Counter.cpp"';
  for (const [layout, text] of Object.entries({
    "one inline list": `# c\nobject = [\n  { name = "A", audio = true, script = [{ ${COUNTER} }] },\n]`,
    "inline scripts": `[[object]] # c\nname = 'A'\naudio = {}\nscript = [{ ${COUNTER}, settings = { a = 1 } }]`,
    "dotted keys": `[[ object ]]\n\t"name"="A"\naudio . loop=true\n[[object.script]]#c\n${COUNTER}\nsettings.a = [\n1, # c\n2]`,
    "headers within headers": `[[object]]\nname = "A"\nlabel = """\n[[object]]\n"""\n[[object.script]]\n${COUNTER}
      # c
      [[object.animation.keyframes]]\ntime = 1\n[object.audio]\n# c`,
  })) {
    it(`in developer mode keep the comments of a scene written with ${layout}`, () => {
      mod.start(text, { developerMode: true });
      mod.press("Shouts", "Play on start", "Remove component", "Add script", "Assets/Scripts/Mover.cpp");
      mod.useWidget("Tag", "T");
      mod.press("Add object", "Empty");
      const before = [mod.object("A"), mod.object("Empty")];
      mod.restart();
      expect([mod.object("A"), mod.object("Empty")]).to.deep.equal(before);
      expect([mod.settings("A").shouts, mod.said()]).to.deep.equal([true, []]);
      expect(mod.read("scene.toml").match(/# ?c/g)).to.deep.equal(text.match(/# ?c/g));
    });
  }

  for (const developerMode of [false, true]) {
    it(`of any kind and order come back as they were made, with developer mode ${developerMode}`, () => {
      const steps = [
        ...[["Timer"], ["Panel"], ["Child"], ["Text"], ["Enabled"], ["Shouts"], ["Run script"]],
        ...[["Remove script"], ["Remove component"], ["Add object", "UIText"], ["Parent", "(none)"]],
        ...[
          ["Add script", "Assets/Scripts/Counter.cpp"],
          ["Remove object", "Remove it"],
        ],
        ...[["Add component", "Animation"], "rename", "save"],
      ];
      const names = ["Timer", "Panel", "Child", "Text", "Text 2", "Renamed"];
      const attempt = (action) => {
        try {
          return action();
        } catch (error) {
          if (!/has no (object|script)|shows no widget/.test(error.message)) throw error;
          return undefined;
        }
      };
      const described = (name) => {
        const { enabled, parent, scripts, animation, audio, rigidbody2d } = mod.object(name);
        return [
          enabled,
          parent,
          scripts,
          animation,
          audio,
          rigidbody2d?.damping,
          attempt(() => mod.settings(name).shouts) ?? false,
        ];
      };
      const snapshot = () => names.map((name) => attempt(() => described(name)));
      const property = fc.property(
        fc.array(fc.constantFrom(...steps), { minLength: 12, maxLength: 20 }),
        (chosen) => {
          mod.start(SCENE, { developerMode });
          for (const step of chosen) {
            if (step === "save") mod.frames(1, 2);
            else if (step === "rename") attempt(() => mod.useWidget("Name", "Renamed"));
            else attempt(() => mod.press(...step));
            // A click beside a menu that stayed open only closes it.
            mod.press("Spec");
          }
          const before = snapshot();
          expect(mod.said()).to.deep.equal([]);
          mod.restart();
          expect(snapshot()).to.deep.equal(before);
          expect([mod.said(), mod.read("scene.toml.bak")]).to.deep.equal([[], undefined]);
        },
      );
      fc.assert(property, { seed: 15, numRuns: 25 });
    });
  }

  it("are not what a script does to its object as it runs, but are what its inspector does", () => {
    mod.start(SCENE + scripted("Nudged", "Hooks"));
    mod.frames(200);
    mod.drawTab();
    mod.restart();
    expect(mod.read(EDITS)).to.equal(undefined);
    mod.press("Nudged", "Nudge");
    mod.restart();
    expect(parse(mod.read(EDITS)).object).to.deep.equal([{ name: "Nudged", position: [5, 0] }]);
  });

  it("are written within a second, and only when there is a new one", () => {
    mod.start(SCENE);
    mod.frames(100);
    mod.useWidget("Step", "5");
    mod.frames(61);
    const { ino } = statSync(mod.path(EDITS));
    mod.frames(200);
    expect(statSync(mod.path(EDITS)).ino).to.equal(ino);
  });

  it("name objects in place of their ids, and tell apart objects of one name", () => {
    mod.start(SCENE + scripted("Timer", "Counter"));
    mod.setSetting("Timer", "target", "Object.ID-2;Object.ID-77");
    mod.press("Timer", "Shouts");
    mod.restart();
    expect(mod.settings("Timer"))
      .to.include({ target: "Object.Panel;Object.ID-77" })
      .and.not.have.property("shouts");
    expect(parse(mod.read(EDITS)).object.map(({ nth }) => nth)).to.have.members([undefined, 2]);
  });

  it("leave a renamed object within reach of the mod's own settings", () => {
    mod.start(SCENE + scripted("Seeker", "Hooks", 'target = "Timer"'));
    mod.useWidget("Name", "Clock");
    mod.restart();
    mod.frames();
    expect([mod.object("Clock").id, mod.said()]).to.deep.equal([1, []]);
  });

  it("leave a renamed object the parent of what an update puts under it", () => {
    mod.start(SCENE);
    mod.useWidget("Name", "Clock");
    mod.restart(() => mod.write({ "scene.toml": `${SCENE}\n[[object]]\nname = "Hand"\nparent = "Timer"` }));
    expect([mod.object("Hand").parent, mod.said()]).to.deep.equal(["Clock", []]);
  });

  it("that remove an object leave a script's pointer to it good", () => {
    mod.start(SCENE + scripted("Keeper", "Hooks", 'keeps = "Timer"'));
    mod.frames();
    mod.press("Remove object", "Remove it", "Add object", "Empty");
    mod.frames();
    expect(mod.said().filter((line) => / is o/.test(line))).to.deep.equal(["Timer is on", "Timer is off"]);
    expect(() => mod.object("Timer")).to.throw("has no object");
  });

  it("of an object or a script that is gone are reported and kept", () => {
    mod.start(SCENE);
    mod.press("Shouts", "Child", "Shouts");
    mod.restart(() => mod.write({ "scene.toml": '[[object]]\nname = "Timer"' }));
    expect(mod.said().map((line) => /no longer has the (\w+)/.exec(line)[1])).to.have.members([
      "object",
      "script",
    ]);
    mod.press("Timer", "Enabled");
    mod.restart(() => mod.write({ "scene.toml": SCENE }));
    expect([mod.settings("Timer").shouts, mod.settings("Child").shouts]).to.deep.equal([true, true]);
  });

  for (const broken of ["[[object]\n", "format = 2\n", "object = 3\n"]) {
    it(`do not destroy a player's file that has ${broken.trim()}`, () => {
      mod.start(SCENE, { files: { [EDITS]: broken } });
      expect(mod.said().join()).to.match(/^error: .*m.scene.toml:1: .*moves it to .bak$/);
      mod.press("Shouts");
      mod.restart();
      expect([mod.read(`${EDITS}.bak`), mod.settings("Timer").shouts]).to.deep.equal([broken, true]);
    });
  }

  it("do not destroy an earlier backup", () => {
    mod.start(SCENE, { files: { [EDITS]: "[[object]\n", [`${EDITS}.bak`]: "earlier" } });
    mod.press("Shouts");
    mod.restart();
    expect([mod.read(`${EDITS}.bak`), mod.read(`${EDITS}.bak2`)]).to.deep.equal(["earlier", "[[object]\n"]);
  });

  it("say that they are not saved, when the player's file could not be opened", () => {
    mod.start(SCENE, { files: { [`${EDITS}/in the way`]: "" } });
    expect(mod.said().join("\n")).to.match(/^error: .* cannot be read; .* left as it is$/);
    mod.press("Shouts");
    mod.frames(5, 1);
    expect(mod.said().join("\n")).to.match(
      /^error: .*m.scene.toml could not be read, so edits are not saved; .*$/,
    );
  });

  it("wait while they cannot be written", () => {
    mod.start(SCENE, { files: { config: "in the way" } });
    mod.press("Shouts");
    mod.frames(5, 1);
    expect(mod.said().join("\n")).to.match(/^error: .* cannot be written, so edits are not saved; .*$/);
    rmSync(mod.path("config"));
    mod.restart();
    expect(mod.settings("Timer").shouts).to.equal(true);
  });

  it("join what the author has changed meanwhile, which reloads the mod as its own writing does not", () => {
    mod.start(SCENE, { developerMode: true });
    mod.press("Shouts");
    mod.frames(3, 1);
    expect(mod.status().reloads).to.equal(0);
    mod.useWidget("Step", "5");
    mod.write({ "scene.toml": mod.read("scene.toml").replace("# Slow.", "# Slower.") });
    mod.frames(3, 1);
    expect(mod.status().reloads).to.equal(1);
    expect(mod.read("scene.toml")).to.include("# Slower.").and.include("step = 5");
  });

  it("are saved before a new build reloads the mod", () => {
    const libraries = temporaryFolder();
    cpSync(mod.libraries, libraries, { recursive: true });
    mod.start(SCENE, { libraries });
    mod.press("Shouts");
    cpSync(join(mod.libraries, "scripts.txt"), join(libraries, "scripts.txt"));
    mod.frames();
    expect([mod.status().reloads, mod.read(EDITS)?.includes("shouts = true")]).to.deep.equal([1, true]);
  });

  it("never go into an archive's files in the cache", () => {
    const unpacked = join(temporaryFolder(), "mods", "0123456789abcdef01234567");
    mkdirSync(unpacked, { recursive: true });
    mod.start(SCENE, { mod: unpacked, developerMode: true });
    mod.press("Add object", "Empty");
    mod.restart();
    expect([readdirSync(unpacked), mod.object("Empty").type]).to.deep.equal([[], "Empty"]);
  });
});
