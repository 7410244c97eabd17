// The sentences that the sources mark for translation.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesBelow } from "../../src/base/files/folders.js";
import { packageRoot } from "../../src/base/package.js";

const DEFINITIONS = /base\/(text\/)?language\.\w+$/;
const LITERAL = String.raw`(?:\s*"(?:[^"\\\n]|\\.)*"|\s*'(?:[^'\\\n]|\\.)*')+`;
const CALL = /(?<![\w.])(?:tr|tr_label|(trCount|tr_count))\(/g;
const SENTENCE = new RegExp(String.raw`^(${LITERAL})\s*[,)]`);
const PLURAL = new RegExp(String.raw`^[^"';{]*,${LITERAL},(${LITERAL})\s*[,)]`);

/** C++ joins literals that stand side by side. */
const unquoted = (literals) =>
  Array.from(literals.matchAll(/(["'])((?:\\.|(?!\1).)*)\1/g), ([, , text]) => text)
    .join("")
    .replace(/\\(.)/g, (_, letter) => (letter === "n" ? "\n" : letter));

/** Each as `{ file, english }`. `english` is absent where it is no literal. */
export function markedText() {
  return ["src", "native/injector"].flatMap((folder) =>
    filesBelow(join(packageRoot, folder))
      .filter((file) => /\.(ts|[ch]pp)$/.test(file) && !file.startsWith("test/"))
      .flatMap((file) => {
        const source = readFileSync(join(packageRoot, folder, file), "utf8");
        return Array.from(source.matchAll(CALL), (call) => {
          const rest = source.slice(call.index + call[0].length);
          const [, literals] = (call[1] ? PLURAL : SENTENCE).exec(rest) ?? [];
          return { file, english: literals && unquoted(literals) };
        }).filter(({ english }) => english !== undefined || !DEFINITIONS.test(file));
      }),
  );
}
