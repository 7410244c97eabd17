// Changed lines of the game's text: as TPL where plugins can read them, and otherwise as they are stored.
import { asBuffer, sameBytes } from "../../../base/bytes.js";
import { tryFormat } from "../../../base/errors.js";
import { hex } from "../../../base/text/phrases.js";
import { unpackMpak } from "../../../formats/mpak.js";
import { unpackMsg } from "../../../formats/msg.js";
import type { TextGame } from "../../../formats/tpl/index.js";
import { entryAsLine } from "../../../loader/mods/text-lines.js";
import type { TargetOf } from "../../../loader/plan/target.js";
import { nameOf } from "../../../loader/plan/target-text.js";
import { hexOf } from "./bytes.js";
import type { Differ, Difference, Turn } from "./differ.js";

const NO_BYTES = new Uint8Array();
/** A msg's offsets have 16 bits. */
const LONGEST_SCRIPT = 2 ** 16;
const ENDINGS = [".map", ".mpak"];

type Values = Pick<Difference, "old" | "new" | "encoding">;

const isAscii = (bytes: Uint8Array): boolean => bytes.every((byte) => byte >= 0x20 && byte < 0x7f);

function valuesOf(was: Uint8Array, now: Uint8Array, game?: TextGame): Values {
  const spelled = (
    encoding: Difference["encoding"],
    spell: (bytes: Uint8Array) => string | null,
  ): Values => ({
    old: was.length > 0 ? spell(was) : null,
    new: now.length > 0 ? spell(now) : null,
    encoding,
  });
  if (game) return spelled("tpl", (bytes) => entryAsLine(game, bytes));
  return isAscii(was) && isAscii(now)
    ? spelled("ascii", (bytes) => String(asBuffer(bytes)))
    : spelled("hex", (bytes) => hexOf(bytes, LONGEST_SCRIPT));
}

function linesOf(text: TargetOf<"text">, turn: Turn): Difference[] {
  const { archive, mpak } = text;
  const [before, after] = (["before", "after"] as const).map((when) =>
    tryFormat(() => unpackMpak(turn[when](archive, `${mpak}.map`), turn[when](archive, `${mpak}.mpak`))),
  );
  if (!before || !after) return [];
  for (const ending of ENDINGS) turn.explain(archive, mpak + ending);
  const game = turn.textGameOf(mpak);
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((address) => {
    const [was = NO_BYTES, now = NO_BYTES] = [before.get(address), after.get(address)];
    if (sameBytes(was, now)) return [];
    const about = { kind: "text", target: nameOf(text), address };
    const [old, updated] = [was, now].map((script) =>
      script.length === 0 ? [] : tryFormat(() => unpackMsg(script)),
    );
    if (!old || !updated) return { ...about, place: hex(address, 8), ...valuesOf(was, now) };
    return Array.from({ length: Math.max(old.length, updated.length) }).flatMap((_, index) => {
      const [from = NO_BYTES, to = NO_BYTES] = [old[index], updated[index]];
      if (sameBytes(from, to)) return [];
      const entry = index + 1;
      return { ...about, place: `${hex(address, 8)} entry ${entry}`, ...valuesOf(from, to, game), entry };
    });
  });
}

export const textLines: Differ = (turn) =>
  turn.effects.flatMap((effect) => (effect.kind === "text" ? linesOf(effect, turn) : []));
