// Packs, banks and wems. Each sound's header is read, and none of its samples.
import { basename } from "node:path";
import type { ByteSource } from "../../../base/bytes.js";
import { FormatError } from "../../../base/errors.js";
import { type HeldSound, isWhole, soundsInBank, soundsInPack } from "../../../formats/sound/contents.js";
import { readWem, type WemInfo } from "../../../formats/sound/wem-header.js";
import type { ListedEntry, Lister } from "./lister.js";

function clock(seconds: number): string {
  const tenths = Math.round(seconds * 10);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, "0")}`;
}

const LAYOUT = {
  noun: ["sound", "sounds"],
  columns: [
    { key: "id" },
    { key: "language" },
    { key: "codec" },
    { key: "channels" },
    { key: "sampleRate", heading: "rate" },
    { key: "seconds", heading: "time", show: clock },
    { key: "length" },
    { key: "loop" },
    { key: "note" },
  ],
} as const;

function headerCells({ codec, channels, sampleRate, length, loop }: Partial<WemInfo>): ListedEntry {
  const isMeasured = length !== undefined && codec !== "other";
  return {
    codec: codec ?? null,
    channels: channels ?? null,
    sampleRate: sampleRate ?? null,
    seconds: isMeasured ? Math.round((length / sampleRate!) * 1000) / 1000 : null,
    length: isMeasured ? length : null,
    loop: loop ? [loop.start, loop.end] : null,
  };
}

function rowOf(sound: HeldSound): ListedEntry {
  const { id, languageName: language, source, bank = null, namedCodec: codec } = sound;
  const row = (header: Partial<WemInfo>, note: string | null): ListedEntry => ({
    id,
    language,
    ...headerCells(header),
    size: isWhole(sound) ? source.size : null,
    bank,
    note,
  });
  const place = sound.isStreamed
    ? "streamed from a pack"
    : source.size > 0
      ? `in bank ${bank}`
      : "in another bank";
  if (bank !== null && source.size === 0) return row({ codec }, place);
  try {
    return row(readWem(source, { mayBeCut: !isWhole(sound) }), bank === null ? null : place);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return row({ codec }, isWhole(sound) ? error.message : place);
  }
}

/** A wem does not hold its id, but an extracted one is named after it. */
function wemRow(source: ByteSource, name: string): ListedEntry {
  const id = /^(\d{1,10})\.wem$/i.exec(basename(name))?.[1];
  const header = headerCells(readWem(source));
  return { id: id ? Number(id) : null, language: null, ...header, size: source.size, bank: null, note: null };
}

export const soundListers: Lister[] = [
  {
    kind: "pack",
    ending: ".pck",
    ...LAYOUT,
    list: (source, { warn }) => soundsInPack(source, warn).map(rowOf),
  },
  { kind: "bank", ending: ".bnk", ...LAYOUT, list: (source) => soundsInBank(source).map(rowOf) },
  { kind: "wem", ending: ".wem", ...LAYOUT, list: (source, { name }) => [wemRow(source, name)] },
];
