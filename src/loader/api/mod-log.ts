const USUAL_LIMITS = { lines: 100_000, characters: 8 * 2 ** 20 };

/** What a mod prints. It is bounded, so that printing in an endless loop fails one mod and not the host. */
export class ModLog {
  readonly lines: string[] = [];
  private unfinished = "";
  private room: number;

  constructor(
    private readonly onLine?: (line: string) => void,
    private readonly limits = USUAL_LIMITS,
  ) {
    this.room = limits.characters;
  }

  write(text: string): void {
    if (this.room < 0) return;
    const lines = text.slice(0, this.room).split("\n", this.limits.lines + 1);
    lines[0] = this.unfinished + lines[0]!;
    this.unfinished = lines.pop()!;
    for (const line of lines.slice(0, this.limits.lines - this.lines.length)) this.add(line);
    this.room -= text.length;
    if (this.room >= 0 && this.lines.length < this.limits.lines) return;
    this.flush();
    this.room = -1;
    this.add("(the rest of the output is left out: there is too much of it)");
  }

  /** A line of values with tabs between. They are never joined, since their sum may be more than a string holds. */
  writeRow(values: readonly string[]): void {
    values.forEach((value, index) => this.write(index > 0 ? `\t${value}` : value));
    this.write("\n");
  }

  flush(): void {
    if (this.unfinished) this.add(this.unfinished);
    this.unfinished = "";
  }

  private add(line: string): void {
    const bare = line.endsWith("\r") ? line.slice(0, -1) : line;
    this.lines.push(bare);
    this.onLine?.(bare);
  }
}
