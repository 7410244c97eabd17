import { cpSync, existsSync, readdirSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { unzipSync } from "fflate";
import { memorySource } from "../../../../src/base/bytes.js";
import { textOf } from "../../../../src/base/diagnostic.js";
import { readPckSounds } from "../../../../src/formats/pck.js";
import { readBank, wwiseId } from "../../../../src/formats/sound/bank.js";
import { readWem } from "../../../../src/formats/sound/wem-header.js";
import { writeFiles } from "../../../../src/game/sample/game-files.js";
import { SAMPLE_SOUNDS, samplePack } from "../../../../src/game/sample/sample-sounds.js";
import { buildMod, checkMod, packMod } from "../../../../src/index.js";
import { mp3, ogg, smpl, sweep, wav } from "../../../support/sound-files.js";
import { MANIFEST, statuses, temporaryFolder, Workspace } from "../../../support/workspace.js";

const { menu, music, voice } = SAMPLE_SOUNDS;
const TUNE = wav(sweep(6400));
const ORIGINALS = ".jackin/original-sounds.toml";

const block = (...lines) => `[[build.sound]]\n${lines.join("\n")}\n`;
const fromTune = (...lines) => block('from = "tune.wav"', ...lines);
const said = ({ diagnostics }) => diagnostics.map(textOf).join("\n");

class SoundMod {
  constructor(blocks, files = {}) {
    this.game = new Workspace().write({ "audio/Vol2.pck": samplePack() });
    this.root = this.game.path("mods/tunes");
    this.write({ "tune.wav": TUNE, ...files }).declare(blocks);
  }

  write(files) {
    writeFiles(this.root, files);
    return this;
  }

  declare(blocks) {
    return this.write({ "info.toml": MANIFEST + blocks });
  }

  build = (options) => buildMod(this.root, options);
  buildWithGame = () => this.build({ game: this.game.exe });
  file = (name) => readFileSync(join(this.root, name));
  wem = (name) => readWem(memorySource(this.file(`audio/${name}.wem`)));
  outputs = () => readdirSync(join(this.root, "audio")).sort();

  /** The ids and languages that the game would be served. */
  async served() {
    const report = await this.game.run();
    expect(statuses(report)).to.deep.equal({ tunes: "ok" });
    expect(report.warnings).to.deep.equal([]);
    const pack = memorySource(this.game.output("audio/chaudloader.pck"));
    return readPckSounds(pack).map(({ id, language }) => [id, language]);
  }
}

describe("[[build.sound]]", () => {
  it("takes each original's codec and languages from the game, and needs no Lua", async () => {
    const mod = new SoundMod([music, menu, voice].map((id) => fromTune(`replace = ${id}`)).join(""));
    expect(said(await mod.buildWithGame())).to.equal("");
    expect([music, menu].map((id) => mod.wem(id).codec)).to.deep.equal(["vorbis", "adpcm"]);
    expect(await mod.served()).to.deep.equal([
      [menu, 0],
      [music, 0],
      [voice, 1],
      [voice, 3],
    ]);
  });

  it("builds the same in a clone, with no game", async () => {
    const mod = new SoundMod(
      fromTune(`replace = ${music}`) + fromTune(`replace = ${voice}`) + fromTune('event = "cry"'),
    );
    await mod.buildWithGame();
    const clone = temporaryFolder();
    for (const name of ["info.toml", "tune.wav", ORIGINALS]) cpSync(join(mod.root, name), join(clone, name));
    expect(said(await buildMod(clone))).to.equal("");
    for (const name of ["built.lua", ...mod.outputs().map((file) => `audio/${file}`)])
      expect(readFileSync(join(clone, name)).equals(mod.file(name)), name).to.equal(true);
  });

  it("says what is needed with neither a game nor a codec", async () => {
    const mod = new SoundMod(fromTune(`replace = ${music}`));
    const report = await mod.build();
    expect(report.ok).to.equal(false);
    expect(said(report)).to.match(
      /^info\.toml:5: .*sound 2001 is not known.*--game FOLDER.*codec = "vorbis"/,
    );
    expect(existsSync(join(mod.root, "built.lua"))).to.equal(false);
    expect((await mod.declare(fromTune(`replace = ${music}`, 'codec = "Vorbis"')).build()).ok).to.equal(true);
  });

  it("says where the game disagrees", async () => {
    const mod = new SoundMod(fromTune("replace = 5"));
    expect(said(await mod.buildWithGame())).to.include("Vol2 has no sound 5, so its codec is not known");
    const report = await mod.declare(fromTune(`replace = ${music}`, 'codec = "adpcm"')).buildWithGame();
    expect([report.ok, mod.wem(music).codec]).to.deep.equal([true, "adpcm"]);
    expect(said(report)).to.include(
      "info.toml:6: the game's sound 2001 is vorbis, so a replacement in adpcm may not play",
    );
    mod.declare(fromTune(`replace = [${music}, ${menu}]`));
    expect(said(await mod.buildWithGame())).to.include("2001 is vorbis and 1001 is adpcm");
  });

  it("lets one language have a sound of its own", async () => {
    const mod = new SoundMod(
      fromTune(`replace = ${voice}`, 'language = "japanese"') + fromTune(`replace = [${voice}, ${menu}]`),
    );
    await mod.buildWithGame();
    expect(String(mod.file("built.lua")).match(/replace_wem.*/g)).to.deep.equal([
      'replace_wem(3001, "audio/3001-japanese.wem", 1)',
      'replace_wem(3001, "audio/3001.wem", 3)',
      'replace_wem(1001, "audio/3001.wem", 0)',
    ]);
  });

  it("takes the loop from its key, or else from the file", async () => {
    const loops = ["", "loop = [7, 6001]", "loop = [7]", "loop = true", "loop = false"];
    const blocks = loops.map((line, id) =>
      block('from = "a.wav"', `replace = ${id}`, 'codec = "adpcm"', line),
    );
    const mod = new SoundMod(blocks.join(""), { "a.wav": wav(sweep(6399), { after: [smpl(100, 199)] }) });
    await mod.build();
    expect(loops.map((_, id) => Object.values(mod.wem(id).loop ?? {}))).to.deep.equal([
      [100, 200],
      [7, 6001],
      [7, 6399],
      [0, 6399],
      [],
    ]);
  });

  it("goes by what a file holds, and not by its ending", async () => {
    const files = { "a.wav": mp3(TUNE), "b.mp3": ogg(TUNE, "-c LOOPSTART=9") };
    const mod = new SoundMod(
      block('from = "a.wav"', 'event = "a"') + block('from = "b.mp3"', 'event = "b"'),
      files,
    );
    await mod.build();
    expect([mod.wem("a").length, mod.wem("b").loop]).to.deep.equal([6400, { start: 9, end: 6400 }]);
  });

  it("encodes only what has changed, and removes what is no longer declared", async () => {
    const [cry, hum] = [fromTune('event = "cry"'), block('from = "hum.wav"', 'event = "hum"')];
    const mod = new SoundMod(cry + hum + fromTune(`replace = ${menu}`), { "hum.wav": TUNE });
    await mod.buildWithGame();
    expect(await mod.build()).to.deep.include({ compiled: [], written: [] });
    const { compiled, written } = await mod.write({ "hum.wav": wav(sweep(64)) }).build();
    expect(compiled).to.deep.equal(["hum.wav"]);
    expect(written.join()).to.match(/^audio\/hum\.wem,audio\/sounds_\w+\.bnk$/);
    await mod.write({ [ORIGINALS]: '1001 = { codec = "vorbis", languages = [0] }' }).build();
    expect(mod.wem(menu).codec).to.equal("vorbis");
    await mod.declare(fromTune(`replace = ${menu}`)).build();
    expect(mod.outputs()).to.deep.equal(["1001.wem"]);
  });

  it("does not encode a source that was only touched", async () => {
    const mod = new SoundMod(fromTune('event = "cry"'));
    await mod.build();
    utimesSync(join(mod.root, "tune.wav"), 1e9, 1e9);
    expect(said(checkMod(mod.root))).to.equal("");
    expect((await mod.build()).compiled).to.deep.equal([]);
    const sameSize = Buffer.from(TUNE).fill(0, 100, 200);
    expect((await mod.write({ "tune.wav": sameSize }).build()).compiled).to.deep.equal(["tune.wav"]);
  });

  it("never takes a source for an output, which it would replace or remove", async () => {
    const mod = new SoundMod(fromTune("replace = 7", 'codec = "vorbis"'));
    await mod.build();
    const wem = mod.file("audio/7.wem");
    const report = await mod.declare(block('from = "audio/7.wem"', "replace = 7", 'codec = "adpcm"')).build();
    expect(said(report)).to.include("the wem would take the place of the source audio/7.wem");
    await mod.declare(block('from = "audio/7.wem"', "replace = 8", 'codec = "adpcm"')).build();
    expect(mod.outputs()).to.deep.equal(["7.wem", "8.wem"]);
    expect(mod.file("audio/7.wem").equals(wem)).to.equal(true);
  });

  it("says only that a value is wrong, and keeps the last wem", async () => {
    const mod = new SoundMod(fromTune("replace = 7", 'codec = "adpcm"', "loop = true"));
    await mod.build();
    for (const lines of [
      ['replace = "7"', 'codec = "adpcm"'],
      ["replace = 7", 'codec = "ogg"'],
      ["replace = 7", 'codec = "adpcm"', "loop = [5, 2]"],
    ]) {
      const { errors, written } = await mod.declare(fromTune(...lines)).build();
      expect([errors.length, written], lines.join()).to.deep.equal([1, []]);
    }
  });

  it("packs no source, and the unzipped mod still builds and loads", async () => {
    const mod = new SoundMod(fromTune(`replace = ${voice}`) + fromTune('event = "cry"'));
    const out = join(temporaryFolder(), "tunes.zip");
    const { zip } = await packMod(mod.root, { out, game: mod.game.exe });
    expect(zip.files).to.not.include("tune.wav");
    const served = await mod.served();
    rmSync(mod.root, { recursive: true });
    const report = await mod.write(unzipSync(readFileSync(out))).build();
    expect(report).to.deep.include({ ok: true, written: [], removed: [] });
    expect(said(report)).to.include("the mod was packed without tune.wav");
    expect(checkMod(mod.root).ok).to.equal(true);
    expect(await mod.served()).to.deep.equal(served);
  });

  it("makes one bank of the new sounds, and gives their events to the mod's Lua", async () => {
    const init = `assert(require("built").events.My_Cry == ${wwiseId("my_cry")})`;
    const mod = new SoundMod(fromTune('event = "My_Cry"') + fromTune('event = "boss"', "music = true"), {
      "init.lua": init,
    });
    expect(said(await mod.build())).to.equal("");
    const bytes = mod.file(`audio/${mod.outputs().find((name) => name.endsWith(".bnk"))}`);
    const { events, sources, media } = readBank(memorySource(bytes));
    expect(events).to.have.members([wwiseId("my_cry"), wwiseId("boss")]);
    expect(sources.map(({ codec, isStreamed }) => [codec, isStreamed])).to.deep.equal([
      ["adpcm", false],
      ["vorbis", true],
    ]);
    expect(bytes.subarray(media[0].offset).indexOf(mod.file("audio/My_Cry.wem"))).to.equal(0);
    expect(await mod.served()).to.deep.equal([[sources[1].id, 0]]);
  });

  it("packs a mod that chaudloader can load", async () => {
    const mod = new SoundMod(fromTune(`replace = ${music}`) + fromTune('event = "cry"', "music = true"));
    const out = join(temporaryFolder(), "tunes.zip");
    await packMod(mod.root, { out, game: mod.game.exe });
    const names = Object.keys(unzipSync(readFileSync(out)));
    expect(names).to.include.members([
      "init.lua",
      "built.lua",
      ...mod.outputs().map((name) => `audio/${name}`),
    ]);
    expect(String(mod.file("built.lua")).replace(/^--.*/gm, "")).to.not.include("jackin");
    // chaudloader's replace_wem has no default language.
    expect(String(mod.file("built.lua")).match(/replace_wem\(\d+, "[^"]+", 0\)/g)).to.have.length(2);
    expect(checkMod(mod.root).diagnostics).to.deep.equal([]);
  });

  it("names a bad file and the cause, keeps its last wem, and builds the others", async () => {
    const mod = new SoundMod(fromTune('event = "a"') + block('from = "b.wav"', 'event = "b"'), {
      "b.wav": TUNE,
    });
    await mod.build();
    const report = await mod.write({ "tune.wav": TUNE.subarray(0, 1044), "b.wav": wav(sweep(64)) }).build();
    expect(said(report)).to.match(
      /^tune\.wav:1: it is cut short: it holds 1000 of its 25600 bytes of sound; save it again/,
    );
    expect([mod.wem("a").length, mod.wem("b").length]).to.deep.equal([6400, 64]);
  });

  const MISTAKES = [
    [
      fromTune('event = "a"', "loop = [0, 6401]"),
      "info.toml:6: tune.wav: the loop ends at sample 6401, past the end of its 6400 samples",
    ],
    [
      block('from = "long.wav"', 'event = "a"'),
      "long.wav:1: the loop that it marks ends at sample 501, past the end of its 64 samples",
    ],
    [fromTune('event = "a"', "loop = [9, 9]"), "info.toml:6: loop must be true, false, or"],
    [fromTune('replace = "2001"'), "replace must be a sound's id with no quotes"],
    [fromTune('event = "../a"'), "event must be a name"],
    [fromTune(), "neither replace nor event"],
    [fromTune('event = "a"', "replace = 1"), "either replace or event"],
    [
      fromTune('event = "a"') + fromTune('event = "A"'),
      'info.toml:8: the event of tune.wav is called "a" too',
    ],
    [fromTune('event = "a"', "loop = true") + fromTune('event = "stop_a"'), "would have the same id"],
    [
      fromTune("replace = [1, 2]", 'codec = "pcm"') + fromTune("replace = 2", 'codec = "pcm"'),
      "tune.wav replaces 2 too",
    ],
    [block('from = "gone.ogg"', 'event = "a"'), 'from = "gone.ogg" does not exist'],
  ];
  for (const [blocks, message] of MISTAKES) {
    it(`says: ${message}`, async () => {
      const report = await new SoundMod(blocks, {
        "long.wav": wav(sweep(64), { before: [smpl(0, 500)] }),
      }).build();
      expect(said(report)).to.include(message);
      expect(report.ok).to.equal(false);
    });
  }

  it("says what to do about a damaged record of the originals", async () => {
    const mod = new SoundMod(fromTune(`replace = ${menu}`), { [ORIGINALS]: "<<<<<<< HEAD" });
    expect(said(await mod.buildWithGame())).to.include(`${ORIGINALS} is damaged; restore it, or delete it`);
    rmSync(join(mod.root, ORIGINALS));
    expect((await mod.buildWithGame()).ok).to.equal(true);
  });

  it("stops encoding when it is interrupted", async () => {
    const mod = new SoundMod(fromTune('event = "a"') + fromTune('event = "b"'));
    const stop = new AbortController();
    const error = await mod
      .build({ signal: stop.signal, onProgress: () => stop.abort() })
      .catch((thrown) => thrown);
    expect(error.name).to.equal("AbortError");
    expect(existsSync(join(mod.root, "audio"))).to.equal(false);
  });
});
