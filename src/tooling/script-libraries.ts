// Packs the third-party source that `jackin build` compiles into dist/, so that a modder needs no download.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { writeAtomically } from "../base/files/atomic.js";
import { digestOf } from "../formats/digest.js";
import { NOTICES, THIRD_PARTY_ZIP } from "../modder/build/scripts/third-party.js";
import { fetchThirdParty, filesAt } from "./native-fetch.js";
import { THIRD_PARTY, THIRD_PARTY_SOURCES } from "./native-sources.js";

/** For each source, the folder of it that scripts find as `ThirdParty/<as>`. */
const SHIPPED: Record<string, { folder: string; as: string }> = {
  imgui: { folder: "", as: "imgui" },
  glm: { folder: "glm/", as: "glm" },
  stb: { folder: "", as: "stb" },
  tomlplusplus: { folder: "include/toml++/", as: "toml++" },
};

const sources = THIRD_PARTY_SOURCES.filter(({ name }) => name in SHIPPED);
/** An empty file in the zip, named for what the zip was made from. */
const stamp = digestOf([JSON.stringify(SHIPPED), ...sources.map(({ sha256 }) => sha256)]);

const isCurrent = (): boolean =>
  existsSync(THIRD_PARTY_ZIP) &&
  stamp in unzipSync(readFileSync(THIRD_PARTY_ZIP), { filter: ({ name }) => name === stamp });

export async function packScriptLibraries(): Promise<void> {
  if (isCurrent()) return;
  await fetchThirdParty(sources);
  const files: Record<string, Uint8Array> = { [stamp]: new Uint8Array() };
  const notices: string[] = [];
  for (const { name, version, keep } of sources) {
    const root = join(THIRD_PARTY, name);
    const { folder, as } = SHIPPED[name]!;
    for (const path of keep.flatMap((kept) => filesAt(root, kept)).sort())
      files[`ThirdParty/${as}/${path.slice(folder.length)}`] = readFileSync(join(root, path));
    notices.push(`==== ${name} ${version} ====\n\n${readFileSync(join(root, "LICENSE"), "utf8")}`);
  }
  files[NOTICES] = Buffer.from(notices.join("\n"));
  writeAtomically(THIRD_PARTY_ZIP, zipSync(files, { mtime: new Date(2020, 0, 1) }), { durable: false });
}
