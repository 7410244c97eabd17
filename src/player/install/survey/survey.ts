import { UsageError } from "../../../base/errors.js";
import { Inputs } from "../../../base/files/inputs.js";
import { packageVersion } from "../../../base/package.js";
import { Game } from "../../../game/game.js";
import { type Installation, OTHER_GAME, type Volume } from "../../../game/installation.js";
import type { DoctorOptions } from "../doctor.js";
import { lastLaunchOf } from "../../manager/logged-launch.js";
import { findTargets } from "../targets.js";
import { type Observation, observing, type Surveyed, type Verdict } from "./assumption.js";
import { ASSUMPTIONS } from "./assumptions.js";

export interface SurveyedFact {
  id: string;
  claim: string;
  /** It differs if any observation does, and otherwise holds if any does. */
  verdict: Verdict;
  observations: Observation[];
}

/** It holds none of the game's data, and nothing about the player. */
export interface Survey {
  jackin: string;
  platform: string;
  volume: Volume;
  facts: SurveyedFact[];
}

function verdictOf(observations: readonly Observation[]): Verdict {
  const has = (wanted: Verdict): boolean => observations.some(({ verdict }) => verdict === wanted);
  return (["differs", "holds"] as const).find(has) ?? "unknown";
}

function surveyOne(installation: Installation, { onProgress }: DoctorOptions): Survey {
  const { volume } = installation;
  if (volume === OTHER_GAME)
    throw new UsageError("the survey is of the Legacy Collection alone; pass --game its folder");
  let game: Game | undefined;
  const surveyed: Surveyed = {
    volume,
    installation,
    get game() {
      return (game ??= new Game(installation, new Inputs()));
    },
    launch: lastLaunchOf(installation)?.entries ?? [],
  };
  const facts = ASSUMPTIONS.flatMap((assumption) => {
    const { id, claim } = assumption;
    onProgress?.(`Checking ${id}`);
    const observations = observing(() => assumption.check(surveyed));
    return observations.length > 0 ? { id, claim, verdict: verdictOf(observations), observations } : [];
  });
  return { jackin: packageVersion(), platform: process.platform, volume, facts };
}

/** Holds each of jackin's assumptions against each game's files and last launch, changing nothing. */
export async function survey(options: DoctorOptions = {}): Promise<Survey[]> {
  return (await findTargets(options)).map((installation) => surveyOne(installation, options));
}
