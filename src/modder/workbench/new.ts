import { mkdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { naming, UsageError } from "../../base/errors.js";
import { listIfThere } from "../../base/files/folders.js";
import { discard } from "../../base/files/move.js";
import { someOf } from "../../base/text/phrases.js";
import { writeFiles } from "../../game/sample/game-files.js";
import { hooksTemplate } from "./new-hooks.js";
import { liveTemplate } from "./new-live.js";
import { luaTemplate } from "./new-lua.js";
import { chumodTemplate, duskTemplate } from "./new-native.js";
import { pictureTemplate } from "./new-picture.js";
import { scriptsTemplate } from "./new-scripts.js";
import { soundTemplate } from "./new-sound.js";
import { textTemplate } from "./new-text.js";
import type { Template } from "./template.js";

const TEMPLATES = {
  lua: luaTemplate,
  text: textTemplate,
  sound: soundTemplate,
  picture: pictureTemplate,
  scripts: scriptsTemplate,
  live: liveTemplate,
  hooks: hooksTemplate,
  chumod: chumodTemplate,
  dusk: duskTemplate,
} satisfies Record<string, (name: string) => Template>;

export interface NewOptions {
  kind?: keyof typeof TEMPLATES;
}

export interface NewReport extends Pick<Template, "highlights" | "next"> {
  folder: string;
  files: string[];
}

/** Writes a working mod into a new or empty folder. A fresh repository counts as empty. */
export function newMod(given: string, { kind = "lua" }: NewOptions = {}): NewReport {
  if (!Object.hasOwn(TEMPLATES, kind))
    throw new UsageError(`there is no kind "${kind}"; choose from ${Object.keys(TEMPLATES).join(", ")}`);
  const folder = resolve(given);
  const stats = naming(given, () => statSync(folder, { throwIfNoEntry: false }));
  if (stats && !stats.isDirectory()) throw new UsageError(`${given} is a file; name a new or empty folder`);
  const names = naming(given, () => listIfThere(folder) ?? []).map(({ name }) => name);
  const present = names.filter((name) => name !== ".git");
  if (present.length > 0)
    throw new UsageError(`${given} is not empty (it holds ${someOf(present)}); name a new or empty folder`);

  const { files, highlights, next } = TEMPLATES[kind](basename(folder));
  naming(given, () => mkdirSync(folder, { recursive: true }));
  try {
    writeFiles(folder, files);
  } catch (error) {
    // Half a mod would make the next attempt refuse the folder.
    for (const name of Object.keys(files)) discard(join(folder, name.split("/")[0]!));
    throw error;
  }
  return { folder, files: Object.keys(files), highlights, next };
}
