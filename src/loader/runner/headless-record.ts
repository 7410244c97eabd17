import { join } from "node:path";
import { isExpected } from "../../base/errors.js";
import { type Facts, factsHold } from "../../base/files/facts.js";
import type { Inputs } from "../../base/files/inputs.js";
import { packageRoot, packageVersion } from "../../base/package.js";
import { crc32 } from "../../formats/crc32.js";
import { readRecord, storeRecord } from "../cache/records.js";
import type { Plan } from "../plan/plan.js";
import type { Report } from "../plan/report.js";

export interface StoredRun {
  report: Report;
  plan: Plan;
  /** The key of each of the plan's files. */
  keys: string[];
}

/** The last run with these settings. */
export class HeadlessRecord {
  readonly path: string;
  private readonly identity: string;

  constructor(cache: string, settings: unknown) {
    this.identity = JSON.stringify([packageRoot, packageVersion(), settings]);
    this.path = join(cache, "runs", `${crc32(Buffer.from(this.identity)).toString(16)}.run`);
  }

  /** Undefined unless all that the run read is as it was. */
  load(): StoredRun | undefined {
    const bytes = readRecord(this.path);
    // The identity comes first, so that another version's record is never parsed.
    const prefix = Buffer.from(`${this.identity}\n`);
    if (!bytes?.subarray(0, prefix.length).equals(prefix)) return undefined;
    const [facts, run] = JSON.parse(bytes.toString("utf8", prefix.length)) as [Facts, StoredRun];
    try {
      return factsHold(facts) ? run : undefined;
    } catch (error) {
      if (isExpected(error)) return undefined;
      throw error;
    }
  }

  store(inputs: Inputs, run: StoredRun): void {
    storeRecord(this.path, inputs, () =>
      Buffer.from(`${this.identity}\n${JSON.stringify([inputs.facts(), run])}`),
    );
  }
}
