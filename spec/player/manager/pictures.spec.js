import * as fs from "node:fs";
import { basename, join } from "node:path";
import { expect } from "chai";
import { zipSync } from "fflate";
import { checkMod, packMod } from "../../../src/index.js";
import { FakeInjector } from "../../support/fake-injector.js";
import { png } from "../../support/png.js";
import { MANIFEST, temporaryFolder, Workspace } from "../../support/workspace.js";

const DOT = png(1, 1, () => "ff8000ff");
const LOOKS = 'description = """Two\n  lines"""\nicon = "Art\\\\Icon.PNG"';
const modIn = (game) => join(game.exe, "mods/a");

async function shownMods(game) {
  const injector = new FakeInjector(game);
  await injector.launch();
  return { injector, mods: injector.launchers[0].catalog.mods };
}

/** Each block of the README: a picture's file name, or its words. */
async function outline(game) {
  const { mods } = await shownMods(game);
  return mods[0].readme.map(({ picture, spans }) =>
    picture ? `<${basename(picture)}>` : spans.map(({ text }) => text).join(""),
  );
}

describe("a mod's icon and description", () => {
  it("reach the list from a packed mod", async () => {
    const source = new Workspace().mod("a", "", { manifest: LOOKS, files: { "art/icon.png": DOT } });
    const game = new Workspace();
    expect((await packMod(modIn(source), { out: `${modIn(game)}.zip` })).warnings).to.deep.equal([]);
    const [{ icon, description }] = (await shownMods(game)).mods;
    expect([fs.readFileSync(icon), description]).to.deep.equal([Buffer.from(DOT), "Two lines"]);
  });

  it("give a warm launch no picture to look at", async () => {
    const game = new Workspace().mod("a", "", { manifest: LOOKS, files: { "art/icon.png": DOT } });
    const { injector } = await shownMods(game);
    await injector.launch();
    game.write({ "mods/a/art/icon.png": png(2, 2, () => "000000ff") });
    expect(injector.isWarm()).to.equal(true);
  });

  for (const [manifest, files, warning] of [
    ["description = { en = 'x' }\nicon = 5", {}, "the mod loads without it"],
    ['icon = "icno.png"', { "icon.png": DOT }, "does not exist"],
    ['icon = "../a/icon.png"', { "icon.png": DOT }, "outside the mod's folder"],
    ['icon = "icon.jpg"', { "icon.jpg": DOT }, "not a PNG file"],
    ['icon = "icon.png"', { "icon.png": Buffer.alloc(2 ** 23 + 1) }, "over 8 MiB"],
  ]) {
    it(`are left out with a warning from check: ${warning}`, async () => {
      const game = new Workspace().mod("a", "", { manifest, files });
      const [{ icon, description, problem }] = (await shownMods(game)).mods;
      expect([icon, description, problem]).to.deep.equal([undefined, "", ""]);
      const { ok, warnings } = await checkMod(modIn(game));
      expect(ok).to.equal(true);
      expect(warnings.join()).to.include(warning);
    });
  }

  it("are warned of where the file is damaged, or would not be packed", async () => {
    for (const [icon, bytes, warning] of [
      ["cut.png", DOT.subarray(0, 40), "players will not see the icon: cut.png"],
      [".github/icon.png", DOT, "left out of a packed mod"],
    ]) {
      const game = new Workspace().mod("a", "", { manifest: `icon = "${icon}"`, files: { [icon]: bytes } });
      expect((await checkMod(modIn(game))).warnings.join()).to.include(warning);
    }
  });
});

describe("a README's pictures", () => {
  it("are shown from a zip, in Markdown and in HTML", async () => {
    const readme = `See ![one](./docs/my%20shot.png?raw=true) and [![two](/b.png)](#top)

<p align="center"><!-- <img src="b.png"> -->
  <IMG width=50 src='docs\\my shot.png'> Caption
</p>

| ![](b.png) | ![gone](c.png) |
|-|-|`;
    const files = {
      "info.toml": MANIFEST,
      "init.lua": "",
      "README.md": readme,
      "b.png": DOT,
      "docs/my shot.png": DOT,
    };
    const zip = zipSync(
      Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes)])),
    );
    expect(await outline(new Workspace().write({ "mods/a.zip": zip }))).to.deep.equal([
      "See ",
      "<my shot.png>",
      " and ",
      "<b.png>",
      "<my shot.png>",
      "Caption",
      "<b.png>",
      "  |  [gone]",
    ]);
  });

  it("never come from outside the mod, even an unsafe one", async () => {
    const outside = join(temporaryFolder(), "b.png");
    fs.writeFileSync(outside, DOT);
    const addresses = [
      "../b.png",
      "%2e%2e/b.png",
      outside,
      "/" + outside,
      "C:/b.png",
      "http://127.0.0.1:9/b.png",
      "//b.png",
      "link.png",
      "up/b.png",
      "%00.png",
      "%E0.png",
    ];
    const files = { "README.md": addresses.map((address) => `![no](${address})`).join("\n\n"), "b.png": DOT };
    const game = new Workspace().mod("a", "", { unsafe: true, files }).write({ "mods/b.png": DOT });
    fs.symlinkSync(outside, join(modIn(game), "link.png"));
    fs.symlinkSync("..", join(modIn(game), "up"));
    expect(await outline(game)).to.deep.equal(addresses.map(() => "[no]"));
  });

  it("are at most 16", async () => {
    const game = new Workspace().mod("a", "", {
      files: { "README.md": "![x](b.png)\n\n".repeat(17), "b.png": DOT },
    });
    expect(await outline(game)).to.deep.equal([...Array(16).fill("<b.png>"), "[x]"]);
  });
});
