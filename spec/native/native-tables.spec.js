import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { configured, dusk, gameWith } from "../support/native-fixtures.js";
import { focusWindow, keyboard } from "../support/screen.js";
import { toWindowsPath } from "../support/wine.js";
import { until } from "../support/wine-game.js";

const INI = "; Mine\r\n[config]\r\nlives = 3\r\nspeed=1.5\r\nhard=false\r\nname=MegaMan\r\n";
const VIDEO = '[video]\nrate = 120\nscale = 1.25\nsmooth = true\nname = "Crisp"\n';
const [FROM_INI, FROM_TOML] = ["3 1.5 0 MegaMan 7", "1 0 120 1.25 1 Crisp 5"];

/** What a mod logged as `<what> = <results>`. */
const resultsOf = (game, mod) => Object.fromEntries(game.printed(mod).map((line) => line.split(" = ")));

/** How many errors each entry logged under the mod's name. */
function errorCounts(game, mod) {
  const counts = {};
  for (const line of game.printed(mod)) {
    const entry = /^error: (\w+): ./.exec(line)?.[1];
    if (entry) counts[entry] = (counts[entry] ?? 0) + 1;
  }
  return counts;
}

describe("the ChuMod table", () => {
  let game, launch, results;

  before(async () => {
    const configOnly = configured("chumod-calls", { configOnly: 1 });
    game = gameWith({
      "calls.dll": configured("chumod-calls"),
      "config/calls.ini": INI,
      "config/calls.toml": VIDEO,
      "manifest/calls.toml": "[mod]\n",
      "legacy.dll": configOnly,
      "config/legacy.ini": "[video]\nrate=30\nscale=2\nsmooth=1\nname=Old\n",
      "unset.dll": configOnly,
    });
    launch = await game.play(["start", "hit-points", ["call-mod", "calls.dll", "use_config_later", "-"]]);
    results = resultsOf(game, "calls.dll");
  });

  it("describes the loader and the game", () => {
    expect(results).to.include({ info: `3 3.0.0 MMBN_LC2.exe [] ${34 * 8}`, sections: "1 1 1 0 1" });
  });

  it("formats only what goes to log, and keeps a log for each mod", () => {
    const lines = ["log = 1 two 3.00 4 5", "plain %s %n", "warning: a warning", "error: an error"];
    const ownLog = readFileSync(game.path("mods/log/calls.log"), "utf8");
    expect(game.printed("calls.dll")).to.include.members(lines);
    expect(ownLog.split(/\r?\n/)).to.include.members(lines);
    expect(ownLog).not.to.include("legacy");
  });

  it("gives each mod its own paths", () => {
    const path = (name) => toWindowsPath(game.path("mods", name));
    expect(results).to.include({ log_path: path("log/calls.log"), manifest: path("manifest/calls.toml") });
    expect(resultsOf(game, "legacy.dll")).to.include({ log_path: path("log/legacy.log"), manifest: "none" });
  });

  it("scans, reads and patches the game's code", () => {
    expect(results).to.include({ aob_scan: "100 0 0", mem_read: "0 100" });
    expect(results).to.include({ mem_write: "0 250", mem_fill: "0 257" });
    expect(launch.one("hit-points").value).to.equal(257);
  });

  it("finds a class's primary vtable by its plain or its decorated name", () => {
    expect(results.rtti_find_vtable).to.equal("1 1 1");
  });

  it("creates, enables, disables and removes a hook", () => {
    expect(results).to.include({ hook_create: "0 5", hook_enable: "0 15", "second hook_create": "-1 15" });
    expect(results).to.include({ hook_disable: "0 5", hook_remove: "0 0 5" });
  });

  it("keeps services, and delivers a message to its topic alone", () => {
    expect(results).to.include({ services: "0 1 1", topics: "0 0 0" });
    const messages = game.printed("calls.dll").filter((line) => line.startsWith("message"));
    expect(messages).to.deep.equal(["message = news hello"]);
  });

  for (const when of ["in init", "after init", "on a thread"]) {
    it(`reads the mod's own INI and TOML ${when}`, () => {
      expect(results).to.include({ [`ini ${when}`]: FROM_INI, [`toml ${when}`]: FROM_TOML });
    });
  }

  it("writes the INI, and keeps its comments", () => {
    expect(results).to.include({ setters: "0 0 0 0", "ini after setting": "-9 0.25 1 Roll 4" });
    expect(readFileSync(game.path("mods/config/calls.ini"), "utf8"))
      .to.include("; Mine")
      .and.match(/name ?= ?Roll/);
  });

  it("falls back from TOML to the INI, and from there to the defaults", () => {
    expect(resultsOf(game, "legacy.dll")["toml in init"]).to.equal("1 0 30 2 1 Old 3");
    expect(resultsOf(game, "unset.dll")).to.include({
      "ini in init": "-1 -1 0 nobody 6",
      "toml in init": "0 0 -1 -1 0 nobody 6",
    });
  });

  it("cuts text to fit a short buffer, and writes nothing past it", () => {
    expect(results).to.include({ "short buffers": "Meg 3 ###, Cri 3 ###", "bad buffers": "0 1 0 0" });
  });

  it("gives the default for a null key or a value of another type", () => {
    expect(results).to.include({ "null keys": "7 1 1 7 1 1 0", "wrong types": "7 7" });
  });

  const REFUSALS = {
    aob_scan: "0 0 0 0 0",
    mem_read: "-1 -1 -1 -1",
    mem_write: "-1 -1 -1",
    mem_fill: "-1 -1",
    rtti_find_vtable: "1 1",
    hook_create: "-1 -1 -1 -1 -1",
    hook_enable: "-1 -1",
    hook_disable: "-1 -1",
    hook_remove: "-1 -1",
    register_service: "-1 -1",
    get_service: "1 1",
    subscribe: "-1 -1",
    publish: "-1 -1",
    reload_mod: "-1 -1",
  };
  for (const [entry, refusals] of Object.entries(REFUSALS)) {
    it(`refuses bad arguments to ${entry}, and logs why`, () => {
      expect(results[`bad ${entry}`]).to.equal(refusals);
      expect(errorCounts(game, "calls.dll")).to.have.property(entry);
    });
  }

  it("refuses null and unmapped text in logs and setters", () => {
    expect(errorCounts(game, "calls.dll")).to.include({ log: 1, log_info: 1, log_warn: 1, log_error: 1 });
    expect(results["bad setters"]).to.equal("-1 -1 -1 -1");
  });
});

describe("the Dusk table", () => {
  let game, launch, results;

  before(async () => {
    const files = { "res/deep/note.txt": "a note", "res/empty.txt": "" };
    game = gameWith({ "calls.dusk": dusk({ callsAll: 1, draws: 1 }, files) });
    launch = game.start(["frames"]);
    await until(() => launch.all("frame").length > 5, "the stand-in presents frames");
    results = resultsOf(game, "calls.dusk");
  });

  after(() => {
    game.write({ quit: "" });
    return launch.finished();
  });

  it("gives the version, and the folder of the unpacked package", () => {
    expect(results.api_version).to.equal("1");
    expect(existsSync(join(results.mod_dir.slice("Z:".length).replaceAll("\\", "/"), "mod.json"))).to.equal(
      true,
    );
  });

  it("formats logs at three levels", () => {
    const lines = ["log = 1 two 3.00 4 5", "warning: warning 1", "error: error 2"];
    expect(game.printed("calls.dusk")).to.include.members(lines);
  });

  it("loads resources", () => {
    expect(results).to.include({ "nested resource": "6 a note", "empty resource": "0 " });
  });

  it("loads nothing that is missing or outside res/", () => {
    const leaving = ["parent", "parent by backslash", "absolute path"];
    for (const what of [...leaving, "missing resource", "null path", "unmapped path"])
      expect(results[what], what).to.equal("0 null");
    expect(game.printed("calls.dusk").filter((line) => line.endsWith("leaves res/"))).to.have.length(3);
  });

  it("logs each bad argument under the mod's name", () => {
    expect(results).to.include({ "unhooked dispatch": "0", "null service": "0" });
    expect(errorCounts(game, "calls.dusk")).to.deep.equal({
      log: 1,
      load_resource: 6,
      free_resource: 1,
      register_tab_content: 1,
      register_menu_item: 1,
      hook_install: 4,
      hook_pre: 1,
      hook_post: 1,
      hook_replace: 1,
      service_publish: 1,
      service_get: 1,
    });
  });

  it("draws the mod's tab and its menu item once they are in view", async () => {
    focusWindow("^MegaMan");
    keyboard.press("F1");
    await game.logs("the overlay is open");
    expect(game.log).not.to.include("drew the");
    for (const key of ["F6", "F6", "F7"]) {
      keyboard.press(key);
      const count = launch.all("frame").length + 5;
      await until(() => launch.all("frame").length >= count, "the key has arrived");
    }
    await game.logs("[calls.dusk] drew the tab with a context");
    await game.logs("[calls.dusk] drew the menu with a context");
  });
});
