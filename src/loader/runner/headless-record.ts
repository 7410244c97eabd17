import { type Facts, findChange } from "../../base/files/facts.js";
import type { Inputs } from "../../base/files/inputs.js";
import { readRecord, recordIdentity, recordPath, storeRecord } from "../cache/records.js";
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
    this.identity = recordIdentity(settings);
    this.path = recordPath(cache, this.identity, "run");
  }

  /** Undefined unless all that the run read is as it was. */
  load(): StoredRun | undefined {
    const bytes = readRecord(this.path, this.identity);
    if (!bytes) return undefined;
    const [facts, run] = JSON.parse(bytes.toString()) as [Facts, StoredRun];
    return findChange(facts) === undefined ? run : undefined;
  }

  store(inputs: Inputs, run: StoredRun): void {
    storeRecord(this.path, inputs, () =>
      Buffer.from(`${this.identity}\n${JSON.stringify([inputs.facts(), run])}`),
    );
  }
}
