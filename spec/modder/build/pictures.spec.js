import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { unzipSync } from "fflate";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { buildMod, checkMod, packMod } from "../../../src/index.js";
import { png } from "../../support/png.js";
import { declaredMod, gradient, pak, tga } from "../../support/sheets.js";
import { Workspace } from "../../support/workspace.js";

const SHEET = "exe6/data/ui/font.pak";
const BORDER = "exe/data/bg/01.tga";
const [RED, BLUE, CLEAR] = ["ff0000ff", "0000ff80", "00000000"];

const gameWith = (sheet = pak(16, 8, gradient), border = tga(16, 8, gradient)) =>
  new Workspace({ archives: { "exe6.dat": { [SHEET]: sheet }, "exe.dat": { [BORDER]: border } } });
const block = (more = "", into = `exe6.dat: ${SHEET}`) =>
  `[[build.picture]]\nfrom = "art/font.png"\ninto = ["${into}"]\n${more}\n`;
/** `colour` in the columns from `left` to before `right`. */
const stripe =
  (left, right, colour, under = gradient) =>
  (x, y) =>
    x >= left && x < right ? colour : under(x, y);

async function built(game, name, blocks, picture, options) {
  const folder = declaredMod(game, name, blocks, { "art/font.png": picture });
  const report = await buildMod(folder, options);
  return { ...report, folder, said: report.diagnostics.map(({ message }) => message).join("\n") };
}

const carried = ({ folder }) =>
  Buffer.concat(
    readdirSync(join(folder, "pictures")).map((name) => readFileSync(join(folder, "pictures", name))),
  );

describe("[[build.picture]] for sheets and borders", () => {
  for (const engine of ["wasmoon", "fengari"]) {
    it(`builds with no game, and keeps the header of the player's sheet, on ${engine}`, async () => {
      const game = gameWith();
      const mod = await built(game, "paint", block(), png(16, 8, stripe(2, 9, BLUE)));
      expect(mod.said).to.equal("");
      expect(checkMod(mod.folder).warnings).to.deep.equal([]);
      expect(readFileSync(join(mod.folder, "built.lua"), "utf8")).not.to.match(/jackin\./);
      await game.run({ engine });
      expect(game.served(SHEET)).to.deep.equal(pak(16, 8, stripe(2, 9, BLUE)));
    });
  }

  it("heeds a border's origin, depth, id and footer", async () => {
    const piece = (x, y) => (y === 0 ? RED : gradient(x, 9));
    const expected = (x, y) => (x >= 3 && x < 5 && y >= 1 && y < 4 ? piece(x - 3, y - 1) : gradient(x, y));
    for (const form of [{}, { fromTop: true, id: "odd" }, { bits: 24, footer: "TRUEVISION-XFILE.\0" }]) {
      const game = gameWith(undefined, tga(15, 7, gradient, form));
      await built(game, "paint", block("position = [3, 1]", `exe.dat: ${BORDER}`), png(2, 3, piece));
      await game.run();
      expect(game.served(BORDER, "exe.dat")).to.deep.equal(tga(15, 7, expected, form));
    }
  });

  it("lets a piece, an overlay and a build against the game each repaint a part, with no conflict", async () => {
    const game = gameWith();
    await built(
      game,
      "a",
      block("position = [0, 0]"),
      png(2, 8, () => CLEAR),
    );
    await built(
      game,
      "b",
      block("overlay = true"),
      png(
        16,
        8,
        stripe(4, 5, RED, () => "12345600"),
      ),
    );
    const third = await built(game, "c", block(), png(16, 8, stripe(15, 16, BLUE)), { game: game.exe });
    expect(carried(third).toString("hex")).to.match(/^(0f000.0001000100ff000080){8}$/);
    expect((await game.run()).conflicts).to.deep.equal([]);
    expect(game.served(SHEET)).to.deep.equal(
      pak(16, 8, stripe(0, 2, CLEAR, stripe(4, 5, RED, stripe(15, 16, BLUE)))),
    );
  });

  it("packs nothing of the game's own, and the unzipped mod still builds and loads", async () => {
    const game = gameWith();
    const { folder } = await built(game, "paint", block(), png(16, 8, stripe(1, 2, RED)));
    const { zip } = await packMod(folder, { game: game.exe, out: join(game.root, "paint.zip") });
    expect(zip.leftOut.map(({ name }) => name)).to.include("art/font.png");
    const files = unzipSync(readFileSync(zip.path));
    expect(Object.keys(files).join()).not.to.include(".png");
    expect(Buffer.concat(Object.values(files)).includes(pak(16, 8, gradient).subarray(-8))).to.equal(false);

    const player = gameWith();
    writeFiles(
      player.path("mods/paint"),
      Object.fromEntries(Object.entries(files).filter(([name]) => !name.endsWith("/"))),
    );
    const report = await buildMod(player.path("mods/paint"));
    expect(report).to.deep.include({ ok: true, written: [], removed: [] });
    expect(report.warnings.join()).to.include("packed without art/font.png");
    await player.run();
    expect(player.served(SHEET)).to.deep.equal(pak(16, 8, stripe(1, 2, RED)));

    rmSync(join(folder, "art/font.png"));
    expect((await buildMod(folder)).errors[0].message).to.include("does not exist");
  });

  it("builds again when the game is given or left out", async () => {
    const game = gameWith();
    const mod = await built(game, "paint", block(), png(16, 8, gradient));
    expect(carried(mod)).to.have.length(8 * (8 + 16 * 4));
    expect((await buildMod(mod.folder, { game: game.exe })).warnings.join()).to.include("changes no pixel");
    expect(carried(mod)).to.have.length(0);
  });

  it("does not take the colour that an editor gives clear pixels for a change, unless the picture is new", async () => {
    const game = gameWith(pak(16, 8, stripe(8, 16, "ffffff00")));
    const options = { game: game.exe };
    const edited = await built(
      game,
      "a",
      block(),
      png(16, 8, stripe(0, 1, RED, stripe(8, 16, CLEAR))),
      options,
    );
    expect(carried(edited)).to.have.length(8 * 12);
    const anew = stripe(8, 16, CLEAR, () => RED);
    await built(game, "b", block(), png(16, 8, anew), options);
    await game.run();
    expect(game.served(SHEET)).to.deep.equal(pak(16, 8, anew));
  });

  it("advises to combine two whole sheets, and then takes each pixel whole from one of them", async () => {
    const black = () => "000000ff";
    const game = gameWith(pak(16, 8, black));
    await built(game, "a", block(), png(16, 8, stripe(0, 5, RED, black)));
    await built(game, "b", block(), png(16, 8, stripe(4, 9, "0000ffff", black)));
    expect((await game.run()).conflicts[0].advice.kind).to.equal("combine-bytes");
    await game.write({ "chaudloader.toml": '[jackin]\ncombine = ["b"]' }).run();
    expect(game.served(SHEET)).to.deep.equal(pak(16, 8, stripe(4, 9, "0000ffff", stripe(0, 5, RED, black))));
  });

  it("puts one picture in several places, and keeps apart pictures of one name", async () => {
    const game = gameWith();
    const blocks =
      block("position = [0, 0]") +
      block("position = [1, 0]") +
      block("position = [2, 0]").replace("art/", "");
    const files = { "art/font.png": png(1, 8, () => RED), "font.png": png(1, 8, () => BLUE) };
    await buildMod(declaredMod(game, "paint", blocks, files));
    await game.run();
    expect(game.served(SHEET)).to.deep.equal(pak(16, 8, stripe(0, 2, RED, stripe(2, 3, BLUE))));
  });

  const rle = Buffer.from(tga(16, 8, gradient)).fill(10, 2, 3);
  const mirrored = Buffer.from(tga(16, 8, gradient)).fill(0x18, 17, 18);
  const toBorder = block("", `exe.dat: ${BORDER}`);
  const misfits = {
    "the wrong size": [
      gameWith.bind(null, pak(8, 16, gradient)),
      block(),
      /font\.png is 16x8, but .*font\.pak is 8x16/,
    ],
    "a piece past the edge": [
      gameWith,
      block("position = [1, 0]"),
      /is 16x8, and does not fit at 1, 0: .* is 16x8/,
    ],
    "a sheet that is cut short": [
      () => gameWith(pak(16, 8, gradient).subarray(0, -4)),
      block(),
      /known layout/,
    ],
    "a sheet with more in it": [
      () => gameWith(Buffer.concat([pak(16, 8, gradient), rle])),
      block(),
      /known layout/,
    ],
    "a sheet of zeros": [() => gameWith(Buffer.alloc(64)), block(), /known layout/],
    "a compressed border": [() => gameWith(undefined, rle), toBorder, /not a plain TGA/],
    "a mirrored border": [() => gameWith(undefined, mirrored), toBorder, /not a plain TGA/],
  };
  for (const [what, [makeGame, blocks, message]] of Object.entries(misfits)) {
    it(`refuses ${what}: when building if it has the game, and else when loading`, async () => {
      const game = makeGame();
      const early = await built(game, "paint", blocks, png(16, 8, gradient), { game: game.exe });
      expect(early.ok).to.equal(false);
      expect(early.said).to.match(message);
      expect((await buildMod(early.folder)).ok).to.equal(true);
      const [mod] = (await game.run()).mods;
      expect(mod.status).to.equal("failed");
      expect(mod.error).to.match(message);
    });
  }

  it("says what is wrong with a block or its picture", async () => {
    const said = async (blocks, picture = png(1, 1, gradient)) =>
      (await built(gameWith(), "paint", blocks, picture)).said;
    expect(await said(block(), "GIF89a")).to.include("art/font.png: it is a GIF file, not a PNG");
    expect(await said(block("position = [-1, 0]"))).to.include("position must be two whole numbers");
    expect(await said(block("", "exe6.dat: font.fnt"))).to.include("a font takes [[build.font]]");
    expect(await said(block().replace("/font.png", ""))).to.include(
      'from = "art" is a folder; name a PNG file',
    );
  });
});
