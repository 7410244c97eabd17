// The template of a mod that replaces sounds, with no Lua of its own.
import { NEW_TUNES, SAMPLE_SOUNDS, tuneAsWav } from "../../game/sample/sample-sounds.js";
import { ENTRY_POINT } from "../../loader/mods/file-names.js";
import { luaTemplate } from "./new-lua.js";
import type { Template } from "./template.js";

const MUSIC = "sources/theme.wav";
const MENU = "sources/menu.wav";

const BUILD_KEYS = `
# These ids are the sample game's. To find the real one's: jackin ls Vol2.pck, and jackin extract Vol2.pck --wav --out DIR
# A source is a WAV, an Ogg, a FLAC or an MP3. Without a codec, jackin build --game DIR takes the original's.
[[build.sound]]
from = "${MUSIC}"
replace = ${SAMPLE_SOUNDS.music}
codec = "vorbis"
loop = [24000, 96000] # in samples, the end excluded; by default the file's own

[[build.sound]]
from = "${MENU}"
replace = ${SAMPLE_SOUNDS.menu}
codec = "adpcm"
`;

const SPEC = `-- Run with: jackin test .
local MUSIC, MENU = ${SAMPLE_SOUNDS.music}, ${SAMPLE_SOUNDS.menu}

describe("the mod", function()
    it("plays two seconds of music, and loops after the first half second", function()
        local game = new_game()
        game:run()
        local music = game:sound_info(MUSIC)
        assert.are.equal("vorbis", music.codec)
        assert.are.equal(2, music.seconds)
        assert.are.same({ 24000, 96000 }, music.loop)
    end)

    it("has a menu sound that can be heard", function()
        local game = new_game()
        game:run()
        assert.is_not_nil(game:sound_info(MENU).file)
        local first_channel = game:sound_samples(MENU, 0, 0, 1000)[1]
        assert.is_true(math.max(table.unpack(first_channel)) > 1000)
    end)
end)
`;

export function soundTemplate(name: string): Template {
  const { files, highlights } = luaTemplate(name);
  delete files[ENTRY_POINT];
  delete highlights[ENTRY_POINT];
  return {
    files: {
      ...files,
      "info.toml": String(files["info.toml"]) + BUILD_KEYS,
      [MUSIC]: tuneAsWav(NEW_TUNES.music),
      [MENU]: tuneAsWav(NEW_TUNES.menu),
      "spec/mod_spec.lua": SPEC,
    },
    highlights: {
      ...highlights,
      "info.toml": "its title, and which sound each source replaces",
      [MUSIC]: "a tune that loops",
      [MENU]: "a sound effect",
    },
    next: '"jackin build ." converts its sounds, "jackin test ." runs its tests and "jackin pack ." makes its zip',
  };
}
