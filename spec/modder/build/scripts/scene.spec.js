import { expect } from "chai";
import { png } from "../../../support/png.js";
import { scripted, wave, withFixtureMod } from "../../../support/script-runtime.js";

const object = (name, type, keys = "") => `[[object]]\nname = "${name}"\ntype = "${type}"\n${keys}\n`;

describe("scene.toml", () => {
  let mod;
  withFixtureMod((opened) => (mod = opened));

  function drawn(scene, options) {
    mod.start(scene, options);
    mod.frames();
    expect(mod.said()).to.deep.equal([]);
    return mod.hud();
  }

  it("gives the same scene however it is saved", () => {
    const text = `# 🎮\n${object("A", "UIText", 'position = [20, 30]\nlabel = """ロック\n🎮"""')}`;
    const wide = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
    const clean = drawn(text);
    expect(clean[0]).to.include({ kind: "text", text: "ロック\n🎮", x: 20, y: 30, anchor_x: 0, pivot_y: 0 });
    const forms = [
      `\ufeff${text}`,
      text.replaceAll("\n", "\r\n"),
      wide,
      wide.subarray(2),
      Buffer.from(wide).swap16(),
    ];
    for (const form of forms) expect(drawn(form)).to.deep.equal(clean);
  });

  for (const [keys, error] of [
    ["postion = [1, 2]", 'an object has no key "postion"; did you mean "position"?'],
    ["colour = 1", 'did you mean "color"?'],
    ["position = [1]", '"position" is [1]; write two or three numbers, as in [20, 10]'],
    ["scale = nan", '"scale" is nan; write a number'],
    ['enabled = "no"', '"enabled" is "no"; write true or false'],
    ["color = [255, 0, 0]", "three or four numbers from 0 to 1"],
    ['anchor = "TopLef"', 'did you mean "TopLeft"?'],
    ["layer = 32", "a whole number from 0 to 31"],
    ["audio.volum = 1", 'audio has no key "volum"; did you mean "volume"?'],
    ["animation.keyframes = [{ tme = 1 }]", 'has "tme" in entry 1, which is unknown; did you mean "time"?'],
    ['parent = "Bee"', 'there is no object "Bee"'],
    ['parent = "A"', "would be its own ancestor"],
    [
      'script = [{ path = "Mover.cpp" }]',
      'no built script "Mover.cpp"; did you mean "Assets/Scripts/Mover.cpp"?',
    ],
    ["[object.script]", "start each with [[object.script]]"],
  ]) {
    it(`names the line of ${keys}, and shows the rest`, () => {
      mod.start(object("A", "UIButton", keys));
      mod.frames(2);
      const said = mod.said();
      expect(said).to.have.length(1);
      expect(said[0])
        .to.match(/^error: scene.toml:4: /)
        .and.include(error);
      expect(mod.hud()).to.have.length(1);
    });
  }

  it("names the line, cause and remedy of what is no TOML", () => {
    for (const [keys, error] of [
      ["label = hello", /straight quotes/],
      ['image = "Assets\\Sprites"', /escape.*forward slashes/],
      ['name = "B"', /redefine.*\[\[object\]\]/],
      ['label = "caf\xe9"', /save the file as UTF-8/],
    ]) {
      mod.start(Buffer.from(object("A", "UIText", keys), "latin1"));
      expect(mod.said().join())
        .to.match(/^error: scene.toml:4: /)
        .and.match(error);
    }
  });

  it("finds a script by any spelling of its path that Windows would", () => {
    drawn(object("A", "Empty", "script = [{ path = '.\\assets\\scripts\\MOVER.cpp' }]"));
    expect(mod.object("A").position[0]).to.be.above(0);
  });

  it("never calls on the HUD with nothing to draw, and clears it once", () => {
    drawn(scripted("A", "Mover") + object("B", "UIText") + object("C", "UIButton", "enabled = false"));
    expect(mod.status().shows).to.equal(0);
    for (const shows of [3, 4]) {
      mod.press("C", "Enabled");
      mod.frames(3);
      expect(mod.status().shows).to.equal(shows);
    }
    expect(mod.hud()).to.deep.equal([]);
  });

  it("places objects by their anchors and parents, and draws higher layers later", () => {
    const [panel, child, corner, top] = drawn(
      object("Top", "UIImage", 'layer = 1\ncolor = "#10203040"') +
        object(
          "Child",
          "UIText",
          'parent = "Panel"\nanchor = "bottom-right"\nposition = [-5, 0]\nlabel = "x"',
        ) +
        object("Panel", "UIImage", 'anchor = "TopRight"\nposition = [-10, 10]\nsize = [100, 50]\nscale = 2') +
        object("Canvas", "Canvas", "position = [1, 2]") +
        object("Corner", "UIImage", 'parent = "Canvas"\nanchor = "Bottom"'),
    );
    expect(panel).to.include({ kind: "rect", anchor_x: 1, pivot_x: 1, x: -10, width: 200, height: 100 });
    expect(child).to.include({
      anchor_x: 1,
      anchor_y: 0,
      x: -20,
      y: 110,
      pivot_x: 1,
      pivot_y: 1,
      height: 48,
    });
    expect(corner).to.include({ anchor_x: 0.5, anchor_y: 1, x: 1, y: 2 });
    expect(top.colour).to.equal(0x10203040);
    const [turned] = drawn(
      `y_up = true\n${object("A", "Empty", "rotation = 90")}${object("B", "UIImage", 'parent = "A"\nposition = [0, 10]')}`,
    );
    expect([Math.round(turned.x), Math.abs(Math.round(turned.y)), turned.rotation]).to.deep.equal([
      10, 0, 90,
    ]);
  });

  for (const style of ["ImGui", "Fill", "Circle"]) {
    it(`lets the player drag a slider of the style ${style}`, () => {
      const [track, before] = drawn(
        object("A", "UISlider", `slider_style = "${style}"\nmin = -20\nmax = 80\nvalue = 0`),
      );
      expect(track.control).to.equal(mod.object("A").id);
      for (const [asked, value] of [
        [30, 30],
        [500, 80],
        [-20, -20],
        [12.5, 12.5],
      ]) {
        mod.slide("A", asked);
        mod.frames();
        expect(mod.object("A").value).to.equal(value);
      }
      const key = { ImGui: "x", Fill: "width", Circle: "shape" }[style];
      expect(mod.hud()[1][key]).to.not.equal(before[key]);
    });
  }

  it("plays a sheet's clips, mirrors a sprite, and reports a bad image once", () => {
    const files = { "a.png": png(8, 4, () => "ffffffff"), "b.png": "GIF89a" };
    drawn(object("A", "UIImage", 'image = "A.PNG"\ncolumns = 2\nrows = 2\nclip_fps = 1\nscale = [-3, 1]'), {
      files,
    });
    mod.frames(7, 1);
    expect(mod.hud()[0]).to.include({ source_x: 8, source_y: 2, source_width: -4, width: 12, height: 2 });
    mod.start(object("A", "UIImage", 'image = "c.png"') + object("B", "UIImage", 'image = "b.png"'), {
      files,
    });
    mod.frames(3);
    expect(mod.said().join("\n")).to.match(
      /^error: the image "c.png" of "A" is missing.*\n.*is no PNG file.*$/,
    );
    expect(mod.hud()).to.deep.equal([]);
  });

  it("moves bodies, loops animations, moves text with effects, and starts a sound with its object", () => {
    const keyframes = `[{ time = 0, position = [0, 0], color = "#000000", ease = "EaseIn" },
      { time = 1, position = [100, 0] }, { time = 2, color = "#ffffff" }]`;
    mod.start(
      object("A", "UIText", `label = "a"\neffects = ["Wave"]\nanimation.keyframes = ${keyframes}`) +
        object("B", "Empty", "rigidbody2d = { velocity = [8, 0], damping = 2, gravity = true }") +
        object("C", "Empty", 'audio = { clip = "a.wav", loop = true, play_on_start = true }'),
      { files: { "a.wav": wave({ bits: 32, encoding: 3 }) } },
    );
    mod.frames(1, 0.5);
    expect(mod.object("B").position).to.deep.equal([2, 122.625]);
    mod.frames(4, 0.5);
    expect(mod.object("A")).to.deep.include({ position: [25, 0], color: [0.0625, 0.0625, 0.0625, 1] });
    mod.frames(1, 0.25);
    expect(mod.hud()[0].y).to.be.closeTo(-3, 0.01);
    expect([mod.takeSounds().length, mod.status().sounds_looping]).to.deep.equal([1, 1]);
    mod.press("C", "Remove component");
    mod.frames();
    expect(mod.status().sounds_looping).to.equal(0);
  });
});
