import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { u32s } from "../../../src/base/bytes.js";
import { crc32 } from "../../../src/base/crc32.js";
import { compress } from "../../../src/formats/gba/lz77.js";
import { readPng } from "../../../src/formats/png.js";
import { tableOf } from "../../../src/game/data/locate.js";
import { openDataFiles } from "../../../src/game/data/files.js";
import { Inputs } from "../../../src/base/files/inputs.js";
import { Game } from "../../../src/game/game.js";
import { installationAt } from "../../../src/game/installation.js";
import { sampleArchive } from "../../../src/game/sample/sample-game.js";
import { buildMod, extract } from "../../../src/index.js";
import { biosUnpack, noise, playSprite, slotAt, spriteArchive } from "../../support/gba.js";
import { png } from "../../support/png.js";
import { declaredMod } from "../../support/sheets.js";
import { statuses, temporaryFolder, Workspace } from "../../support/workspace.js";

const BASE = 0x08000000;
const ROMS = ["exe6/rom.srl", "exe6/rom_e.srl"];
const [RED, GREEN, BLUE, CLEAR] = ["ff0000ff", "00ff00ff", "0000ffff", "00000000"];
/** Red is there twice. */
const PALETTE = Buffer.concat([Buffer.from("0000007c1f00e0031f00", "hex")], 32);
const LZ77 = compress(Buffer.alloc(128, 0x44));
const SPRITE = spriteArchive(
  [Array.from({ length: 16 }, (_, slot) => slot * 99)],
  [[{ tiles: noise(128), lists: [[[0, -8, -8, 1, 0]]] }]],
);
const ASSETS = {
  colours: PALETTE,
  badge: Buffer.alloc(96, 0x44),
  banner: LZ77,
  lone: LZ77,
  hero: compress(SPRITE),
};
const ADDRESS = Object.fromEntries(
  Object.keys(ASSETS).map((name, index) => [name, 0x08030000 + index * 0x400]),
);
const [BANNER_POINTER, HERO_POINTER] = [0x100, 0x200];

function dic(shift = 0) {
  const names = Object.keys(ASSETS);
  const rows = names.flatMap((name) => [
    crc32(Buffer.from(name)),
    ADDRESS[name] + shift,
    0,
    0,
    0,
    ASSETS[name].length,
  ]);
  return Buffer.concat([
    u32s([...rows, 0, names.length]),
    Buffer.from(names.map((name) => `${name}\0`).join("")),
  ]);
}

/** With a `shift`, the English ROM has its assets that much further on, and by default a .dic that says so. */
function gameWith({ shift = 0, hasEnglishDic = shift !== 0 } = {}) {
  const files = {
    ...sampleArchive("exe6"),
    "exe6/rom.dic": dic(),
    ...(hasEnglishDic && { "exe6/rom_e.dic": dic(shift) }),
  };
  ROMS.forEach((name, index) => {
    const rom = (files[name] = Buffer.from(files[name]).fill(0xee, 0x30000, 0x32000));
    for (const [asset, bytes] of Object.entries(ASSETS))
      rom.set(bytes, ADDRESS[asset] - BASE + index * shift);
  });
  const labels = (files["exe6/labels.bin"] = Buffer.from(files["exe6/labels.bin"]));
  labels.writeUInt32LE(ADDRESS.banner, BANNER_POINTER);
  labels.writeUInt32LE(ADDRESS.hero + 0x80000000, HERO_POINTER);
  labels.writeUInt32LE(7, 0x300);
  return Object.assign(new Workspace({ archives: { "exe6.dat": files } }), { files });
}

async function built(game, name, place, picture, { keys = "", description, options } = {}) {
  const block = `[[build.picture]]\nfrom = "a.png"\ninto = "exe6.dat: ${place}"\n${keys}\n`;
  const folder = declaredMod(game, name, block, {
    "a.png": picture,
    ...(description && { "a.toml": description }),
  });
  return (await buildMod(folder, options)).diagnostics.map(({ message }) => message).join("\n");
}

async function loaded(game, options) {
  const { mods } = await game.run(options);
  return mods.map(({ error }) => error ?? "").join("");
}

async function extracted(game, entry, options) {
  const out = temporaryFolder();
  const { written } = await extract("exe6.dat", {
    game: game.exe,
    entries: [entry],
    png: true,
    out,
    ...options,
  });
  return written.map((name) => readFileSync(join(out, name)));
}

const pointerAt = (game, at) => game.served("exe6/labels.bin").readUInt32LE(at);
const inRoms = (game, address) => ROMS.map((name) => game.served(name).subarray(address - BASE));
const chipRow = (game, chip) =>
  tableOf(openDataFiles(new Game(installationAt(game.exe), new Inputs()), "exe6"), "chips").runs[0].address +
  chip * 0x2c;
const speckles = noise(4096);
const speckled = (x, y) => [RED, GREEN, BLUE, CLEAR][speckles[y * 64 + x] & 3];
const GBA = { [RED]: 0x1f, [GREEN]: 0x3e0, [BLUE]: 0x7c00, [CLEAR]: undefined };

function expectPixels(tiles, palette, width, height, colourAt) {
  for (let at = 0; at < width * height; at++) {
    const [x, y] = [at % width, Math.floor(at / width)];
    const slot = slotAt(tiles, width, x, y);
    expect(slot === 0 ? undefined : palette.readUInt16LE(slot * 2), `${x},${y}`).to.equal(
      GBA[colourAt(x, y)],
    );
  }
}

describe("[[build.picture]] for GBA art", () => {
  let refusing;

  for (const engine of ["wasmoon", "fengari"]) {
    it(`gives a chip its picture in both ROMs, and leaves the chips that shared the old one, on ${engine}`, async () => {
      const game = gameWith();
      expect(await built(game, "m", "chip/1", png(56, 48, speckled))).to.equal("");
      expect(await loaded(game, { engine })).to.equal("");
      const [tiles, palettes] = [0x24, 0x28].map((field) =>
        inRoms(game, pointerAt(game, chipRow(game, 1) + field)),
      );
      for (const rom of [0, 1]) expectPixels(tiles[rom], palettes[rom], 56, 48, speckled);
      for (const rom of ROMS) expect(game.served(rom).indexOf(game.files[rom])).to.equal(0);
    });
  }

  it("gives back the very bytes of a chip's picture that was not edited", async () => {
    const game = gameWith();
    expect(await built(game, "m", "chip/1", (await extracted(game, "chip/1"))[0])).to.equal("");
    expect(await loaded(game)).to.equal("");
    for (const [field, length] of [
      [0x24, 0x540],
      [0x28, 32],
    ]) {
      const addresses = [1, 9].map((chip) => pointerAt(game, chipRow(game, chip) + field));
      expect(addresses[0]).not.to.equal(addresses[1]);
      const [now, before] = addresses.map((address) => inRoms(game, address)[0]);
      expect(now.subarray(0, length)).to.deep.equal(before.subarray(0, length));
    }
  });

  it("extracts the pictures of all chips, which are larger in the first three games", async () => {
    const game = new Workspace({ volume: "Vol1", archives: { "exe1.dat": sampleArchive("exe1") } });
    const { written } = await extract("exe1.dat", {
      game: game.exe,
      entries: ["chip", "chip/1"],
      png: true,
      out: game.out,
    });
    expect(written).to.have.length.above(100);
    expect(readPng(game.output("chip/1.png"))).to.include({ width: 64, height: 56 });
  });

  it("matches an icon to the palette that the player's icons share", async () => {
    const game = gameWith();
    const [icon] = await extracted(game, "icon/2");
    const { rgba } = readPng(icon);
    const asRgba = png(16, 16, (x, y) =>
      Buffer.from(rgba).toString("hex", (y * 16 + x) * 4, (y * 16 + x + 1) * 4),
    );
    await built(game, "m", "icon/1", asRgba);
    expect(await loaded(game)).to.equal("");
    const [own, other] = [1, 2].map((chip) =>
      inRoms(game, pointerAt(game, chipRow(game, chip) + 0x20))[1].subarray(0, 128),
    );
    expect(own).to.deep.equal(other);
  });

  it("names an icon's stray colours, as it loads or with a game as it builds, and takes the nearest when asked", async () => {
    const [game, icon] = [gameWith(), png(16, 16, (x, y) => (x === 3 && y === 5 ? RED : CLEAR))];
    const message =
      "a.png, for exe6.dat: icon/1: it has 1 colour that the icons' palette lacks: #ff0000 at 3,5";
    expect(await built(game, "m", "icon/1", icon)).to.equal("");
    expect(await loaded(game)).to.include(message);
    expect(await built(game, "m", "icon/1", icon, { options: { game: game.exe } })).to.include(message);
    await built(game, "m", "icon/1", icon, { keys: "quantize = true" });
    expect(await loaded(game)).to.equal("");
    expect(slotAt(inRoms(game, pointerAt(game, chipRow(game, 1) + 0x20))[0], 16, 3, 5)).to.equal(4);
  });

  it("paints tiles by name where each ROM's .dic has them, and keeps the slot of a colour that is there twice", async () => {
    const game = gameWith({ shift: 0x100 });
    await built(
      game,
      "m",
      "tiles/badge",
      png(24, 8, (x) => (x < 8 ? GREEN : RED)),
      { keys: 'palette = "colours"' },
    );
    expect(await loaded(game)).to.equal("");
    ROMS.forEach((name, index) => {
      const start = ADDRESS.badge - BASE + index * 0x100;
      expect(game.served(name).equals(Buffer.from(game.files[name]).fill(0x33, start, start + 32))).to.equal(
        true,
      );
    });
  });

  it("finds tiles by their bytes in an English ROM with no .dic, and spares what lies at their address", async () => {
    const game = gameWith({ shift: 0x100, hasEnglishDic: false });
    await built(
      game,
      "m",
      "tiles/badge",
      png(24, 8, () => GREEN),
      { keys: 'palette = "colours"' },
    );
    expect(await loaded(game)).to.equal("");
    const start = ADDRESS.badge - BASE + 0x100;
    const expected = Buffer.from(game.files[ROMS[1]]).fill(0x33, start, start + 96);
    expect(game.served(ROMS[1]).equals(expected)).to.equal(true);
  });

  it("leaves alone an English ROM that has the tiles' bytes in several other places, and warns", async () => {
    const game = gameWith({ shift: 0x100, hasEnglishDic: false });
    await built(
      game,
      "m",
      `tiles/0x${ADDRESS.badge.toString(16)}`,
      png(8, 8, () => GREEN),
      { keys: 'palette = "colours"' },
    );
    expect((await game.run()).warnings.join()).to.include("where exe6/rom_e.srl has this art is not known");
    expect(game.served(ROMS[1]).equals(game.files[ROMS[1]])).to.equal(true);
    expect(inRoms(game, ADDRESS.badge)[0][0]).to.equal(0x33);
  });

  it("writes a palette only when asked, and leaves the colours that stay in their slots", async () => {
    const [game, colourAt] = [gameWith(), (x) => (x < 4 ? "ffffffff" : GREEN)];
    const keys = `palette = ${ADDRESS.colours}\nreplace_palette = true`;
    await built(game, "m", `tiles/0x${ADDRESS.badge.toString(16)}`, png(8, 8, colourAt), { keys });
    expect(await loaded(game)).to.equal("");
    const [[, tiles], [, palette]] = [inRoms(game, ADDRESS.badge), inRoms(game, ADDRESS.colours)];
    expect([palette.readUInt16LE(slotAt(tiles, 8, 0, 0) * 2), slotAt(tiles, 8, 4, 0)]).to.deep.equal([
      0x7fff, 3,
    ]);
  });

  it("gives back the game's own bytes for tiles that went out in greys", async () => {
    const game = gameWith();
    const [picture] = await extracted(game, "tiles/0x080221BC", { width: 32, height: 16 });
    await built(game, "m", "tiles/0x08031800", picture);
    expect(await loaded(game)).to.equal("");
    expect(inRoms(game, 0x08031800)[1].subarray(0, 256)).to.deep.equal(
      game.files[ROMS[0]].subarray(0x221bc, 0x222bc),
    );
  });

  describe("in LZ77", () => {
    const keys = 'palette = "colours"';

    it("stays in its place while it fits", async () => {
      const game = gameWith();
      await built(
        game,
        "m",
        "lz77/lone",
        png(16, 16, () => BLUE),
        { keys },
      );
      expect(await loaded(game)).to.equal("");
      for (const bytes of inRoms(game, ADDRESS.lone))
        expectPixels(biosUnpack(bytes), PALETTE, 16, 16, () => BLUE);
    });

    it("moves when it has grown, and a later mod finds it there", async () => {
      const game = gameWith();
      const later = (x, y) => speckled(x + 20, y);
      await built(game, "a", "lz77/banner", png(16, 16, speckled), { keys });
      await built(game, "b", "lz77/banner", png(16, 16, later), { keys });
      expect(await loaded(game)).to.equal("");
      for (const bytes of inRoms(game, pointerAt(game, BANNER_POINTER)))
        expectPixels(biosUnpack(bytes), PALETTE, 16, 16, later);
      for (const rom of ROMS) expect(game.served(rom).indexOf(game.files[rom])).to.equal(0);
    });

    it("is refused when it has grown and nothing points at it", async () => {
      const game = gameWith();
      await built(game, "m", "lz77/lone", png(16, 16, speckled), { keys });
      expect(await loaded(game)).to.match(
        /takes \d+ bytes compressed, its place holds \d+, and it cannot be moved/,
      );
    });
  });

  describe("for a sprite", () => {
    const STILL = "[[animation]]\nframes = [{ cell = 0 }]";

    it("puts an extracted one back through free space, beside another mod's", async () => {
      const game = gameWith();
      const [sheet, description] = await extracted(game, "sprite/hero");
      expect(await built(game, "a", "sprite/0x731B4", sheet, { description })).to.equal("");
      await built(
        game,
        "b",
        "sprite/hero",
        png(8, 8, () => RED),
        { description: STILL },
      );
      const report = await game.run();
      expect([statuses(report), report.conflicts]).to.deep.equal([{ a: "ok", b: "ok" }, []]);
      for (const bytes of inRoms(game, pointerAt(game, 0x731b4)))
        expect(playSprite(bytes)).to.deep.equal(playSprite(SPRITE));
      for (const bytes of inRoms(game, pointerAt(game, HERO_POINTER)))
        expect(playSprite(bytes)[0][0].lists[0]["-4,-4"]).to.equal("0 1 31");
    });

    it("warns where the game may ask for what it lacks", async () => {
      const game = gameWith();
      const message = "its animation 0 has 1 sub-animation, and that of the sprite that it replaces has 3";
      const settings = { description: STILL, options: { game: game.exe } };
      expect(
        await built(
          game,
          "m",
          "sprite/0x731B4",
          png(8, 8, () => RED),
          settings,
        ),
      ).to.include(message);
      expect((await game.run()).warnings.join()).to.include(message);
    });

    it("takes a compressed archive from a mod's own Lua, and puts it in plain", async () => {
      const init = 'jackin.art.paint(chaudloader.exedat.open("exe6.dat"), "sprite/0x400", "a.lz")';
      const game = gameWith().mod("m", init, { files: { "a.lz": compress(SPRITE) } });
      await game.run();
      expect(inRoms(game, pointerAt(game, 0x400))[0]).to.deep.equal(SPRITE);
    });

    it("is built again when only its description changes", async () => {
      const game = gameWith();
      await built(
        game,
        "m",
        "sprite/0x200",
        png(8, 8, () => RED),
        { description: STILL },
      );
      game.write({ "mods/m/a.toml": STILL.replace("0", "0, delay = 77") });
      await buildMod(game.path("mods/m"));
      await game.run();
      expect(playSprite(inRoms(game, pointerAt(game, HERO_POINTER))[0])[0][0].timing[0]).to.equal(77);
    });

    it("comes out of a file of its own too", async () => {
      const [game, out] = [gameWith().write({ "hero.bnsprite": SPRITE }), temporaryFolder()];
      const { written } = await extract(game.path("hero.bnsprite"), { png: true, out });
      expect(written).to.deep.equal(["hero.png", "hero.toml"]);
      expect(written.map((name) => readFileSync(join(out, name)))).to.deep.equal(
        await extracted(game, "sprite/0x200"),
      );
    });
  });

  for (const [place, [width, height], keys, message] of [
    ["chip/1", [64, 56], "", "it is 64x56, but a chip's picture in exe6.dat is 56x48"],
    ["chip/999", [56, 48], "", "exe6 has no chip 999; its chips are 0 to 410"],
    ["chip/one", [56, 48], "", '"chip/one" names no GBA art'],
    ["chip/1", [56, 48], "palette = 1", "brings its own palette"],
    ["tiles/badge", [20, 8], "", "it is 20x8, and GBA art is made of whole tiles"],
    ["tiles/badge", [24, 8], "", "its palette is not known"],
    ["tiles/bagde", [24, 8], 'palette = "colours"', 'has no asset "bagde" (did you mean "badge"?)'],
    [
      "tiles/badge",
      [8, 8],
      'palette = "colours"',
      "the picture is 8x8, and the game has 3 tiles there, which make 8x24",
    ],
    ["tiles/badge", [16, 16], 'palette = "colours"', "leave the rest of its last row clear"],
    ["tiles/0x08030420", [8, 24], 'palette = "colours"', "the game has 2 tiles there"],
    ["tiles/0x09000000", [8, 8], 'palette = "colours"', "out of bounds"],
    ["lz77/banner", [16, 24], 'palette = "colours"', "the game has 4 tiles there, which make 16x16"],
    ["lz77/badge", [8, 8], 'palette = "colours"', "it starts with 0x44, and LZ77 data starts with 0x10"],
    ["sprite/0x200", [8, 8], "", "a sprite needs its description, a.toml"],
  ]) {
    it(`refuses ${width}x${height} for ${place}: ${message}`, async () => {
      const game = (refusing ??= gameWith());
      const options = { game: game.exe };
      expect(
        await built(
          game,
          "m",
          place,
          png(width, height, () => RED),
          { keys, options },
        ),
      ).to.include(message);
    });
  }

  it("writes a sprite's address over nothing but a pointer", async () => {
    const game = gameWith();
    await built(
      game,
      "m",
      "sprite/0x300",
      png(8, 8, () => RED),
      { description: "[[animation]]\nframes = [{ cell = 0 }]" },
    );
    expect(await loaded(game)).to.include("labels.bin has no pointer into the ROM at 0x300, but 0x00000007");
  });
});
