// Which scripts of the game hold a phrase.
import { basename, join } from "node:path";
import { JackinError, tryFormat, UsageError } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { unpackMsg } from "../../formats/msg.js";
import { plainText, type TextGame } from "../../formats/tpl/index.js";
import { Archive } from "../../game/archive.js";
import { findInstallation } from "../../loader/config/find-game.js";
import { findArchive } from "./extract.js";
import { mpaksIn, scriptId } from "./extract-entries.js";
import { textGames, type TextOptions } from "./game-text.js";

export interface FindOptions extends TextOptions {
  /** Paths, or names such as `exe6.dat`. By default all of the game's. */
  archives?: readonly string[];
  game?: string;
  onProgress?: (step: string) => void;
}

export interface TextMatch {
  archive: string;
  /** The path without its ending. */
  mpak: string;
  address: number;
  /** What `extract --tpl` calls its file. */
  file: string;
  /** As TPL numbers it, from 0. */
  script: number;
  text: string;
}

export interface FindReport {
  matches: TextMatch[];
  warnings: string[];
}

/** With no spaces, since a line may break anywhere in Japanese, and the game's English has none after a comma. */
function folded(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/\s+/g, "");
}

async function archivePaths({ archives = [], game }: FindOptions, inputs: Inputs): Promise<string[]> {
  if (archives.length > 0) return Promise.all(archives.map((name) => findArchive(name, game, inputs)));
  const { data } = await findInstallation(game);
  const names = (inputs.list(data) ?? [])
    .map(({ name }) => name)
    .filter((name) => /^exe.*\.dat$/i.test(name));
  return names.sort().map((name) => join(data, name));
}

function matchesIn(script: Uint8Array, game: TextGame, wanted: string): Pick<TextMatch, "script" | "text">[] {
  return (tryFormat(() => unpackMsg(script)) ?? [])
    .map((entry, index) => ({ script: index, text: plainText(game, entry) }))
    .filter(({ text }) => folded(text).includes(wanted));
}

/** Ignores letter case, spaces, line breaks and the commands between words. */
export async function findText(phrase: string, options: FindOptions): Promise<FindReport> {
  const wanted = folded(phrase.replaceAll("\\n", ""));
  if (wanted === "") throw new UsageError("the phrase is empty; pass some words that the game shows");
  const gameOf = textGames(options);
  const inputs = new Inputs();
  const report: FindReport = { matches: [], warnings: [] };
  let hasSearched = false;
  for (const path of await archivePaths(options, inputs)) {
    const archive = new Archive(basename(path), path, inputs.open(path, path));
    for (const { stem, read } of mpaksIn(archive)) {
      const game = gameOf(stem);
      if (typeof game === "string") {
        report.warnings.push(game);
        continue;
      }
      options.onProgress?.(`searching ${stem}`);
      hasSearched = true;
      for (const [address, script] of read()) {
        const place = {
          archive: archive.name,
          mpak: stem,
          address,
          file: `${stem}/${scriptId(address)}.tpl`,
        };
        for (const match of matchesIn(script, game, wanted)) report.matches.push({ ...place, ...match });
      }
    }
  }
  if (!hasSearched)
    throw new JackinError(report.warnings[0] ?? "there is no mpak to search; name another archive");
  return report;
}
