// `.jackin/built-<step>.txt`: the files that a step has written, which are the only ones that it replaces or removes.
// It rests on contents alone, so that it holds after a move or a clone. But it also comes with a copy or a download,
// so a line about a file outside the mod counts only with a seal that this very folder and the file's give.
import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { totalLength } from "../../base/bytes.js";
import { crc32 } from "../../base/crc32.js";
import { bestEffort } from "../../base/errors.js";
import { cacheFolder, isWithin } from "../../base/files/paths.js";
import { type Stamp, stampOf, statIfThere } from "../../base/files/stamp.js";
import { decodeText } from "../../base/text/decode.js";
import type { Build } from "./step.js";

const HEADING =
  "# What jackin build wrote, and so may replace or remove. Commit this where you commit those files.";
const APPLIED = "# They go when the last block that makes them does.";
const LINE = /^([\da-f]+-\d+)(?:\+([\da-f]+))? ([^\0]+)$/;

/** A large output may come in pieces, which spares joining them. */
export type OutputBytes = Uint8Array | Uint8Array[];

export function checksumOf(bytes: OutputBytes): string {
  const pieces = Array.isArray(bytes) ? bytes : [bytes];
  return `${pieces.reduce((crc, piece) => crc32(piece, crc), 0).toString(16)}-${totalLength(pieces)}`;
}

/** `found` is a file outside the mod that already had the right bytes, and so may be another mod's output too. */
export type Claim = "written" | "found" | "none";

export interface Listed {
  checksum: string;
  claim: Claim;
}

/** A folder keeps its number on the disk when it is moved, and a copy gets another. */
function identityOf(folder: string): string {
  let number = 0n;
  bestEffort(() => (number = statSync(folder, { bigint: true }).ino));
  return String(number || folder);
}

export class OutputList {
  readonly name: string;
  private readonly path: string;
  /** By the outputs' names. */
  readonly lines = new Map<string, Listed>();
  /** Whether the generated Lua applies all of the outputs, and not the author's own. */
  isApplied = false;
  private isChanged = false;
  private releasedMemo: string | undefined;

  constructor(
    private readonly build: Build,
    private readonly step: string,
  ) {
    this.name = `.jackin/built-${step}.txt`;
    this.path = join(build.root, this.name);
  }

  get isUsable(): boolean {
    return statIfThere(this.path) !== undefined && this.build.writer.mayChange(this.path);
  }

  /** A line that names any other kind of file than `endings` is ignored. Throws where the list could not be saved. */
  load(endings: readonly string[]): this {
    this.build.inputs.addOutput(this.path);
    this.build.writer.admitFile(this.path);
    const text = statIfThere(this.path)?.isFile() ? decodeText(readFileSync(this.path)).text : "";
    this.isApplied = text.includes(APPLIED);
    text.split("\n").forEach((line) => {
      const match = LINE.exec(line);
      if (!match || !endings.some((ending) => line.endsWith(ending))) return;
      const [checksum, name] = [match[1]!, match[3]!];
      const claim = this.isOutside(name) ? this.claimOutside(name, checksum, match[2]) : "written";
      this.lines.set(name, { checksum, claim });
    });
    return this;
  }

  /** By its name alone, since no link that leads out is written through. */
  isOutside(name: string): boolean {
    const { root } = this.build;
    return (/\.\.|:/.test(name) || isAbsolute(name)) && !isWithin(root, resolve(root, name));
  }

  set(name: string, checksum: string, isWritten: boolean): void {
    const old = this.lines.get(name);
    if (!isWritten && old?.checksum === checksum && old.claim !== "none") return;
    const isOwn = !this.isOutside(name) || (isWritten && old?.claim !== "found");
    this.lines.set(name, { checksum, claim: isOwn ? "written" : "found" });
    this.isChanged = true;
  }

  setApplied(isApplied: boolean): void {
    this.isChanged ||= isApplied !== this.isApplied;
    this.isApplied = isApplied;
  }

  delete(name: string): void {
    if (this.lines.delete(name)) this.isChanged = true;
  }

  save(): void {
    if (!this.isChanged) return;
    const lines = [...this.lines.keys()].sort().map((name) => {
      const { checksum, claim } = this.lines.get(name)!;
      return `${checksum}${claim !== "none" && this.isOutside(name) ? `+${this.sealOf(name, claim)}` : ""} ${name}`;
    });
    if (lines.length === 0 && this.isApplied) this.build.writer.remove(this.path);
    else
      this.build.writer.write(
        this.path,
        [HEADING, ...(this.isApplied ? [APPLIED] : []), ...lines, ""].join("\n"),
      );
    this.build.inputs.addOutput(this.path);
  }

  private claimOutside(name: string, checksum: string, seal: string | undefined): Claim {
    if (seal === undefined) return this.wasBuiltUnsealed(name, checksum) ? "found" : "none";
    return (["written", "found"] as const).find((claim) => this.sealOf(name, claim) === seal) ?? "none";
  }

  /** Commit 67e710e wrote no seals, but its memo of this folder, if the cache still has it, holds each output's stamp. */
  private wasBuiltUnsealed(name: string, checksum: string): boolean {
    const key = crc32(Buffer.from(`${this.build.root} ${this.step}`)).toString(16);
    if (this.releasedMemo === undefined) {
      this.releasedMemo = "";
      bestEffort(
        () => (this.releasedMemo = readFileSync(join(cacheFolder(), "runs", `${key}.build`), "utf8")),
      );
    }
    let stamp: Stamp | undefined;
    bestEffort(() => (stamp = stampOf(resolve(this.build.root, name))));
    return this.releasedMemo.includes(`"${checksum}","stamp":${JSON.stringify(stamp)}`);
  }

  private sealOf(name: string, claim: Claim): string {
    const { root } = this.build;
    const folders = [root, dirname(resolve(root, name))].map(identityOf);
    return crc32(Buffer.from(`${folders.join(" ")} ${claim}`)).toString(16);
  }
}
