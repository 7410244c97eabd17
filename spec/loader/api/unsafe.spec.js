import { expect } from "chai";
import { buildImage } from "../../../src/game/sample/pe-image.js";
import { luaTests } from "../../support/lua.js";
import { Workspace } from "../../support/workspace.js";

const dll = (exports, machine) => buildImage({ text: Buffer.alloc(1), exports, machine });
const files = {
  "patch.dll": dll(["luaopen_patch"]),
  "lib/deep.dll": dll(["luaopen_deep", "luaopen_lib_deep"]),
  "old.dll": dll(["chaudloader_init"]),
  "narrow.dll": dll(["luaopen_narrow"], "x86"),
  "junk.dll": "junk",
};

describe("chaudloader.unsafe", () => {
  const { prints, refuses } = luaTests({
    unsafe: true,
    files,
    setup: "local U, text = C.unsafe, C.GAME_ENV.sections.text;",
  });

  prints(
    "maps the exe at its image base",
    `print(("%x"):format(text.address), text.size, U.read_process_memory(text.address + 65, 2):to_string(), U.read_process_memory(0x140000000, 2):to_string())`,
    "140001000 256 AB MZ",
  );
  prints(
    "reads back a write across pages",
    `print(U.write_process_memory(text.address - 2, "wxyz"), U.read_process_memory(text.address - 2, 4):to_string())`,
    "4 wxyz",
  );
  prints(
    "allocates and frees",
    `local at = U.alloc_executable_memory(B("code")); U.write_process_memory(at, "C"); print(U.read_process_memory(at, 4):to_string())
    U.free_executable_memory(at); print((pcall(U.read_process_memory, at, 1)))`,
    "Code | false",
  );
  refuses("U.read_process_memory(0, 1)", "no memory is mapped for 1 bytes at 0x0");
  refuses("U.write_process_memory(0x140002fff, 'ab')", "no memory is mapped");
  refuses("U.alloc_executable_memory('')", "empty");
  refuses("U.free_executable_memory(text.address)", "did not come from alloc_executable_memory");

  refuses("require('narrow')", "narrow.dll: it is built for x86");
  refuses("require('junk')", "junk.dll: the DOS header runs past");
  refuses("require('old')", "does not export luaopen_old (it exports chaudloader_init)");
  refuses("U.init_mod_dll('patch.dll', '')", "does not export chaudloader_init");
  refuses("require('patch').start()", "patch.dll was not run");
  luaTests({ files }).refuses("require('patch')", "unsafe = true");
  luaTests().prints("is nil in a safe mod", "print(C.unsafe)", "nil");

  it("records DLLs in the plan and says that they were not run", async () => {
    const code = `require("patch.dll"); require("lib/deep"); require("lib.deep"); chaudloader.unsafe.init_mod_dll("old.dll", "x")`;
    const workspace = new Workspace().mod("m", code, { unsafe: true, files });
    expect((await workspace.run()).warnings[0]).to.include("m: patch.dll was checked but not run");
    const symbols = JSON.parse(workspace.output("plan.json")).dlls.map(({ symbol }) => symbol);
    expect(symbols).to.deep.equal(["luaopen_patch", "luaopen_deep", "luaopen_lib_deep", "chaudloader_init"]);
  });
});
