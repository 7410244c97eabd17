// The template of a mod that changes art. It has no Lua but its tests.
import { pictureOf } from "../../formats/gba/colours.js";
import { writePng } from "../../formats/png.js";
import { chipArtSize } from "../../game/art/chip-art.js";
import { chipPicture, HEART, HUES, SAMPLE_PALETTE } from "../../game/sample/sample-drawings.js";
import { luaTemplate } from "./new-lua.js";
import type { Template } from "./template.js";

const SOURCE = "art/cannon.png";

const BLOCK = `
# Chip 1 of Gregar and of Falzar. Its picture has 56 x 48 pixels, in up to 15 colours.
# To start from the game's own: jackin extract exe6.dat chip/1 --png --out art
[[build.picture]]
from = "${SOURCE}"
into = ["exe6.dat: chip/1", "exe6f.dat: chip/1"]
`;

const SPEC = `-- Run with: jackin test .
describe("the mod", function()
    it("gives chip 1 its new picture", function()
        local game = new_game()
        game:run()
        assert.same_picture("${SOURCE}", game:picture("exe6.dat", "chip/1"))
        assert.same_picture("${SOURCE}", game:picture("exe6f.dat", "chip/1"))
    end)

    it("leaves chip 2 alone", function()
        local game = new_game()
        local before = game:picture("exe6.dat", "chip/2")
        game:run()
        assert.same_picture(before, game:picture("exe6.dat", "chip/2"))
    end)
end)
`;

export function pictureTemplate(name: string): Template {
  const { files, highlights } = luaTemplate(name);
  const withoutCode = <Value>(table: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(table).filter(([file]) => file !== "init.lua"));
  const picture = chipPicture(chipArtSize("exe6", "chip"), HEART, HUES.red);
  return {
    files: {
      ...withoutCode(files),
      "info.toml": String(files["info.toml"]) + BLOCK,
      [SOURCE]: writePng(pictureOf(picture, SAMPLE_PALETTE)),
      "spec/mod_spec.lua": SPEC,
    },
    highlights: {
      [SOURCE]: "the picture to paint on",
      ...withoutCode(highlights),
      "info.toml": "its title, and where the picture goes",
    },
    next: '"jackin build ." converts its picture, "jackin test ." runs its tests and "jackin pack ." makes its zip',
  };
}
