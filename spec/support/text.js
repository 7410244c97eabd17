import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unpackMsg } from "../../src/formats/msg.js";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { samplePlugins } from "../../src/game/sample/sample-text.js";
import { MANIFEST, MESSAGES, temporaryFolder } from "./workspace.js";

export const block = (from = "tpl", to = "msg", game = "sample") =>
  `[[build.text]]\ngame = "${game}"\nfrom = "${from}"\nto = "${to}"\n`;
export const manifestWith = (blocks = block(), plugins = "../plugins") =>
  `${MANIFEST}[build]\ntextpet_plugins = "${plugins}"\n${blocks}`;
export const source = (id, text) => `@archive ${id}\n@size 2\nscript 1 sample {\n\t"${text}"\n\tend\n}\n`;
export const MERGE = `chaudloader.util.edit_mpak(chaudloader.exedat.open("exe6.dat"), "${MESSAGES}", function(mpak)
  chaudloader.util.merge_msgs_from_mod_directory(mpak, "msg")
end)`;

/** Lower-case letters and `end` in the sample game, worked out without the compiler. */
export const encoded = (text) => Buffer.from([...Buffer.from(text).map((letter) => letter - 0x61 + 0x81), 1]);
export const lineIn = (...path) => Buffer.from(unpackMsg(readFileSync(join(...path)))[1]);

/** A mod with two sources, and the sample plugins beside its folder. */
export function textMod(files = {}, folder = join(temporaryFolder(), "m")) {
  writeFiles(folder, {
    "info.toml": manifestWith(),
    "init.lua": MERGE,
    "tpl/a.tpl": source("700200", "one"),
    "tpl/b.tpl": source("700300", "two"),
    ...samplePlugins("../plugins"),
    ...files,
  });
  return folder;
}
