import { explain, isExpected } from "../../base/errors.js";

export interface CheckReport {
  name: string;
  /** True where there is no problem. Warnings do not count. */
  ok: boolean;
  /** Each starts with the file, and its line where there is one. */
  problems: string[];
  warnings: string[];
}

/** Collects what a check finds, each message once. */
export class Findings {
  private readonly problems = new Set<string>();
  private readonly warnings = new Set<string>();

  readonly problem = (message: string): void => void this.problems.add(message);
  readonly warn = (message: string): void => void this.warnings.add(message);

  /** An error that the user can mend becomes a problem, so that the check goes on. */
  attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!isExpected(error)) throw error;
      this.problem(explain(error));
      return undefined;
    }
  }

  report(name: string): CheckReport {
    return { name, ok: this.problems.size === 0, problems: [...this.problems], warnings: [...this.warnings] };
  }
}
