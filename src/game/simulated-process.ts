import { alignUp, type ByteSource } from "../base/bytes.js";
import { JackinError, tryFormat } from "../base/errors.js";
import { hex } from "../base/text/phrases.js";
import { PeImage } from "../formats/pe.js";
import type { GameProcess, MemoryRange } from "./process.js";

export const PAGE_SIZE = 0x1000;
const ALLOCATION_GRANULARITY = 0x10000;
/** Far from the exe, as on Windows, so that a 32-bit jump to it fails here too. */
const FIRST_ALLOCATION = 0x200_0000_0000;

/** The exe's sections mapped at its image base. Pages are read from the file when first touched. */
export class SimulatedProcess implements GameProcess {
  readonly text: MemoryRange | undefined;
  readonly canMove = false;
  readonly isPacked: boolean;
  private readonly image: PeImage | undefined;
  private readonly regions = new Map<number, number>();
  private readonly writtenPages = new Map<number, Uint8Array>();
  private nextAllocation = FIRST_ALLOCATION;

  constructor(exe: ByteSource) {
    this.image = tryFormat(() => new PeImage(exe));
    this.isPacked = this.image?.isPacked ?? false;
    if (!this.image) return;
    const { imageBase, imageSize, sections } = this.image;
    const end = sections.reduce((last, section) => Math.max(last, section.address + section.size), imageSize);
    this.regions.set(imageBase, alignUp(end, PAGE_SIZE));
    this.text = sections[0] && { address: imageBase + sections[0].address, size: sections[0].size };
  }

  read(address: number, length: number): Uint8Array {
    this.checkMapped(address, length);
    const bytes = new Uint8Array(length);
    this.copyFromExe(bytes, address);
    for (const page of pagesOf(address, length)) {
      const written = this.writtenPages.get(page);
      if (written) copyOverlap(written, page, bytes, address);
    }
    return bytes;
  }

  write(address: number, bytes: Uint8Array): void {
    this.checkMapped(address, bytes.length);
    for (const page of pagesOf(address, bytes.length)) {
      if (!this.writtenPages.has(page)) this.writtenPages.set(page, this.read(page, PAGE_SIZE));
      copyOverlap(bytes, address, this.writtenPages.get(page)!, page);
    }
  }

  allocate(code: Uint8Array): number {
    const address = this.nextAllocation;
    this.nextAllocation += alignUp(code.length + PAGE_SIZE, ALLOCATION_GRANULARITY);
    this.regions.set(address, alignUp(code.length, PAGE_SIZE));
    this.write(address, code);
    return address;
  }

  free(address: number): void {
    for (const page of pagesOf(address, this.regions.get(address) ?? 0)) this.writtenPages.delete(page);
    this.regions.delete(address);
  }

  /** The runs of the exe's pages that have been written to, in order. */
  writtenImage(): MemoryRange[] {
    const runs: MemoryRange[] = [];
    const { imageBase = 0 } = this.image ?? {};
    const end = imageBase + (this.regions.get(imageBase) ?? 0);
    const pages = [...this.writtenPages.keys()].filter((page) => page >= imageBase && page < end);
    for (const address of pages.sort((a, b) => a - b)) {
      const last = runs.at(-1);
      if (last && last.address + last.size === address) last.size += PAGE_SIZE;
      else runs.push({ address, size: PAGE_SIZE });
    }
    return runs;
  }

  private checkMapped(address: number, length: number): void {
    if (length === 0) return;
    for (const [start, size] of this.regions)
      if (address >= start && address + length <= start + size) return;
    const base = this.image?.imageBase;
    const mapped =
      base === undefined
        ? "the exe is not a valid Windows program"
        : `the exe spans ${hex(base)} to ${hex(base + this.regions.get(base)!)}`;
    throw new JackinError(`no memory is mapped for ${length} bytes at ${hex(address)}; ${mapped}`);
  }

  private copyFromExe(bytes: Uint8Array, address: number): void {
    if (!this.image) return;
    const { imageBase, headersSize, sections, source } = this.image;
    for (const part of [
      { address: 0, size: headersSize, fileOffset: 0, fileSize: headersSize },
      ...sections,
    ]) {
      const start = imageBase + part.address;
      const from = Math.max(start, address);
      const to = Math.min(
        start + Math.min(part.fileSize, alignUp(part.size, PAGE_SIZE)),
        address + bytes.length,
      );
      if (from < to) bytes.set(source.read(part.fileOffset + from - start, to - from), from - address);
    }
  }
}

function* pagesOf(address: number, length: number): Generator<number> {
  if (length === 0) return;
  for (let page = address - (address % PAGE_SIZE); page < address + length; page += PAGE_SIZE) yield page;
}

function copyOverlap(from: Uint8Array, fromAddress: number, to: Uint8Array, toAddress: number): void {
  const start = Math.max(fromAddress, toAddress);
  const end = Math.min(fromAddress + from.length, toAddress + to.length);
  to.set(from.subarray(start - fromAddress, end - fromAddress), start - toAddress);
}
