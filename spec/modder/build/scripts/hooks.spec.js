import { execFileSync } from "node:child_process";
import { expect } from "chai";
import { builtFixtures, scripted, wave, withFixtureMod } from "../../../support/script-runtime.js";

const BUTTON = 'type = "UIButton"';

describe("the scripts' runtime", () => {
  let mod;
  withFixtureMod((opened) => (mod = opened));

  function frame(count = 1, dt = undefined) {
    mod.frames(count, dt);
    return mod.said();
  }
  const labels = (...names) => names.map((name) => mod.object(name).label);

  it("compiles without a warning", async () => {
    expect((await builtFixtures("host")).runtime.warnings).to.equal("");
  });

  it("calls Begin once, TickUpdate in place of Update, and Spec and TestEditor while they are on", () => {
    mod.start(scripted("A", "Hooks", "traces = true"));
    expect(frame(2)).to.deep.equal(["A Begin", "A TickUpdate", "A TickUpdate"]);
    mod.toggle("Spec", true);
    expect(frame()).to.deep.equal(["A TickUpdate", "A Spec"]);
    mod.press("Spec", "TestEditor");
    mod.said();
    expect(frame()).to.deep.equal(["A TickUpdate", "A TestEditor"]);
  });

  it("runs no script that is off, or whose object or its parent is", () => {
    const off = `${scripted("C", "Hooks", "traces = true")}enabled = false`;
    mod.start(
      scripted("A", "Hooks", "traces = true", 'parent = "B"') +
        scripted("B", "Hooks", "traces = true", "enabled = false") +
        off,
    );
    expect(frame()).to.deep.equal([]);
    mod.press("B", "Enabled");
    mod.said();
    expect(frame()).to.deep.equal(["A Begin", "A TickUpdate", "B Begin", "B TickUpdate"]);
  });

  it("runs each instance's tasks until they stop", () => {
    mod.start(scripted("A", "Hooks", "traces = true, tasks = true") + scripted("B", "Hooks"));
    expect(frame(2, 0.5).join()).to.equal("A Begin,A TickUpdate,A once,A spin,A TickUpdate,A spin");
    mod.setSetting("A", "tasks", false);
    expect(frame()).to.deep.equal(["A TickUpdate"]);
    expect([mod.object("A").rotation, mod.object("B").rotation]).to.deep.equal([40, 0]);
  });

  for (const [throws, cause] of [
    ["Begin", "Begin threw: 100% broken"],
    ["TickUpdate", "its update threw: 100% broken"],
    ["spin int", "an IEnum task threw: something that is no std::exception"],
  ]) {
    it(`switches off and names a script when ${cause}, and runs the rest`, () => {
      mod.start(scripted("A", "Hooks", `throws = "${throws}", tasks = true`) + scripted("B", "Mover"));
      const error = `Assets/Scripts/Hooks.cpp on "A" is switched off, because ${cause}`;
      expect(frame(3, 1)).to.deep.equal([`error: ${error}`]);
      expect(mod.object("A").scripts[0]).to.include({ enabled: false, error });
      expect(mod.object("B").position).to.deep.equal([3, 0]);
      mod.restart();
      expect(mod.object("A").scripts[0].enabled).to.equal(true);
    });
  }

  it("recovers ImGui from an inspector that throws, and lets the player try again", () => {
    const second = '[[object.script]]\npath = "Assets/Scripts/Counter.cpp"';
    mod.start(scripted("A", "Hooks", 'opens = true, throws = "Inspector"') + second);
    expect(mod.drawTab()).to.match(/its inspector threw: 100% broken[^]*Shouts[^]*Remove object/);
    mod.useWidget("Step", "4");
    expect(mod.settings("A", "Counter").step).to.equal(4);
    expect(mod.said()).to.have.length(1);
    mod.setSetting("A", "throws", "");
    mod.press("Remove script", "Run script");
    expect(mod.object("A").scripts).to.deep.equal([{ path: "Assets/Scripts/Hooks.cpp", enabled: true }]);
    expect(mod.said().join()).to.match(
      /^warning: .* its inspector lacks an End or a Pop for one of ImGui's calls$/,
    );
  });

  it("survives drawing from a tick, and says so once", () => {
    mod.start(scripted("A", "Hooks", "draws = true"));
    expect(frame(100).join()).to.match(/^warning: a script draws with ImGui outside[^:]*$/);
    mod.start(scripted("A", "Hooks", "misuses = true"));
    expect(frame(2)[0]).to.include("its update threw: ImGui was misused");
  });

  it("draws every inspector and window for a test", () => {
    mod.start(scripted("A", "Hooks", "moves = true") + scripted("B", "Counter"));
    expect(mod.drawInspectors()).to.match(/Nudge[^]*no 3D world[^]*Shouts[^]*Window on nothing/);
    expect(mod.said()).to.deep.equal([]);
  });

  it("opens and closes a scripted window, on the chosen object", () => {
    mod.start(scripted("A", "Counter"));
    mod.press("Scripted Windows", "Hooks", "Log");
    expect(mod.drawTab()).to.include("Window on A");
    mod.press("Scripted Windows", "Hooks");
    expect(mod.drawTab()).to.not.include("Window on");
    expect(mod.said()).to.deep.equal(["window clicked", "window closed"]);
  });

  it("destroys an instance's storage with it", () => {
    mod.start(scripted("A", "Hooks"));
    mod.loadGame(9);
    mod.frames();
    mod.press("Remove script");
    expect(mod.readGba(0x02000000, 1)[0]).to.equal(42);
  });

  it("gives a click, or a tap between two frames, to one frame", () => {
    mod.start(scripted("A", "Counter", "", BUTTON));
    mod.click("A");
    expect(frame(3)).to.deep.equal(["counted 1"]);
    mod.key(0x20, true);
    mod.key(0x20, false);
    expect(frame(3)).to.deep.equal(["counted 2"]);
    expect(() => mod.click("a")).to.throw('the scene has no object "a"; did you mean "A"?');
  });

  it("keeps each instance's settings apart, be they stored, static or local", () => {
    mod.start(scripted("A", "Counter", 'shouts = true, start = 5, title = "a"') + scripted("B", "Counter"));
    mod.frames(2);
    expect(labels("A", "B")).to.deep.equal(["a=5!", "n=0"]);
    mod.press("Shouts", "B", "Shouts");
    mod.useWidget("Start", "7");
    mod.setSetting("B", "title", "b");
    mod.frames(2);
    expect(labels("A", "B")).to.deep.equal(["a=5", "b=7!"]);
    mod.restart();
    mod.frames(2);
    expect(labels("A", "B")).to.deep.equal(["a=5", "b=7!"]);
  });

  it("undoes no edit by binding again, though it is not yet saved", () => {
    mod.start(scripted("A", "Counter", "step = 2, lazy = true", BUTTON) + scripted("B", "Counter"));
    mod.useWidget("Step", "9");
    mod.press("Shouts");
    mod.click("A");
    mod.frames(2);
    expect([...labels("A", "B"), mod.settings("A").step]).to.deep.equal(["n=9!", "n=0", 2]);
    mod.press("Saves");
    expect(mod.settings("A")).to.include({ step: 9, shouts: true });
  });

  it("reports a setting of another type once, uses the default, and keeps what was saved", () => {
    const saved = { step: 2.5, speed: true, way: "left", title: 3 };
    mod.start(scripted("A", "Counter"));
    for (const [key, value] of Object.entries(saved)) mod.setSetting("A", key, value);
    const said = frame(3);
    expect(said).to.have.length(4);
    expect(said[0]).to.include(
      'Counter.cpp on "A": the saved "step" is 2.5, but the script now takes a whole',
    );
    expect(mod.object("A")).to.deep.include({ label: "n=0", position: [0, 0] });
    mod.press("Shouts");
    mod.restart();
    expect(mod.settings("A")).to.deep.equal({ ...saved, shouts: true });
  });

  it("plays Ogg Vorbis", () => {
    const ogg = execFileSync("oggenc", ["--quiet", "--raw", "--raw-rate=22050", "-"], {
      input: Buffer.alloc(22050 * 4),
    });
    mod.start(scripted("A", "Hooks", 'plays = "a.ogg"'), { files: { "a.ogg": ogg } });
    mod.frames();
    expect(mod.takeSounds()).to.deep.equal([{ path: "a.ogg", volume: 1, loop: false, seconds: 1 }]);
  });

  it("reports a missing object, and a missing or unplayable sound, once", () => {
    const sounds = ["none.wav", "a.mp3", "adpcm.wav", "empty.wav", "cut.ogg"];
    const files = {
      "a.mp3": "ID3",
      "adpcm.wav": wave({ encoding: 2 }),
      "empty.wav": wave({ channels: 0 }),
      "cut.ogg": "OggS",
    };
    const players = sounds.map((sound) => scripted(sound, "Hooks", `plays = "${sound}"`));
    mod.start(scripted("Target", "Hooks", 'target = "Taget"') + players.join(""), { files });
    expect(frame(3).map((line) => line.split(";")[0])).to.deep.equal([
      'warning: Assets/Scripts/Hooks.cpp on "Target": there is no object "Taget"',
      'error: the sound "none.wav" is missing',
      'error: the sound "a.mp3" is neither WAV nor Ogg',
      'error: the sound "adpcm.wav" is compressed or damaged',
      'error: the sound "empty.wav" holds no sound that can be played',
      'error: the sound "cut.ogg" holds no sound that can be played',
    ]);
  });
});
