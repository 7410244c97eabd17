// A PNG's container. It is checked here, before pngjs sees it, since pngjs inflates without limit.
import { inflateSync } from "node:zlib";
import { crc32 } from "../base/crc32.js";
import { FormatError } from "../base/errors.js";
import { checkSize, type Size, sizeText } from "./picture.js";

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
/** The signature and the start of the first chunk, which the width and the height follow. */
const START = Buffer.from("89504e470d0a1a0a0000000d49484452", "hex");
const OTHER_FORMATS = { JPEG: /^\xff\xd8\xff/, GIF: /^GIF8/, BMP: /^BM/, WebP: /^RIFF.{4}WEBP/s };
const DEFLATES_BEST_RATIO = 1032;

export const PNG_HEADER_SIZE = START.length + 8;

export const COLOUR_TYPE = { grey: 0, rgb: 2, palette: 3, greyAlpha: 4, rgba: 6 } as const;

const LAYOUTS: Record<number, { channels: number; depths: number[] }> = {
  [COLOUR_TYPE.grey]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [COLOUR_TYPE.rgb]: { channels: 3, depths: [8, 16] },
  [COLOUR_TYPE.palette]: { channels: 1, depths: [1, 2, 4, 8] },
  [COLOUR_TYPE.greyAlpha]: { channels: 2, depths: [8, 16] },
  [COLOUR_TYPE.rgba]: { channels: 4, depths: [8, 16] },
};

/** Where each pass of an interlaced file starts, and its steps: x, y, across, down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

export interface Header extends Size {
  depth: number;
  colourType: number;
  isInterlaced: boolean;
}

/** The chunks that decide the pixels. Gamma and colour profiles do not: the game takes the numbers as they are. */
export interface Chunks {
  header: Header;
  palette?: Uint8Array;
  transparency?: Uint8Array;
  compressed: Buffer;
}

export function pngSize(file: Buffer): Size {
  if (file.length < PNG_HEADER_SIZE || !file.subarray(0, START.length).equals(START))
    throw new FormatError("it is not a PNG file");
  return { width: file.readUInt32BE(START.length), height: file.readUInt32BE(START.length + 4) };
}

function* chunksOf(file: Buffer): Generator<[name: string, data: Buffer]> {
  for (let at = SIGNATURE.length; ;) {
    const end = at + 8 + (at + 4 <= file.length ? file.readUInt32BE(at) : 0);
    if (end + 4 > file.length) throw new FormatError("it is cut short");
    const name = file.toString("latin1", at + 4, at + 8);
    if (name === "IEND") return;
    if (["IHDR", "PLTE", "tRNS", "IDAT"].includes(name)) {
      if (crc32(file.subarray(at + 4, end)) !== file.readUInt32BE(end))
        throw new FormatError(`it is damaged: the checksum of its ${name} chunk is wrong`);
      yield [name, file.subarray(at + 8, end)];
    }
    at = end + 4;
  }
}

export function readChunks(file: Buffer): Chunks {
  const start = file.toString("latin1", 0, 12);
  const other = Object.entries(OTHER_FORMATS).find(([, magic]) => magic.test(start));
  if (other) throw new FormatError(`it is a ${other[0]} file, not a PNG`);
  const size = pngSize(file);
  checkSize(size);
  const chunks = [...chunksOf(file)];
  const all = (wanted: string): Buffer[] =>
    chunks.filter(([name]) => name === wanted).map(([, data]) => data);
  const [depth = 0, colourType = 0, compression, filtering, interlacing = 0] = all("IHDR")[0]!.subarray(8);
  if (!LAYOUTS[colourType]?.depths.includes(depth) || compression || filtering || interlacing > 1)
    throw new FormatError("it is damaged: its header describes no kind of PNG");
  return {
    header: { ...size, depth, colourType, isInterlaced: interlacing === 1 },
    palette: all("PLTE")[0],
    transparency: all("tRNS")[0],
    compressed: Buffer.concat(all("IDAT")),
  };
}

function lengthOfRows({ width, height, depth, colourType, isInterlaced }: Header): number {
  const bits = depth * LAYOUTS[colourType]!.channels;
  let length = 0;
  for (const [x, y, across, down] of isInterlaced ? ADAM7 : ([[0, 0, 1, 1]] as const)) {
    const columns = Math.ceil((width - x) / across);
    if (columns > 0) length += Math.ceil((height - y) / down) * (1 + Math.ceil((columns * bits) / 8));
  }
  return length;
}

/** Still filtered. Never inflates more than the header's size needs. */
export function inflateRows({ header, compressed }: Chunks): Buffer {
  const length = lengthOfRows(header);
  const misfit = (amount: string): FormatError =>
    new FormatError(`it is damaged: it holds ${amount} data than its size of ${sizeText(header)} needs`);
  if (compressed.length * DEFLATES_BEST_RATIO < length) throw misfit("less");
  let rows: Buffer;
  try {
    rows = inflateSync(compressed, { maxOutputLength: length, chunkSize: length + 64 });
  } catch (error) {
    throw error instanceof RangeError
      ? misfit("more")
      : new FormatError("it is damaged: its pixels do not inflate");
  }
  if (rows.length < length) throw misfit("less");
  return rows;
}

function chunk(name: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(name, 4, "latin1");
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

export function writeChunks({ header, palette, transparency, compressed }: Chunks): Buffer {
  const fields = Buffer.alloc(13);
  fields.writeUInt32BE(header.width);
  fields.writeUInt32BE(header.height, 4);
  fields.set([header.depth, header.colourType, 0, 0, Number(header.isInterlaced)], 8);
  const chunks = {
    IHDR: fields,
    PLTE: palette,
    tRNS: transparency,
    IDAT: compressed,
    IEND: new Uint8Array(),
  };
  return Buffer.concat([
    SIGNATURE,
    ...Object.entries(chunks).flatMap(([name, data]) => (data ? [chunk(name, data)] : [])),
  ]);
}
