import type { Volume } from "../game/installation.js";
import { attempt, checkArchives, checkConfigAndMods } from "./check-game.js";
import { checkFiles, checkNeighbours } from "./check-loader.js";
import type { Finding } from "./finding.js";
import { findTargets, type TargetOptions } from "./targets.js";

export interface DoctorOptions extends TargetOptions {
  onProgress?: (step: string) => void;
}

export interface Diagnosis {
  volume: Volume;
  folder: string;
  /** Whether no finding is a problem. */
  healthy: boolean;
  findings: Finding[];
}

const UNREADABLE = "make sure that you may read it, and that no antivirus blocks it";

/** Checks each game's installation, changing nothing. */
export async function doctor(options: DoctorOptions = {}): Promise<Diagnosis[]> {
  return (await findTargets(options)).map((game) => {
    const { volume, folder } = game;
    const findings = [
      ...attempt(UNREADABLE, () => checkFiles(folder)),
      ...attempt(UNREADABLE, () => checkNeighbours(folder)),
      ...checkConfigAndMods(game),
      ...checkArchives(game, options.onProgress),
    ];
    return { volume, folder, healthy: findings.every(({ level }) => level !== "problem"), findings };
  });
}
