import { sameBytes } from "../../base/bytes.js";
import { tryFormat } from "../../base/errors.js";
import { aroundDifference } from "../../base/text/phrases.js";
import { unpackMsg } from "../../formats/msg.js";
import type { TextGame } from "../../formats/tpl/index.js";
import { entryAsLine } from "../../loader/mods/text-lines.js";

/** The first script in which an output differs from its source, around the difference. */
export function describeDifference(game: TextGame, output: Uint8Array, compiled: Uint8Array): string {
  const [was, now] = [output, compiled].map((bytes) => tryFormat(() => unpackMsg(bytes)));
  if (!was || !now) return "";
  const entryOf = (entries: Uint8Array[], index: number): Uint8Array => entries[index] ?? new Uint8Array();
  const index = (was.length > now.length ? was : now).findIndex(
    (_, at) => !sameBytes(entryOf(was, at), entryOf(now, at)),
  );
  if (index < 0) return "";
  const lineOf = (entries: Uint8Array[]): string => entryAsLine(game, entryOf(entries, index));
  const [old, fresh] = aroundDifference([was, now].map(lineOf));
  return `: its script ${index} is { ${old} }, and the source has { ${fresh} }`;
}
