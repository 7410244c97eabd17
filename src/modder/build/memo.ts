// What a step remembers so as to skip work. It lies in the cache, and losing it costs only time.
import { bestEffort } from "../../base/errors.js";
import { cacheFolder } from "../../base/files/paths.js";
import { programFiles } from "../../base/package.js";
import { readRecord, recordIdentity, recordPath, writeRecord } from "../../loader/cache/records.js";
import type { Build } from "./step.js";

export class Memo<T> {
  /** Undefined after any change to jackin itself, and for `check`, which is to repeat every warning. */
  readonly last: T | undefined;
  private readonly path: string;
  private readonly identity: string;

  constructor(
    private readonly build: Build,
    step: string,
  ) {
    const program = programFiles().filter((path) => !path.endsWith(".lua"));
    this.identity = recordIdentity([build.root, step, program.map((path) => build.inputs.identityOf(path))]);
    this.path = recordPath(cacheFolder(), `${build.root} ${step}`, "build");
    const stored = build.settings.isTrial ? undefined : readRecord(this.path, this.identity);
    this.last = stored && (JSON.parse(String(stored)) as T);
  }

  save(value: T): void {
    if (this.build.settings.isTrial) return;
    bestEffort(() => writeRecord(this.path, Buffer.from(`${this.identity}\n${JSON.stringify(value)}`)));
  }
}
