// The folder that `--out` names. It holds one whole run's files: the last one's, or the one before.
import { mkdirSync, readFileSync, renameSync, rmdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { named, naming, UsageError } from "../errors.js";
import { assemble } from "../files/assemble.js";
import { remove, sweepTemporaries, temporaryBeside } from "../files/atomic.js";
import { isWithin, joinAnyCase, realLocation } from "../files/paths.js";
import { installationAt, type Installation } from "../game/installation.js";
import { interruptible } from "../interrupt.js";
import { printableJson } from "../text/printable.js";
import type { Plan } from "./plan.js";
import type { ServedFile } from "./served-files.js";

const PLAN_FILE = "plan.json";
const SUBFOLDERS = ["data", "audio"];
const SERVED_PATH = /^(data|audio)\/(?!\.\.?$)[^\\/]+$/;

/** Refuses a folder where the output would land on a game's own files. */
export function checkOutputFolder(out: string, game: Installation): void {
  const own = SUBFOLDERS.map((name) => realLocation(joinAnyCase(game.folder, name)));
  const targets = ["", ...SUBFOLDERS].map((name) => realLocation(join(out, name)));
  if (
    installationAt(out)?.folder === resolve(out) ||
    targets.some((target) => own.some((folder) => isWithin(folder, target)))
  ) {
    throw new UsageError(`--out ${out} would write among the game's own files; choose another folder`);
  }
  if (naming(out, () => statSync(out, { throwIfNoEntry: false }))?.isDirectory() === false) {
    throw new UsageError(`--out ${out} is a file; choose a folder`);
  }
}

/** Only files that an earlier run wrote may be removed; the rest are the user's. */
function filesOfLastRun(out: string): string[] {
  try {
    return (JSON.parse(readFileSync(join(out, PLAN_FILE), "utf8")) as Plan).files.filter((path) =>
      SERVED_PATH.test(path),
    );
  } catch {
    return [];
  }
}

async function stage(file: ServedFile, out: string, temporary: string, signal: AbortSignal): Promise<void> {
  try {
    await assemble(temporary, await file.pieces(), signal);
  } catch (error) {
    throw named(error, `cannot write ${join(out, file.path)}`);
  }
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It is absent, or holds something.
  }
}

/** Builds every file under a temporary name, and moves them into place only once all are whole. */
export async function writeOutput(out: string, plan: Plan, files: readonly ServedFile[]): Promise<void> {
  const staged = new Map([...plan.files, PLAN_FILE].map((path) => [path, temporaryBeside(join(out, path))]));
  await interruptible(`writing ${out}, which is unchanged`, async (signal) => {
    try {
      for (const folder of new Set(Array.from(staged.values(), dirname))) {
        naming(`cannot write ${folder}`, () => mkdirSync(folder, { recursive: true }));
        sweepTemporaries(folder);
      }
      const results = await Promise.allSettled(
        files.map((file) => stage(file, out, staged.get(file.path)!, signal)),
      );
      for (const result of results) if (result.status === "rejected") throw result.reason;
      signal.throwIfAborted();
      naming(`cannot write ${join(out, PLAN_FILE)}`, () =>
        writeFileSync(staged.get(PLAN_FILE)!, `${printableJson(plan)}\n`),
      );

      for (const path of filesOfLastRun(out)) if (!staged.has(path)) remove(join(out, path));
      for (const [path, temporary] of staged)
        naming(`cannot write ${join(out, path)}`, () => renameSync(temporary, join(out, path)));
    } finally {
      for (const temporary of staged.values()) remove(temporary);
      for (const name of SUBFOLDERS) removeIfEmpty(join(out, name));
    }
  });
}
