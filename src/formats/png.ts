// PNG, in every form that editors save, through pngjs.
import { deflateSync } from "node:zlib";
import { asBuffer } from "../base/bytes.js";
import { FormatError } from "../base/errors.js";
import { requireDependency } from "../base/package.js";
import { blankPicture, indexedPicture, type Picture, type Size } from "./picture.js";
import { type Chunks, COLOUR_TYPE, inflateRows, readChunks, writeChunks } from "./png-chunks.js";
import { unfilterRgba } from "./png-rows.js";

/** The largest picture that is read, stored with no compression, and some more. */
export const MAX_PNG_BYTES = 300 * 2 ** 20;

interface Pngjs {
  read(file: Buffer, options: { skipRescale: true }): { data: Uint8Array | Uint16Array };
  write(picture: Size & { data: Buffer }, options: Record<string, number>): Buffer;
}

const pngjs = (): Pngjs => requireDependency("pngjs/lib/png-sync.js") as Pngjs;

/** Four for each pixel, at the file's own depth. */
function samplesOf(chunks: Chunks): Uint8Array | Uint16Array {
  const library = pngjs();
  try {
    return library.read(writeChunks(chunks), { skipRescale: true }).data;
  } catch (cause) {
    throw new FormatError("it is damaged: its pixels cannot be decoded", { cause });
  }
}

function readIndexed({ header, palette: rgb, transparency, compressed }: Chunks): Picture {
  if (!rgb?.length || rgb.length % 3 !== 0 || rgb.length > 256 * 3)
    throw new FormatError("it is damaged: it has no whole palette");
  const colours = rgb.length / 3;
  const palette = new Uint8Array(colours * 4);
  for (let index = 0; index < colours; index++)
    palette.set([...rgb.subarray(index * 3, index * 3 + 3), transparency?.[index] ?? 255], index * 4);
  // pngjs gives only colours. Read as grey, the same rows give the indices.
  const samples = samplesOf({ header: { ...header, colourType: COLOUR_TYPE.grey }, compressed });
  const indices = new Uint8Array(samples.length / 4).map((_, at) => samples[at * 4]!);
  const stray = indices.find((index) => index >= colours);
  if (stray !== undefined)
    throw new FormatError(`it is damaged: a pixel has colour ${stray}, but its palette has only ${colours}`);
  return indexedPicture(header, palette, indices);
}

/** The red, green and blue that stand for a clear pixel, in a file with no alpha. */
function clearColourOf({ header, transparency }: Chunks): number[] {
  const key = asBuffer(transparency ?? new Uint8Array());
  const offsets = header.colourType === COLOUR_TYPE.grey ? [0, 0, 0] : [0, 2, 4];
  const hasAlpha = header.colourType >= COLOUR_TYPE.greyAlpha;
  return hasAlpha || key.length < offsets[2]! + 2 ? [] : offsets.map((offset) => key.readUInt16BE(offset));
}

function readDirect(chunks: Chunks): Picture {
  const { header, compressed } = chunks;
  // pngjs would turn the clear colour black, which the same picture saved with alpha does not.
  const samples = samplesOf({ header, compressed });
  const [red, green, blue] = clearColourOf(chunks);
  const picture = blankPicture(header.width, header.height);
  const { rgba } = picture;
  // Of 16 bits the high byte is kept, which is right however an editor widened its 8.
  const scale = header.depth === 16 ? 1 / 256 : 255 / (2 ** header.depth - 1);
  for (let at = 0; at < rgba.length; at++) rgba[at] = samples[at]! * scale;
  for (let at = 0; red !== undefined && at < rgba.length; at += 4)
    if (samples[at] === red && samples[at + 1] === green && samples[at + 2] === blue) rgba[at + 3] = 0;
  return picture;
}

export function readPng(file: Uint8Array): Picture {
  const chunks = readChunks(asBuffer(file));
  const { width, height, depth, colourType, isInterlaced } = chunks.header;
  const rows = inflateRows(chunks);
  if (colourType === COLOUR_TYPE.rgba && depth === 8 && !isInterlaced)
    return { width, height, rgba: unfilterRgba(rows, chunks.header) };
  return colourType === COLOUR_TYPE.palette ? readIndexed(chunks) : readDirect(chunks);
}

/** With its palette, where it has one, so that an editor offers just those colours. */
export function writePng({ width, height, rgba, indexed }: Picture): Buffer {
  if (!indexed) {
    const options = { filterType: 0, deflateLevel: 6, deflateStrategy: 0 };
    return pngjs().write({ width, height, data: asBuffer(rgba) }, options);
  }
  // pngjs writes no palettes.
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0; y < height; y++)
    rows.set(indexed.indices.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  return writeChunks({
    header: { width, height, depth: 8, colourType: COLOUR_TYPE.palette, isInterlaced: false },
    palette: indexed.palette.filter((_, at) => at % 4 !== 3),
    transparency: indexed.palette.filter((_, at) => at % 4 === 3),
    compressed: deflateSync(rows),
  });
}
