import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect } from "chai";
import { writeFiles, zipFiles } from "../../../src/game/sample/game-files.js";
import { diffMods, newMod, writeSampleGame } from "../../../src/index.js";
import { snapshot } from "../../player/install/support.js";
import { jackin, MANIFEST, patchRom, setLine, temporaryFolder, Workspace } from "../../support/workspace.js";

const rowsOf = ({ differences }) => differences.map((row) => [row.mod, row.place, row.old, row.new]);
const diffOf = async ({ exe }, ...mods) => rowsOf(await diffMods(mods, { game: exe }));

describe("jackin diff", () => {
  it("gives each mod's bytes with what the mods before it left, from the cache too", async () => {
    const workspace = new Workspace().mod("a", patchRom(0x41, "xy")).mod("b", patchRom(0x42, "z"));
    const expected = [
      ["a", "0x41, 2 bytes", "41 42", "78 79"],
      ["b", "0x42", "79", "7A"],
    ];
    expect(await diffOf(workspace)).to.deep.equal(expected);
    const again = await diffMods([], { game: workspace.exe });
    expect(again.mods.map(({ cached }) => cached)).to.deep.equal([true, true]);
    expect(rowsOf(again)).to.deep.equal(expected);
    expect(await diffOf(workspace, "b")).to.deep.equal([["b", "0x42", "42", "7A"]]);
  });

  it("runs what a named mod depends on, and shows only the mod itself", async () => {
    const workspace = new Workspace()
      .mod("base", patchRom(1, "A"))
      .mod("app", patchRom(1, "B"), { manifest: 'depends = ["base"]' });
    expect(await diffOf(workspace, "app")).to.deep.equal([["app", "0x1", "41", "42"]]);
  });

  it("shows text, memory, sounds and a new size, and nothing of a mod that fails", () => {
    const grow =
      'chaudloader.exedat.open("rkb.dat"):write_file("rkb/forward.bin", chaudloader.buffer.from_string("forwards"))';
    const poke =
      'chaudloader.unsafe.write_process_memory(0x140001002, chaudloader.buffer.from_string("\\x90"))';
    const workspace = new Workspace()
      .mod("a", `${setLine(2, "deux\\27")} ${setLine(3, "trois")} ${grow}`)
      .mod("b", `${poke} chaudloader.pck.replace_wem(7, "s.wem", 0)`, {
        unsafe: true,
        files: { "s.wem": "RIFF" },
      })
      .mod("c", `${patchRom(0, "X")} error("no")`);
    const { status, stdout } = workspace.jackin("diff");
    expect(stdout.split("\nNot loaded")[0].split("\n")).to.deep.equal([
      "a",
      "  exe6.dat: exe6/data/msg/message_eng",
      '    0x08700000 entry 2: 74 77 6F ("two") to 64 65 75 78 1B',
      '    0x08700000 entry 3: "three" to "trois"',
      "  rkb.dat: rkb/forward.bin",
      "    size: 7 to 8",
      "    0x7: nothing to 73",
      "",
      "b",
      "  memory",
      "    0x140001002: 02 to 90",
      "  sound 7 (sfx)",
      "    the game's own to s.wem",
      "",
    ]);
    expect(stdout).to.include("c: init.lua").and.include("6 changes by 2 mods.");
    expect(status).to.equal(1);
  });

  it("names the fields of tables, whichever API changed them, and shows added data once", async () => {
    const game = writeSampleGame(temporaryFolder());
    const byName = `local data = jackin.data.open("exe6")
      data.chips[12].damage = 120
      data.chips[1].class = "giga"
      data:set_u8(0x100, 1)
      data:set_u8(0x08000300, 1)
      data:add("a sprite")`;
    const raw = `local dat, chips = chaudloader.exedat.open("exe6.dat"), jackin.data.open("exe6").chips
      local labels = dat:read_file("exe6/labels.bin")
      labels:set_u16_le(chips.address + 12 * chips.size + 0x1A, 300)
      dat:write_file("exe6/labels.bin", labels)`;
    for (const [name, init] of Object.entries({ a: byName, b: raw }))
      writeFiles(join(game, "mods", name), { "info.toml": MANIFEST, "init.lua": init });
    const added = ["a", "0x08812000", null, "8 bytes"];
    for (const attempt of ["cold", "warm"]) {
      expect(await diffOf({ exe: game }), attempt).to.deep.equal([
        ["a", "chip 1, class", 0, 2],
        ["a", "chip 12, damage", 80, 120],
        added,
        added,
        ["a", "0x100", "00", "01"],
        ...Array(2).fill(["a", "0x300", "00", "01"]),
        ["b", "chip 12, damage", 120, 300],
      ]);
    }
    expect(jackin(["diff", "a", "--game", game]).stdout).to.include("chip 1, class: standard to giga");
  });

  it("gives all of a long line that no plugins read", async () => {
    const long = "\\1".repeat(100);
    const workspace = new Workspace().mod("a", setLine(1, `${long}\\2`)).mod("b", setLine(1, `${long}\\3`));
    const [, [, , old, now]] = await diffOf(workspace);
    expect([old.slice(-5), now.slice(-5)]).to.deep.equal(["01 02", "01 03"]);
  });

  it("takes a bare name for the installed mod, beside a folder of that name", () => {
    const workspace = new Workspace().write({
      "mods/a.zip": zipFiles({ "info.toml": MANIFEST, "init.lua": patchRom(0, "1") }),
      "a/info.toml": MANIFEST,
      "a/init.lua": patchRom(0, "2"),
    });
    expect(jackin(["diff", "a"], { cwd: workspace.exe }).stdout).to.include("00 to 31");
    expect(jackin(["diff", "./a"], { cwd: workspace.exe }).stdout).to.include("00 to 32");
  });

  it("keeps to a few hundred rows for a file that differs everywhere", async () => {
    const stripes = `local dat = chaudloader.exedat.open("exe6.dat")
      dat:write_file("big", chaudloader.buffer.from_string(("1\\0\\0\\0\\0\\0\\0\\0"):rep(10000)))`;
    const workspace = new Workspace({ archives: { "exe6.dat": { big: Buffer.alloc(80000) } } }).mod(
      "a",
      stripes,
    );
    const rows = await diffOf(workspace);
    expect(rows).to.have.length(501);
    expect(rows.at(-1)[1]).to.equal("9,500 bytes in 9,500 more places");
  });

  it("builds a mod from outside the game, reads its text with its plugins, and leaves the game alone", () => {
    const game = writeSampleGame(temporaryFolder());
    const mod = join(temporaryFolder(), "words");
    newMod(mod, { kind: "text" });
    const manifest = readFileSync(join(mod, "info.toml"), "utf8");
    const plugins = `textpet_plugins = ${JSON.stringify(relative(mod, join(game, "../plugins")))}`;
    writeFiles(mod, { "info.toml": manifest.replace(/^textpet_plugins = .*/m, plugins) });
    writeFiles(join(game, "mods/other"), { "info.toml": MANIFEST, "init.lua": "error()" });
    const before = snapshot(game);
    const { status, stdout } = jackin(["diff", ".", "--game", game], { cwd: mod });
    expect(stdout)
      .to.match(/^words\n/)
      .and.include('- clearMsg "Today we have a\\nsurprise test." keyWait')
      .and.include('+ clearMsg "No test today.\\nGo and jack in!" keyWait');
    expect(status).to.equal(0);
    expect(snapshot(game)).to.deep.equal(before);

    writeFiles(mod, { "tpl/exe6/700200.tpl": "@archive 700200\n@size 1\nscript 0 sample { nonsense }" });
    const broken = jackin(["diff", ".", "--game", game], { cwd: mod });
    expect(broken.stderr).to.include("the build of words failed").and.include("tpl/exe6/700200.tpl:3");
    expect(broken).to.include({ status: 1, stdout: "" });
  });
});
