// Extracts the sounds of a pack, a bank or a lone wem, as they are or as WAVs.
import { type ByteSource, readInChunks } from "../../base/bytes.js";
import { JackinError, naming, UsageError } from "../../base/errors.js";
import { count, didYouMean } from "../../base/text/phrases.js";
import { type HeldSound, isWhole, soundsInBank, soundsInPack } from "../../formats/sound/contents.js";
import { readWem } from "../../formats/sound/wem-header.js";
import type { Extractor, ExtractRequest, Streamed } from "./extractor.js";

const ENDING = /\.(pck|bnk|wem)$/i;
const KINDS: Record<string, string> = { AKPK: "pck", BKHD: "bnk", RIFF: "wem" };
const ID = /^(\d+|0x[\da-f]+)(?:\.(?:wem|wav))?$/i;

/** By its first bytes, or else by its name, so that a damaged one is told what it should have been. */
function kindOf({ name, source }: ExtractRequest): string | undefined {
  const magic = source.read(0, Math.min(4, source.size)).toString("latin1");
  return KINDS[magic] ?? ENDING.exec(name)?.[1]?.toLowerCase();
}

async function writerFor({ options }: ExtractRequest): Promise<(stem: string, wem: ByteSource) => Streamed> {
  if (!options.wav) return (stem, wem) => ({ name: `${stem}.wem`, chunks: () => readInChunks(wem) });
  const [{ decodeWem }, { writeWav }] = await Promise.all([
    import("../../formats/sound/wem.js"),
    import("../../formats/sound/wav.js"),
  ]);
  return (stem, wem) => ({ name: `${stem}.wav`, chunks: () => writeWav(decodeWem(wem)) });
}

function soundsCalled(typed: string, sounds: readonly HeldSound[], file: string): HeldSound[] {
  const digits = ID.exec(typed)?.[1];
  if (digits === undefined)
    throw new UsageError(`"${typed}" is not a sound's id; "jackin ls ${file}" lists them`);
  const found = sounds.filter(({ id }) => id === Number(digits));
  if (found.some(isWhole)) return found.filter(isWhole);
  if (found.length > 0)
    throw new JackinError(
      `${file} only names sound ${digits}; extract it from the pack or bank that holds it`,
    );
  const near = didYouMean(
    digits,
    sounds.map(({ id }) => String(id)),
  );
  throw new JackinError(`${file} has no sound ${digits}${near}; "jackin ls ${file}" lists them`);
}

function choose({ name, entries, warn }: ExtractRequest, sounds: readonly HeldSound[]): HeldSound[] {
  if (entries.length > 0) return [...new Set(entries.flatMap((typed) => soundsCalled(typed, sounds, name)))];
  const whole = sounds.filter(isWhole);
  if (whole.length < sounds.length)
    warn(`${name} names ${count(sounds.length - whole.length, "sound")} that another pack or bank holds`);
  return whole;
}

export const soundsExtractor: Extractor = {
  takes: (request) => kindOf(request) !== undefined,
  async files(request) {
    const { name, source, entries, options, warn } = request;
    if (options.tpl || options.png)
      throw new UsageError(
        `${name} holds sounds, so ${options.tpl ? "--tpl" : "--png"} does not serve; for WAVs, pass --wav`,
      );
    const kind = kindOf(request);
    const write = await writerFor(request);
    if (kind === "wem") {
      if (entries.length > 0) throw new UsageError(`${name} is one sound; name no id`);
      naming(name, () => readWem(source));
      return [write(name.replace(/\.\w+$/, ""), source)];
    }
    const sounds = naming(name, () => (kind === "pck" ? soundsInPack(source, warn) : soundsInBank(source)));
    return choose(request, sounds).map((sound) => write(`${sound.languageName}/${sound.id}`, sound.source));
  },
};
