import { expect } from "chai";
import { checkMod } from "../../../src/index.js";
import { chumodImage, duskFile, duskImage, image } from "../../support/native-images.js";
import { statuses, Workspace } from "../../support/workspace.js";

const luaDll = (imports, name = "patch") => image({ exports: [`luaopen_${name}`], imports });
const aboutImports = ({ warnings }) => warnings.filter((warning) => warning.includes("it imports"));

/** What `run` warns of, which `check` must say too. */
async function warningsOf(workspace, mod = "m") {
  const report = await workspace.run();
  expect(statuses(report)[mod]).to.equal("ok");
  const warnings = aboutImports(report).map((warning) => warning.replace(/^m: /, ""));
  const checked = checkMod(workspace.path("mods", mod));
  expect([checked.ok, aboutImports(checked)]).to.deep.equal([true, warnings]);
  return warnings;
}

const withDlls = (files, init = "require('patch')") =>
  new Workspace().mod("m", init, { unsafe: true, files });

describe("a DLL's imports", () => {
  it("are found in Windows, the Visual C++ runtime and the loader", async () => {
    const imports = `KERNEL32.dll USER32 ntdll.dll bcryptprimitives.dll WINSPOOL.DRV api-ms-win-crt-heap-l1-1-0.dll msvcrt.dll
      VCRUNTIME140.dll VCRUNTIME140_1.dll MSVCP140.dll XINPUT1_4.dll D3DCOMPILER_47.dll lua54.dll MMBN_LC2.exe`;
    expect(await warningsOf(withDlls({ "patch.dll": luaDll(imports.split(/\s+/)) }))).to.deep.equal([]);
  });

  it("are found beside it and beside the exe, in any letter case and in a cycle", async () => {
    const workspace = withDlls(
      {
        "bin/patch.dll": luaDll(["NEAR.dll"]),
        "bin/near.DLL": image({ imports: ["shared.dll", "patch.dll"] }),
      },
      "require('bin/patch')",
    ).write({ "Shared.dll": image({ imports: ["near.dll"] }) });
    expect(await warningsOf(workspace)).to.deep.equal([]);
  });

  it("are found among the DLLs that the mod has loaded", async () => {
    const files = { "lib/core.dll": luaDll([], "core"), "patch.dll": luaDll(["core.dll"]) };
    expect(await warningsOf(withDlls(files, "require('lib/core') require('patch')"))).to.deep.equal([]);
  });

  for (const [name, advice] of [
    ["helper.dll", "put it beside the DLL"],
    ["VCRUNTIME140D.dll", "use a release build"],
    ["VCRUNTIME140_1D.dll", "use a release build"],
    ["MSVCP140D.dll", "use a release build"],
    ["ucrtbased.dll", "use a release build"],
    ["libstdc++-6.dll", "link with -static"],
    ["libgcc_s_seh-1.dll", "link with -static"],
    ["libwinpthread-1.dll", "link with -static"],
    ["lua5.4.dll", "against lua54.dll"],
  ]) {
    it(`draw a warning for ${name}`, async () => {
      const files = { "patch.dll": luaDll(["KERNEL32.dll", name]), [`elsewhere/${name}`]: image() };
      const warnings = await warningsOf(withDlls(files, "require('patch') require('patch.dll')"));
      expect(warnings).to.have.length(1);
      expect(warnings[0])
        .to.match(/^patch.dll /)
        .and.include(`it imports ${name}`)
        .and.include(advice);
    });
  }

  for (const [what, helper, warning] of [
    ["lacks an import itself", image({ imports: ["far.dll"] }), "imports far.dll (through helper.dll)"],
    ["is for another machine", image({ machine: "x86" }), "helper.dll, which is built for x86"],
    ["is damaged", "junk", "helper.dll, which cannot be read"],
  ]) {
    it(`draw a warning where one ${what}`, async () => {
      const workspace = withDlls({ "patch.dll": luaDll(["helper.dll"]), "helper.dll": helper });
      expect((await warningsOf(workspace)).join()).to.include(warning);
    });
  }

  it("draw a warning in a native mod, until the DLL is put beside the game", async () => {
    const workspace = new Workspace().write({ "mods/a.dll": chumodImage({ imports: ["helper.dll"] }) });
    expect((await warningsOf(workspace, "a.dll")).join()).to.include("a.dll may not load in the game");
    expect(await warningsOf(workspace.write({ "helper.dll": image() }), "a.dll")).to.deep.equal([]);
  });

  it("are looked for inside a Dusk package", async () => {
    const files = { "mod.dll": duskImage({ imports: ["near.dll", "far.dll"] }), "near.dll": image() };
    const warnings = await warningsOf(new Workspace().write({ "mods/b.dusk": duskFile(files) }), "b.dusk");
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include("it imports far.dll");
  });
});
