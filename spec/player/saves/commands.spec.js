import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { damaged, FALZAR, GREGAR, SteamSaves, saveWith } from "../../support/steam-saves.js";
import { jackin, temporaryFolder, Workspace } from "../../support/workspace.js";

const KILLER = `
  const fs = require("node:fs");
  let left = Number(process.env.KILL_AT);
  for (const name of ["renameSync", "unlinkSync"]) {
    const real = fs[name];
    fs[name] = (...words) => (--left === 0 ? process.kill(process.pid, "SIGKILL") : real(...words));
  }`;

/** Options that make a call of `fs` fail for paths that hold `part`. Permissions would not stop root. */
function failing(call, part, code) {
  const path = join(temporaryFolder(), "failing.cjs");
  fs.writeFileSync(
    path,
    `const fs = require("node:fs");
    const real = fs.${call};
    fs.${call} = (...words) => {
      const path = words.find((word) => String(word).includes("${part}"));
      if (path) throw Object.assign(new Error("failed"), { code: "${code}", errno: -1, path });
      return real(...words);
    };`,
  );
  return { NODE_OPTIONS: `-r ${path}` };
}

async function whileRunning(exe, env, task) {
  const running = spawn(exe, { env });
  try {
    running.stdin.write("hello");
    await once(running.stdout, "data");
    task();
  } finally {
    running.kill();
    await once(running, "exit");
  }
}

describe("jackin saves", () => {
  let game, steam;
  before(() => (game = new Workspace()));
  beforeEach(() => (steam = new SteamSaves().write({ [GREGAR]: saveWith(100) })));

  const saves = (words, env = {}) =>
    jackin(["saves", ...words, "--game", game.exe], { env: { ...process.env, ...steam.env, ...env } });
  const backUp = () => JSON.parse(saves(["backup", "--json"]).stdout)[0];
  const list = () => JSON.parse(saves(["list", "--json"]).stdout);

  it("copies every account's files, and lists the newest first with its damage", () => {
    const first = backUp();
    steam.write({ [GREGAR]: damaged(saveWith(1)), "deep/設定.bin": "options" }, 222);
    const second = backUp();
    expect(list().map(({ id }) => id)).to.eql([second.id, first.id]);
    expect(second).to.deep.include({
      reason: "manual",
      files: [
        `111/1798020/remote/${GREGAR}`,
        "222/1798020/remote/deep/設定.bin",
        `222/1798020/remote/${GREGAR}`,
      ],
      damaged: [`222/1798020/remote/${GREGAR}`],
    });
    expect(fs.readFileSync(join(second.folder, second.files[0]))).to.eql(saveWith(100));
    expect(saves(["list"]).stdout).to.include(`The checksum of 222/1798020/remote/${GREGAR} fails`);
  });

  it("finds Flatpak's Steam, keeps its saves apart from another Steam's, and needs no game", () => {
    const home = temporaryFolder();
    const flatpak = new SteamSaves(join(home, ".var/app/com.valvesoftware.Steam/.local/share/Steam"));
    flatpak.write({ [GREGAR]: saveWith(7) });
    // The usual link, which is no second Steam.
    fs.mkdirSync(join(home, ".steam"));
    fs.symlinkSync(steam.root, join(home, ".steam/steam"));
    const options = { cwd: home, env: { ...process.env, ...steam.env, HOME: home } };
    const [{ id, files }] = JSON.parse(jackin(["saves", "backup", "--json"], options).stdout);
    expect(files).to.have.length(2);
    for (const one of [steam, flatpak]) one.write({ [GREGAR]: saveWith(1) });
    expect(jackin(["saves", "restore", id, "--yes"], options).status).to.equal(0);
    expect([steam.read(), flatpak.read()]).to.eql([saveWith(100), saveWith(7)]);
  });

  it("restores after a backup of what it replaces, and leaves a save that the backup lacks", () => {
    const { id } = backUp();
    steam.write({ [GREGAR]: saveWith(999), [FALZAR]: saveWith(5) });
    const { stdout } = saves(["restore", id, "--yes"]);
    expect([steam.read(), steam.read(FALZAR)]).to.eql([saveWith(100), saveWith(5)]);
    const replaced = steam.backups()[1];
    expect([replaced.reason, replaced.read()]).to.eql(["before-restore", saveWith(999)]);
    expect(stdout).to.include(replaced.id).and.include("choose the local files");
  });

  it("restores into a Steam that has moved, and that has no saves", () => {
    const { id } = backUp();
    steam.root = temporaryFolder();
    expect(saves(["restore", id, "--yes"]).stderr).to.include("no folder here for the account 111");
    fs.mkdirSync(join(steam.root, "userdata/111"), { recursive: true });
    saves(["restore", id, "--yes"]);
    expect(steam.read()).to.eql(saveWith(100));
  });

  it("puts no damaged save in place of a good one", () => {
    steam.write({ [GREGAR]: damaged(saveWith(1)), [FALZAR]: saveWith(2) });
    const { id } = backUp();
    steam.write({ [GREGAR]: saveWith(3), [FALZAR]: saveWith(4) });
    expect(saves(["restore", id, "--yes"]).stdout).to.include(`Not restored: 111/1798020/remote/${GREGAR}`);
    expect([steam.read(), steam.read(FALZAR)]).to.eql([saveWith(3), saveWith(2)]);
  });

  it("changes nothing without --yes, for an unknown id, or from a backup that has rotted", () => {
    steam.write({ [FALZAR]: saveWith(2) });
    const { id, folder, files } = backUp();
    steam.write({ [GREGAR]: saveWith(3), [FALZAR]: saveWith(4) });
    expect(saves(["restore", id]).stderr).to.include("pass --yes");
    expect(saves(["restore", `${id}0`, "--yes"]).stderr).to.include(`did you mean "${id}"`);
    writeFiles(folder, { [files[1]]: "rot" });
    expect(saves(["restore", id, "--yes"]).stderr).to.include("has changed since the backup");
    expect([steam.read(), steam.read(FALZAR)]).to.eql([saveWith(3), saveWith(4)]);
  });

  it("takes no path out of the saves' folder from a backup's description", () => {
    const { folder } = backUp();
    const path = join(folder, "backup.json");
    const stored = JSON.parse(fs.readFileSync(path, "utf8"));
    stored.files[0].name = "../../escaped";
    fs.writeFileSync(path, JSON.stringify(stored));
    expect(list()).to.eql([]);
  });

  it("refuses to restore while the game is running", async () => {
    const { id } = backUp();
    steam.write({ [GREGAR]: saveWith(3) });
    fs.copyFileSync("/bin/cat", game.path("MMBN_LC2.exe"));
    // Inside Flatpak, the same file has another path.
    const alias = join(temporaryFolder(), "MMBN_LC2.exe");
    fs.linkSync(game.path("MMBN_LC2.exe"), alias);
    for (const exe of [game.path("MMBN_LC2.exe"), alias])
      await whileRunning(exe, {}, () =>
        expect(saves(["restore", id, "--yes"]).stderr).to.include("the game is running"),
      );
    expect(steam.read()).to.eql(saveWith(3));
  });

  it("refuses too while a game is running that Steam does not list", async () => {
    const { id } = backUp();
    const home = temporaryFolder();
    const env = { ...process.env, ...steam.env, HOME: home };
    fs.mkdirSync(join(home, "games"));
    fs.copyFileSync("/bin/cat", join(home, "games/mmbn_lc2.exe"));
    await whileRunning(join(home, "games/mmbn_lc2.exe"), env, () =>
      expect(jackin(["saves", "restore", id, "--yes"], { cwd: home, env }).stderr).to.include(
        "the game is running",
      ),
    );
  });

  it("backs up and restores the other accounts where one cannot be read, and names it", () => {
    steam.write({ [GREGAR]: saveWith(2) }, 222);
    const denied = failing("openSync", "userdata/222/", "EACCES");
    const { status, stdout } = saves(["backup", "--json"], denied);
    const [{ id, files, unread }] = JSON.parse(stdout);
    expect([status, files]).to.eql([1, [`111/1798020/remote/${GREGAR}`]]);
    expect(unread.join()).to.include(`222/1798020/remote/${GREGAR}: permission denied`);
    steam.write({ [GREGAR]: saveWith(3) });
    saves(["restore", id, "--yes"], denied);
    expect(steam.read()).to.eql(saveWith(100));
  });

  it("replaces no file that it could not back up", () => {
    const { id } = backUp();
    const size = 17 * 2 ** 20;
    fs.truncateSync(join(steam.remote(), GREGAR), size);
    expect(saves(["restore", id, "--yes"]).stderr).to.include("nothing was changed");
    expect(steam.read().length).to.equal(size);
  });

  it("says where the earlier saves are when a restore fails halfway, and leaves nothing for a later launch", () => {
    steam.write({ [FALZAR]: saveWith(1) });
    const { id } = backUp();
    steam.write({ [GREGAR]: saveWith(3), [FALZAR]: saveWith(4) });
    const { stderr } = saves(["restore", id, "--yes"], failing("openSync", ".remote.", "ENOSPC"));
    expect(stderr).to.include("the disk is full").and.include(steam.backups()[1].id);
    expect(fs.readdirSync(join(steam.state, "saves"))).to.have.length(2);
  });

  it("restores through a link, with its draft beside the file that the link leads to", () => {
    const elsewhere = join(temporaryFolder(), GREGAR);
    const { id } = backUp();
    fs.writeFileSync(elsewhere, saveWith(3));
    fs.rmSync(join(steam.remote(), GREGAR));
    fs.symlinkSync(elsewhere, join(steam.remote(), GREGAR));
    saves(["restore", id, "--yes"], failing("renameSync", "1798020/.remote.", "EXDEV"));
    expect(fs.readFileSync(elsewhere)).to.eql(saveWith(100));
  });

  it("loses nothing where a restore is killed, at each of its steps", () => {
    const killer = join(temporaryFolder(), "killer.cjs");
    fs.writeFileSync(killer, KILLER);
    const [old, now] = [saveWith(100), saveWith(999)];
    let step = 0;
    for (let signal = "SIGKILL"; signal;) {
      steam = new SteamSaves().write({ [GREGAR]: old, [FALZAR]: old });
      const { id } = backUp();
      steam.write({ [GREGAR]: now, [FALZAR]: now });
      ({ signal } = saves(["restore", id, "--yes"], { NODE_OPTIONS: `-r ${killer}`, KILL_AT: ++step }));
      expect(fs.readdirSync(steam.remote()).sort(), "no draft is left for Steam").to.eql([FALZAR, GREGAR]);
      for (const name of [GREGAR, FALZAR]) {
        const whole = steam.read(name).equals(now) ? now : old;
        expect(steam.read(name), `step ${step}`).to.eql(whole);
        if (whole === old) expect(steam.backups()[1].read(name), `step ${step}`).to.eql(now);
      }
    }
    expect(step).to.be.above(7);
  }).timeout(120_000);
});
