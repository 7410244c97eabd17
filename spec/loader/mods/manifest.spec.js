import { expect } from "chai";
import { meetsCargoRequirement } from "../../../src/loader/mods/cargo-requirement.js";
import { MANIFEST, Workspace } from "../../support/workspace.js";

const runManifest = (manifest) =>
  new Workspace().write({ "mods/m/info.toml": manifest, "mods/m/init.lua": "" }).run();

describe("manifests", () => {
  for (const [manifest, status, message] of [
    ['version = "1.0.0"', "failed", "info.toml: title is missing"],
    ['title = "x"\nversion = "soon"', "failed", "version must be"],
    ['title = "x"\nversion = “1”', "failed", /info\.toml:2: .*curly quotes/],
    [`${MANIFEST}unsafe = "true"`, "failed", "unsafe must be true or false"],
    [`${MANIFEST}authors = [1]`, "failed", "authors must be a list"],
    [`${MANIFEST}requires_game = ["Vol3"]`, "failed", "Vol3"],
    [`${MANIFEST}requires_exe_crc32 = ["1"]`, "failed", "32-bit numbers"],
    [`${MANIFEST}requires_loader_version = "1 || 2"`, "failed", "requires_loader_version must be"],
    [`${MANIFEST}#${"x".repeat(2 ** 20)}`, "failed", "the limit is 1 MiB"],
    [`${MANIFEST}requires_game = ["Vol1"]`, "skipped", "it is for Vol1"],
    [`${MANIFEST}requires_exe_crc32 = [0xABC]`, "skipped", "0x00000ABC"],
    [`${MANIFEST}requires_loader_version = "0.11.0"`, "skipped", "chaudloader 0.15.0"],
  ]) {
    it(`${status === "failed" ? "refuse" : "skip"} ${JSON.stringify(manifest.replace(MANIFEST, "").slice(0, 40))}`, async () => {
      const [mod] = (await runManifest(manifest)).mods;
      expect(mod.status).to.equal(status);
      expect(mod.error)[typeof message === "string" ? "include" : "match"](message);
    });
  }

  it("load with met requirements, unknown keys and a short version", async () => {
    const crc = (await runManifest(MANIFEST)).game.exe_crc32;
    const report = await runManifest(
      `title = "x"\nversion = "1.0"\nrequires_game = "vol2"\nrequires_exe_crc32 = [1, ${crc}]\nother = 1`,
    );
    expect(report.mods[0].status).to.equal("ok");
    expect(report.warnings).to.have.length(1);
    expect(report.warnings[0]).to.include('m: info.toml: version "1.0" is not semver');
  });

  it("match loader versions by Cargo's rules", () => {
    const meets = (requirement) => meetsCargoRequirement("0.15.0", requirement);
    for (const yes of [
      "0.15",
      "0.15.0",
      "0",
      "*",
      "0.*",
      ">= 0.8.1",
      ">=0.11, <0.16",
      "~0.15",
      "=0.15.0",
      "<=0.15",
      ">=0.15.0-rc.1",
    ])
      expect(meets(yes), yes).to.equal(true);
    for (const no of ["0.11.0", "^0.14", "0.15.1", ">0.15", "0.14.*", ">=0.11, <0.15", "1"])
      expect(meets(no), no).to.equal(false);
    for (const invalid of ["", ">=0.1 <1", "v0.15", "0.1 - 0.2"])
      expect(meets(invalid), invalid).to.equal(undefined);
  });
});
