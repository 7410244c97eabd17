// The wems that a pack or a bank holds. Only tables are read, and a wem's own bytes when they are asked for.
import { type ByteSource, sliceSource } from "../../base/bytes.js";
import { FormatError, tryFormat } from "../../base/errors.js";
import { LANGUAGES, languageName, readPckBanks, readPckLanguages, readPckSounds } from "../pck.js";
import { type Bank, BANK_VERSION, readBank, wwiseId } from "./bank.js";
import { readWem, type WemCodec } from "./wem-header.js";

export interface HeldSound {
  id: number;
  /** As `replace_wem` numbers it. */
  language: number;
  languageName: string;
  /** Empty where a bank only names the sound. */
  source: ByteSource;
  /** The id of the bank that it lies in or is named by. Absent for one that a pack streams. */
  bank?: number;
  /** True where its bank has it streamed from a pack, and so may hold only its start. */
  isStreamed?: boolean;
  /** What its bank takes it for. */
  namedCodec?: WemCodec;
}

const HEAD_SIZE = 512;
const LARGEST_TABLE = 64 * 2 ** 20;

/** A wem's header is parsed in many small reads, and each would open the file again. */
export function withHeadKept(source: ByteSource): ByteSource {
  let head: Buffer | undefined;
  return {
    size: source.size,
    read(offset, length, reusable) {
      if (offset + length > HEAD_SIZE) return source.read(offset, length, reusable);
      head ??= source.read(0, Math.min(HEAD_SIZE, source.size));
      return head.subarray(offset, offset + length);
    },
  };
}

const part = (source: ByteSource, { offset, size }: { offset: number; size: number }): ByteSource =>
  withHeadKept(sliceSource(source, offset, size));

function languagesOf(pack: ByteSource): (language: number) => Pick<HeldSound, "language" | "languageName"> {
  const names = readPckLanguages(pack);
  return (language) => ({ language, languageName: names.get(language) || languageName(language) });
}

export function streamsIn(pack: ByteSource): HeldSound[] {
  const rows = readPckSounds(pack);
  const about = languagesOf(pack);
  return rows.map((row) => ({ id: row.id, ...about(row.language), source: part(pack, row) }));
}

/** Throws for a bank that the game's Wwise would refuse. */
export function readGamesBank(source: ByteSource): Bank {
  const read: ByteSource["read"] = (offset, length) => {
    if (length > LARGEST_TABLE) throw new FormatError(`one of its tables has ${length} bytes`);
    return source.read(offset, length);
  };
  const bank = readBank({ size: source.size, read });
  if (bank.version !== BANK_VERSION)
    throw new FormatError(
      `its version is ${bank.version}, and the game's Wwise 2021.1 reads ${BANK_VERSION}`,
    );
  return bank;
}

/** Those that it holds, then those that it only names. */
export function soundsInBank(source: ByteSource): HeldSound[] {
  const bank = readBank(source);
  const known = LANGUAGES.findIndex((name) => wwiseId(name) === bank.language);
  const language = known < 0 ? bank.language : known;
  const named = new Map(bank.sources.map((found) => [found.id, found]));
  const held = new Map(bank.media.map((media) => [media.id, media]));
  return Array.from(new Set([...held.keys(), ...named.keys()]), (id) => ({
    id,
    language,
    languageName: languageName(language),
    source: part(source, held.get(id) ?? { offset: 0, size: 0 }),
    bank: bank.id,
    isStreamed: named.get(id)?.isStreamed,
    namedCodec: named.get(id)?.codec,
  }));
}

/** A damaged bank spares the others: `onDamage` is told of it. */
export function soundsInBanksOf(
  pack: ByteSource,
  onDamage: (bank: number, cause: string) => void,
): HeldSound[] {
  const about = languagesOf(pack);
  return readPckBanks(pack).flatMap((row) => {
    try {
      return soundsInBank(part(pack, row)).map((sound) => ({ ...sound, ...about(row.language) }));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      onDamage(row.id, error.message);
      return [];
    }
  });
}

/** Wwise puts the start of a streamed wem into its bank, and the community's script puts all of it. */
export function isWhole({ source, isStreamed, bank }: HeldSound): boolean {
  if (bank === undefined) return true;
  return source.size > 0 && (!isStreamed || tryFormat(() => readWem(source)) !== undefined);
}

/** One for each id and language, since banks repeat each other's sounds and the starts of a pack's. */
function withoutRepeats(sounds: readonly HeldSound[]): HeldSound[] {
  const best = new Map<string, HeldSound>();
  for (const sound of sounds) {
    const key = `${sound.id} ${sound.language}`;
    const first = best.get(key);
    if (!first || (!isWhole(first) && isWhole(sound))) best.set(key, sound);
  }
  return [...best.values()];
}

/** Those that it streams, then those of its banks. */
export function soundsInPack(pack: ByteSource, warn: (text: string) => void): HeldSound[] {
  const onDamage = (bank: number, cause: string): void =>
    warn(`the sounds of bank ${bank} are left out: ${cause}`);
  return withoutRepeats([...streamsIn(pack), ...soundsInBanksOf(pack, onDamage)]);
}
