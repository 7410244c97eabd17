// A record holds a result and what it rests on: a CRC-32, then the contents. Losing one costs only time.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { u32s } from "../../base/bytes.js";
import { crc32 } from "../../base/crc32.js";
import { bestEffort } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import { type Facts, findChange } from "../../base/files/facts.js";
import type { Inputs } from "../../base/files/inputs.js";
import { discard } from "../../base/files/move.js";
import { hasStamp, type Stamp, stampOf } from "../../base/files/stamp.js";
import { packageRoot, programFiles } from "../../base/package.js";
import { KINDS } from "./kinds.js";
import { noteGrowth, noteUse } from "./use.js";

interface Stored<T> {
  /** jackin's own files, as far as they went into the value. */
  program: [path: string, Stamp][];
  facts: Facts;
  value: T;
}

export function writeRecord(cache: string, name: string, bytes: Uint8Array): void {
  const path = join(cache, "runs", name);
  noteUse(path, KINDS.runs);
  if (!existsSync(path)) noteGrowth(cache);
  writeAtomically(path, Buffer.concat([u32s([crc32(bytes)]), bytes]), { durable: false });
}

export function forgetRecord(cache: string, name: string): void {
  bestEffort(() => discard(join(cache, "runs", name)));
}

/** Undefined where it is absent or damaged. */
export function readRecord(cache: string, name: string): Buffer | undefined {
  let bytes: Buffer | undefined;
  bestEffort(() => (bytes = readFileSync(join(cache, "runs", name))));
  const contents = bytes?.subarray(4);
  return bytes && bytes.length >= 4 && bytes.readUInt32LE() === crc32(contents!) ? contents : undefined;
}

/** For the record that the injector reads. A volatile run is not stored. jackin's own files count among its inputs. */
export function storeForInjector(
  cache: string,
  name: string,
  inputs: Inputs,
  contents: () => Uint8Array,
): void {
  bestEffort(() => {
    for (const file of programFiles()) inputs.stat(file);
    if (inputs.volatile === undefined) writeRecord(cache, name, contents());
  });
}

/** One JSON value for each kind and subject. It holds until jackin itself changes. */
export class CacheRecord<T> {
  /** After `load`: whether the record was there, but jackin has changed since. */
  isOutdated = false;
  /** After `load`: the files of jackin's that the value rests on. */
  programFiles: string[] = [];
  private readonly heading: Buffer;
  private readonly name: string;

  constructor(
    private readonly cache: string,
    kind: "run" | "mods" | "out" | "exe" | "tables" | "play" | "build",
    subject: unknown,
  ) {
    this.heading = Buffer.from(`${JSON.stringify([packageRoot, subject])}\n`);
    this.name = `${crc32(this.heading).toString(16)}.${kind}`;
  }

  /** Undefined where it is absent, damaged or another's, or where a file that it rests on has changed. */
  load(): T | undefined {
    const stored = this.read();
    if (!stored) return undefined;
    this.isOutdated = !stored.program.every(([path, stamp]) => hasStamp(path, stamp));
    if (this.isOutdated || findChange(stored.facts) !== undefined) return undefined;
    this.programFiles = stored.program.map(([path]) => path);
    return stored.value;
  }

  /** Given `inputs`, the value rests on all that these have found, and is not kept if they are volatile. */
  save(value: T, inputs?: Pick<Inputs, "volatile" | "facts">): void {
    if (inputs?.volatile !== undefined) return;
    bestEffort(() => {
      const paths = [...new Set([...this.programFiles, ...programFiles()])];
      const stored: Stored<T> = {
        program: paths.map((path) => [path, stampOf(path)]),
        facts: inputs?.facts() ?? [],
        value,
      };
      writeRecord(this.cache, this.name, Buffer.concat([this.heading, Buffer.from(JSON.stringify(stored))]));
    });
  }

  private read(): Stored<T> | undefined {
    const bytes = readRecord(this.cache, this.name);
    if (!bytes?.subarray(0, this.heading.length).equals(this.heading)) return undefined;
    noteUse(join(this.cache, "runs", this.name), KINDS.runs);
    return JSON.parse(bytes.toString("utf8", this.heading.length)) as Stored<T>;
  }
}
