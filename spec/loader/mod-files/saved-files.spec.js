import { readFileSync, rmSync } from "node:fs";
import { expect } from "chai";
import { zipFiles } from "../../../src/game/sample/game-files.js";
import { MANIFEST, temporaryFolder, Workspace } from "../../support/workspace.js";

const PRELUDE = `local here = chaudloader.MOD_ENV.path .. "/"
  local function read(name) local file = io.open(here .. name) return file and file:read("a") end
  local function append(name) assert(io.open(here .. name, "a")):write("x"):close() print(read(name)) end `;

const zipOf = (code, files = {}) => zipFiles({ "info.toml": MANIFEST, "init.lua": PRELUDE + code, ...files });

async function logOf(workspace, options) {
  const [{ error, log }] = (await workspace.run(options)).mods;
  expect(error).to.equal(null);
  return log.join(" ").replaceAll("\t", " ");
}

describe("what a zipped mod writes", () => {
  const shared = process.env.JACKIN_CACHE_DIR;
  afterEach(() => (process.env.JACKIN_CACHE_DIR = shared));

  it("lasts across runs, updates and a new cache, until the player deletes it", async () => {
    const workspace = new Workspace().write({ "mods/z.zip": zipOf("append('save')") });
    expect([await logOf(workspace), await logOf(workspace, { cache: false })]).to.deep.equal(["x", "xx"]);
    workspace.write({ "mods/z.zip": zipOf("append('SAVE') -- an update") });
    process.env.JACKIN_CACHE_DIR = temporaryFolder();
    expect(await logOf(workspace)).to.equal("xxx");
    expect(readFileSync(workspace.path("mods/config/z.saved/save"), "utf8")).to.equal("xxx");
    rmSync(workspace.path("mods/config/z.saved"), { recursive: true });
    expect(await logOf(workspace)).to.equal("x");
  });

  it("starts from the file that the zip ships, and is seen by every call", async () => {
    const code = `append("data/Save") append("DATA/new")
      print(chaudloader.modfiles.read_file("data/save"):to_string(), table.concat(chaudloader.modfiles.list_directory("data"), ","))`;
    const workspace = new Workspace().write({
      "mods/z.zip": zipOf(code, { "data/save": "0", "data/other": "" }),
    });
    expect(await logOf(workspace)).to.equal("0x x 0x new,other,save");
    expect(await logOf(workspace)).to.equal("0xx xx 0xx new,other,save");
  });

  it("can be renamed and removed, as shipped files can", async () => {
    const code = `append("tmp") assert(os.rename(here .. "tmp", here .. "a")) assert(os.rename(here .. "b", here .. "c"))
      assert(os.remove(here .. "d"))
      print(read("a"), read("b"), read("c"), read("d"), read("tmp"), (io.open(here .. "none/x", "w")))`;
    const workspace = new Workspace().write({ "mods/z.zip": zipOf(code, { a: "A", b: "B", d: "D" }) });
    expect(await logOf(workspace)).to.equal("x x nil B nil nil nil");
  });

  it("is among what the cache watches", async () => {
    const workspace = new Workspace().write({ "mods/z.zip": zipOf("print(read('save'))") });
    expect(await logOf(workspace)).to.equal("nil");
    for (const text of ["1", "2"])
      expect(await logOf(workspace.write({ "mods/config/z.saved/save": text }))).to.equal(text);
  });

  it("goes to the user's own folder where mods/config cannot take it", async () => {
    const workspace = new Workspace().write({
      "mods/z.zip": zipOf("append('save')"),
      "mods/config": "a file",
    });
    expect([await logOf(workspace), await logOf(workspace)]).to.deep.equal(["x", "xx"]);
  });

  it("is never its manifest", async () => {
    const workspace = new Workspace().write({
      "mods/z.zip": zipOf("print(io.open(here .. 'info.toml', 'a'))"),
    });
    expect(await logOf(workspace)).to.include("may not change its manifest");
  });
});
