import * as fs from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { protectSaves, watchAfterFailure } from "../../../src/player/saves/watch.js";
import { FALZAR, GREGAR, SteamSaves, saveWith } from "../../support/steam-saves.js";
import { temporaryFolder } from "../../support/workspace.js";

const NONE = { digest: "none", titles: [] };
const MODDED = { digest: "modded", titles: ["A mod 1.0"] };

describe("the backup before a launch", () => {
  let steam, earlier;
  beforeEach(() => {
    steam = new SteamSaves().write({ [GREGAR]: saveWith(1), [FALZAR]: saveWith(1) });
    const env = { ...steam.env, HOME: temporaryFolder(), XDG_DATA_HOME: "" };
    earlier = Object.keys(env).map((name) => [name, process.env[name]]);
    Object.assign(process.env, env);
  });
  afterEach(() => {
    for (const [name, value] of earlier)
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
  });

  const launch = (played, last) => protectSaves({ volume: "Vol2" }, played, last);
  const spoil = (name) => fs.truncateSync(join(steam.remote(), name), 17 * 2 ** 20);

  it("copies a save that it could not read at the next launch of that day", () => {
    const first = launch(NONE);
    spoil(FALZAR);
    const second = launch(NONE, first.watch);
    expect(second.unread.join()).to.include(FALZAR);
    steam.write({ [FALZAR]: saveWith(2) });
    expect(launch(NONE, second.watch).backup.reason).to.equal("daily");
  });

  it("does not call saves unmodded that met mods after a failed backup", () => {
    const failed = watchAfterFailure(MODDED, launch(NONE).watch);
    steam.write({ [GREGAR]: saveWith(2) });
    expect(launch(NONE, failed).backup.mods).to.eql(MODDED.titles);
  });

  it("goes ahead where an interrupted restore cannot be finished", () => {
    const { backup, watch } = launch(NONE);
    fs.writeFileSync(join(steam.state, "saves/restoring-vol2.json"), JSON.stringify({ id: backup.id }));
    spoil(FALZAR);
    steam.write({ [GREGAR]: saveWith(2) });
    expect(launch(MODDED, watch).lateRestore.failure).to.include(FALZAR);
    expect(steam.backups()[1].read()).to.eql(saveWith(2));
    expect(steam.read(FALZAR).length).to.equal(17 * 2 ** 20);
  });
});
