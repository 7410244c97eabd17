import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { Inputs } from "../../../../src/base/files/inputs.js";
import { readCompilerOutput } from "../../../../src/modder/build/scripts/compiler-messages.js";
import { modFlagsOf } from "../../../../src/modder/build/scripts/mod-flags.js";
import { openProject } from "../../../../src/modder/build/scripts/project.js";
import { Build } from "../../../../src/modder/build/step.js";
import { checkMod } from "../../../../src/index.js";
import { writeFiles } from "../../../../src/game/sample/game-files.js";
import { scriptMod, ticking } from "../../../support/script-mods.js";
import { MANIFEST, temporaryFolder } from "../../../support/workspace.js";

function read(root) {
  const build = new Build({ name: "m", root }, {}, new Inputs());
  const { project } = openProject(build) ?? {};
  if (!project) return undefined;
  const { standard, compile, link } = modFlagsOf(build, project);
  const short = (flags) => flags.map((flag) => (flag.text ?? flag).replace(root, "~"));
  return {
    ...{ scriptsDir: project.scriptsDir, outDir: project.outDir, standard, compile: short(compile) },
    ...{ linux: short(link.other), win: short(link.windows), errors: build.report.errors },
  };
}

const FOLDERS = { "a/x.h": "", "b, c/x.h": "", "-d/x.h": "", "lib/libz.a": "" };

describe("scripts.modu", () => {
  it("takes every key, repeated or with commas, however the file is saved", () => {
    const text = `# A comment
scriptsDir = Code\\Mine
OUTDIR="out put"
cppStandard=C++17  # Another
includeDir=a,-d,../gone
includeDir=b, c
define=ONE,TWO=2
define=LIST=1,2
define=TEXT="a, b # c"
linux.linkLib=dl,pthread,-Wl,-z,now
linux.linkLib=lib/libz.a
linux.linkLib=@list
win.linkLib=User32.lib
win.linkLib=Advapi32, -Llib
`;
    const crlf = text.replaceAll("\n", "\r\n");
    const utf16 = Buffer.from(`\uFEFF${crlf}`, "utf16le");
    for (const saved of [text, `\uFEFF${crlf}`, utf16, Buffer.from(utf16).swap16()]) {
      expect(read(scriptMod({ "scripts.modu": saved, ...FOLDERS }))).to.deep.equal({
        ...{ scriptsDir: "Code/Mine", outDir: "out put", standard: "c++17", errors: [] },
        compile: [
          "-DONE",
          "-DTWO=2",
          "-DLIST=1,2",
          '-DTEXT="a, b # c"',
          "-I",
          "~/a",
          "-I",
          "~/-d",
          "-I",
          "~/b, c",
        ],
        linux: ["-ldl", "-lpthread", "-Wl,-z,now", "~/lib/libz.a", "-l@list"],
        win: ["-luser32", "-ladvapi32", "-L~/lib"],
      });
    }
  });

  it("gives each mistake its line, and a misspelt key the nearest", () => {
    const text = "scriptDir=x\n\noutDir=../out\njust words\ncppStandard=c++11\ndefine=1x\nwindows.linkLib=a";
    const { problems } = checkMod(scriptMod({ "scripts.modu": text }));
    expect(problems.map((problem) => problem.split(/[;,]/)[0])).to.have.members([
      'scripts.modu:1: unknown key "scriptDir" (did you mean "scriptsDir"?)',
      "scripts.modu:3: outDir must be a folder inside the mod",
      "scripts.modu:4: this is no setting",
      "scripts.modu:5: cppStandard must be c++17",
      "scripts.modu:6: define must be NAME or NAME=value",
      'scripts.modu:7: unknown key "windows.linkLib"',
    ]);
  });

  it("is written for a mod that has scripts, and for no other", () => {
    const modOf = (files) => {
      const root = temporaryFolder();
      writeFiles(root, { "info.toml": MANIFEST, "init.lua": "", ...files });
      return root;
    };
    const root = modOf({ "Scripts/A.cpp": ticking("") });
    expect(read(root)).to.deep.include({ scriptsDir: "Scripts", errors: [] });
    expect(readFileSync(join(root, "scripts.modu"), "utf8")).to.include("\nscriptsDir=Scripts\n");
    expect(read(modOf({ "Assets/Scripts/A.moducpp": "" }))).to.include({ scriptsDir: "Assets/Scripts" });
    expect(read(modOf({ "scripts/dll.cpp": '#include "lua.h"' }))).to.equal(undefined);
  });
});

describe("a compiler's output", () => {
  it("is read from Clang, lld and Windows paths too", () => {
    const output = String.raw`In file included from C:\m\A.cpp:2:
C:\m\x.h:4:9: error: use of undeclared identifier 'y'
C:\m\A.cpp:7:3: note: in instantiation of function template specialization 'f<int>' requested here
ld.lld: error: undefined symbol: g()
C:/Program Files/bin/ld.exe: cannot find -lnope: No such file or directory
clang++: error: linker command failed with exit code 1 (use -v to see invocation)`;
    expect(
      readCompilerOutput(output).map(({ text, places }) => [text, ...places.map(({ line }) => line)]),
    ).to.deep.equal([
      ["use of undeclared identifier 'y'", 4, 2, 7],
      ["undefined reference to 'g()'"],
      ["cannot find -lnope: No such file or directory"],
    ]);
  });

  it("tells a linker or a driver from a source whose name holds one's", () => {
    const texts = (names, text) =>
      readCompilerOutput(names.map((name) => `${name}: ${text}`).join("\n")).map((one) => one.text);
    const sources = ["Scripts/Shield.cpp", "sdk/modu/fields.h", "old-ld.cpp", "c++.moducpp"];
    expect(texts(sources, "In function 'void f()':")).to.deep.equal([]);
    const programs = ["/usr/bin/x86_64-w64-mingw32-ld", "ld.bfd", "x86_64-w64-mingw32-g++-posix", "g++.exe"];
    programs.push("clang++-14", "c++", "cc1plus", "lld", "ld64.lld");
    expect(texts(programs, "no such flag")).to.deep.equal(programs.map(() => "no such flag"));
  });
});
