// A zip as a mod comes in: in any method, and with its names in any code page.
import type { ByteSource } from "../base/bytes.js";
import { foldName } from "../base/files/paths.js";
import { toUtf8 } from "../base/text/decode.js";
import { type Limits, type Member, type Packed, passwordError, totalSize } from "./packed.js";
import { pour } from "./seven-zip.js";
import { isFolderEntry, rawNameOf, type ZipEntry } from "./zip-directory.js";
import { hasPlainMethod, isEncrypted, streamZipEntry } from "./zip-entry.js";
import { readingsOf } from "./zip-names.js";

/** The files in which a mod may name its others. */
const NAMING_FILE = /\.(lua|toml|json|txt|csv|ini)$/i;
const MOST_NAMING_BYTES = 8 * 2 ** 20;

function packedOf(source: ByteSource, entries: readonly ZipEntry[]): Packed {
  const members = entries.map((entry) => ({ ...entry, isFolder: isFolderEntry(entry) }));
  return {
    members,
    read(isWanted, take) {
      if (!entries.every(hasPlainMethod))
        return pour("zip", source, members, (member, piece) => isWanted(member) && take(member, piece));
      for (const member of members.filter((member) => !member.isFolder && isWanted(member)))
        streamZipEntry(source, member, (piece) => take(member, piece));
    },
  };
}

/** Word by word, since a mod may put a name together, as in `"音楽" .. number`. */
function foreignWordsIn(text: string): Set<string> {
  const words = foldName(text).match(/[a-z\x80-\ufffc]+/g) ?? [];
  return new Set(words.filter((word) => /[^a-z]/.test(word)));
}

function withoutLuaEscapes(bytes: Buffer): string {
  const unescaped = bytes
    .toString("latin1")
    .replace(/\\(?:\\|(\d{1,3})|x([\da-f]{2})|u\{([\da-f]{1,5})\})/gi, (whole, ...digits: string[]) => {
      const [decimal, hex, point] = digits;
      if (point) return Buffer.from(String.fromCodePoint(parseInt(point, 16))).toString("latin1");
      return decimal || hex ? String.fromCharCode(hex ? parseInt(hex, 16) : Number(decimal)) : whole;
    });
  return Buffer.from(unescaped, "latin1").toString();
}

function wordsAskedFor(packed: Packed): Set<string> {
  const pieces = new Map<Member, Buffer[]>();
  let bytesLeft = MOST_NAMING_BYTES;
  for (const member of packed.members
    .filter(({ name }) => NAMING_FILE.test(name))
    .sort((a, b) => a.size - b.size))
    if ((bytesLeft -= member.size) >= 0) pieces.set(member, []);
  packed.read(
    (member) => pieces.has(member),
    (member, piece) => pieces.get(member)!.push(Buffer.from(piece)),
  );
  const texts = Array.from(pieces.values(), (file) => withoutLuaEscapes(toUtf8(Buffer.concat(file))));
  return foreignWordsIn(texts.join("\n"));
}

/** Where names are in doubt, they are read in the way that gives most of what the mod's own text asks for. */
export function openZip(source: ByteSource, entries: readonly ZipEntry[], limits: Limits): Packed {
  if (entries.some(isEncrypted)) throw passwordError();
  const guessed = packedOf(source, entries);
  const doubtful = entries.filter(({ isNameGuessed }) => isNameGuessed);
  // A bomb is about to be refused, and is not to be read first.
  if (doubtful.length === 0 || totalSize(entries) > limits.bytes) return guessed;
  const asked = wordsAskedFor(guessed);
  let best = { names: [] as string[], score: -1 };
  for (const names of readingsOf(doubtful.map(rawNameOf))) {
    const found = [...foreignWordsIn(names.join("/"))].filter((word) => asked.has(word));
    const score = found.join("").length;
    if (score > best.score) best = { names, score };
  }
  const settled = new Map(doubtful.map((entry, index) => [entry, { ...entry, name: best.names[index]! }]));
  return packedOf(
    source,
    entries.map((entry) => settled.get(entry) ?? entry),
  );
}
