// Fills build/third-party with source that matches its pins.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { JackinError } from "../base/errors.js";
import { remove } from "../base/files/move.js";
import { fromDebian, fromUpstream, preparePrivateApt } from "./native-download.js";
import { THIRD_PARTY, THIRD_PARTY_SOURCES, type ThirdPartySource } from "./native-sources.js";

type Origin = [name: string, unpack: (folder: string) => string | Promise<string>];

export function filesAt(root: string, path: string): string[] {
  const stats = fs.statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return fs.readdirSync(join(root, path)).flatMap((name) => filesAt(root, `${path}/${name}`));
}

function digest(source: ThirdPartySource, root: string): string {
  const hash = createHash("sha256");
  for (const path of source.keep.flatMap((kept) => filesAt(root, kept)).sort()) {
    const bytes = fs.readFileSync(join(root, path));
    hash.update(`${path}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest("hex");
}

function isPresent(source: ThirdPartySource): boolean {
  const root = join(THIRD_PARTY, source.name);
  return fs.existsSync(join(root, "LICENSE")) && digest(source, root) === source.sha256;
}

function licenceText({ licence }: ThirdPartySource, root: string): string {
  const text = fs.readFileSync(join(root, licence.file), "utf8");
  if (!licence.part) return text;
  const part = licence.part.exec(text);
  if (!part) throw new Error(`${licence.file} holds no licence`);
  return part[0].replace(/^\* ?/gm, "");
}

function install(source: ThirdPartySource, unpacked: string): void {
  const found = digest(source, unpacked);
  if (found !== source.sha256) throw new Error(`its SHA-256 is ${found}, not ${source.sha256}`);
  const root = join(THIRD_PARTY, source.name);
  remove(root);
  for (const kept of source.keep) fs.cpSync(join(unpacked, kept), join(root, kept), { recursive: true });
  fs.writeFileSync(join(root, "LICENSE"), licenceText(source, unpacked));
}

async function fetchSource(source: ThirdPartySource, origins: Origin[], scratch: string): Promise<void> {
  console.error(`Fetching ${source.name} ${source.version}`);
  const failures: string[] = [];
  for (const [origin, unpack] of origins) {
    try {
      install(source, await unpack(fs.mkdtempSync(join(scratch, source.name))));
      return;
    } catch (error) {
      failures.push(`  ${origin}: ${error instanceof Error ? error.message.trim() : String(error)}`);
    }
  }
  const remedy = `Check the connection, or unpack that version into ${join(THIRD_PARTY, source.name)} with its LICENSE.`;
  throw new JackinError([`Cannot fetch ${source.name} ${source.version}.`, ...failures, remedy].join("\n"));
}

export async function fetchThirdParty(sources = THIRD_PARTY_SOURCES): Promise<void> {
  const missing = sources.filter((source) => !isPresent(source));
  if (missing.length === 0) return;
  fs.mkdirSync(THIRD_PARTY, { recursive: true });
  const scratch = fs.mkdtempSync(join(THIRD_PARTY, ".fetch-"));
  let aptOptions: string[] | undefined;
  const apt = (): string[] => (aptOptions ??= preparePrivateApt(join(scratch, "apt")));
  try {
    for (const source of missing) {
      const origins: Origin[] = [
        ["Debian", (folder) => fromDebian(source, folder, apt())],
        [source.upstream, (folder) => fromUpstream(source, folder)],
      ];
      await fetchSource(source, origins, scratch);
    }
  } finally {
    remove(scratch);
  }
}
