// The collection's own pictures: its HD sheets (.pak) and its borders (.tga). Each is a header and plain pixels.
// lua-lib/built/paint.lua knows the same layouts.
import { asBuffer } from "../base/bytes.js";
import { FormatError } from "../base/errors.js";
import { blankPicture, checkSize, type Picture, type Size, sizeText, swapRedAndBlue } from "./picture.js";

export const SHEET_ENDING = /\.(pak|tga)$/i;

const PAK_HEADER_SIZE = 8;
const TGA_HEADER_SIZE = 18;
const TGA_PLAIN_COLOUR = 2;
const TGA_RLE_COLOUR = 10;
const TGA_FLAGS = { alphaBits: 0x0f, fromTop: 0x20, otherOrder: 0xd0 };

export interface SheetLayout extends Size {
  /** Of the pixels, which are BGRA or BGR. */
  start: number;
  bytesPerPixel: number;
  isBottomUp: boolean;
  declaresAlpha: boolean;
}

function pakLayout(file: Buffer): SheetLayout {
  const misfit = (cause: string): FormatError =>
    new FormatError(`it does not fit the known layout of a sheet: ${cause}`);
  if (file.length < PAK_HEADER_SIZE) throw misfit("it is too short for a header");
  const start = file.readUInt32LE(0);
  const size = { width: file[4]! * file.readUInt16LE(6), height: file[5]! * file.readUInt16LE(6) };
  const length = size.width * size.height * 4;
  // A longer one may hold more pictures, or the same one in smaller sizes.
  if (start < PAK_HEADER_SIZE || length === 0 || start + length !== file.length)
    throw misfit(
      `its header gives ${sizeText(size)} pixels from byte ${start}, and it has ${file.length} bytes`,
    );
  return { ...size, start, bytesPerPixel: 4, isBottomUp: false, declaresAlpha: true };
}

function tgaLayout(file: Buffer): SheetLayout {
  const misfit = (cause: string): FormatError => new FormatError(`it is not a plain TGA: ${cause}`);
  if (file.length < TGA_HEADER_SIZE) throw misfit("it is too short for a header");
  const [bits, flags] = [file[16]!, file[17]!];
  if (file[2] === TGA_RLE_COLOUR) throw misfit("it is compressed with RLE");
  if (file[1] !== 0 || file[2] !== TGA_PLAIN_COLOUR || (bits !== 24 && bits !== 32))
    throw misfit("its pixels are not colours of 24 or 32 bits");
  if (flags & TGA_FLAGS.otherOrder) throw misfit("its rows are mirrored or interleaved");
  const layout = {
    width: file.readUInt16LE(12),
    height: file.readUInt16LE(14),
    start: TGA_HEADER_SIZE + file[0]!,
    bytesPerPixel: bits / 8,
    isBottomUp: !(flags & TGA_FLAGS.fromTop),
    declaresAlpha: (flags & TGA_FLAGS.alphaBits) !== 0,
  };
  if (layout.start + layout.width * layout.height * layout.bytesPerPixel > file.length)
    throw misfit(`it is too short for its ${sizeText(layout)} pixels`);
  return layout;
}

/** The name's ending tells the format, since neither has a signature. */
export function sheetLayout(name: string, file: Uint8Array): SheetLayout {
  const layout = (/\.tga$/i.test(name) ? tgaLayout : pakLayout)(asBuffer(file));
  checkSize(layout);
  return layout;
}

export function readSheet(name: string, file: Uint8Array): Picture {
  const { width, height, start, bytesPerPixel, isBottomUp, declaresAlpha } = sheetLayout(name, file);
  const picture = blankPicture(width, height);
  const { rgba } = picture;
  for (let y = 0; y < height; y++) {
    const from = start + (isBottomUp ? height - 1 - y : y) * width * bytesPerPixel;
    const row = rgba.subarray(y * width * 4, (y + 1) * width * 4);
    if (bytesPerPixel === 4) row.set(file.subarray(from, from + row.length));
    else for (let at = 0; at < width * 3; at++) row[at + Math.floor(at / 3)] = file[from + at]!;
  }
  // Some programs fill the fourth byte without declaring it, and others leave it zero.
  if (!declaresAlpha && !rgba.some((byte, at) => at % 4 === 3 && byte !== 0))
    for (let at = 3; at < rgba.length; at += 4) rgba[at] = 255;
  swapRedAndBlue(rgba, rgba);
  return picture;
}
