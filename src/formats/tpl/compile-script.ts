// body = { command | string | heredoc | "$" hex-byte }
import { didYouMean } from "../../base/text/phrases.js";
import { ByteSink } from "./byte-sink.js";
import { CommandCompiler, skipAssignment } from "./compile-command.js";
import { sameName, type Command, type Database } from "./database.js";
import { encodeLiteral, heredoc, textString } from "./literals.js";
import type { TextGame } from "./plugins.js";
import type { Scanner } from "./scanner.js";

export const KEYWORDS = ["script", "@archive", "@size"];

/** Compiles one script's body after another into its sink. */
export class ScriptCompiler {
  readonly sink = new ByteSink();
  private readonly commands: CommandCompiler;

  constructor(
    private readonly scanner: Scanner,
    private readonly game: TextGame,
  ) {
    this.commands = new CommandCompiler(scanner, game.table, this.sink);
  }

  /** Stops at a `}`, at the end of the file, or at a keyword, which shows that the `}` was forgotten. */
  compileBody(database: Database): void {
    const { scanner } = this;
    let last: Command | undefined;
    while (scanner.kind !== "end" && scanner.spelling !== "}") {
      if (scanner.kind === "word" && scanner.spelling[0] !== "$") {
        const command =
          database.commands.get(scanner.spelling) ?? database.commands.get(scanner.spelling.toLowerCase());
        if (command) this.commands.compile((last = command));
        else if (KEYWORDS.includes(scanner.spelling) && !scanner.isAssignment()) return;
        else this.refuseWord(database, last);
        continue;
      }
      if (scanner.kind === "word") this.compileRawByte();
      else if (scanner.kind === "symbol")
        scanner.report(`expected a command or text in quotes, not ${scanner.describe()}`);
      else if (scanner.kind !== "broken")
        encodeLiteral(scanner, scanner.kind === "string" ? textString : heredoc, this.game.table, this.sink);
      last = undefined;
      scanner.next();
    }
  }

  private compileRawByte(): void {
    const { spelling } = this.scanner;
    if (/^\$[\da-f]{1,2}$/i.test(spelling)) this.sink.push(parseInt(spelling.slice(1), 16));
    else this.scanner.report(`${this.scanner.describe()} is no byte; write one from $00 to $FF`);
  }

  /** Reports a word that is no command, and passes the rest of its line and its parameters. */
  private refuseWord(database: Database, last: Command | undefined): void {
    const { scanner } = this;
    if (scanner.isAssignment()) {
      scanner.report(`the parameter ${scanner.describe()} belongs to no command; put it right after one`);
    } else {
      scanner.report(this.explainWord(database, last));
      const lineEnd = scanner.text.indexOf("\n", scanner.start) >>> 0;
      const isJunk = (): boolean =>
        scanner.spelling !== "" &&
        scanner.spelling !== "}" &&
        !database.commands.has(scanner.spelling.toLowerCase());
      do scanner.next();
      while (scanner.start < lineEnd && !scanner.isAssignment() && isJunk());
    }
    while (scanner.isAssignment()) skipAssignment(scanner);
    scanner.take(";");
  }

  private explainWord(database: Database, last: Command | undefined): string {
    const word = this.scanner.spelling;
    if (last?.forms[0]!.fields.some(({ own }) => sameName(own.name, word)))
      return `the parameter ${word} needs a value; write ${word} = …`;
    if (/^[“”„「']/.test(word)) return 'text goes between plain double quotes (")';
    if (word[0] === "#") return "a comment starts with //";
    const other = this.game.databases.find(({ commands }) => commands.has(word.toLowerCase()));
    const hint = other
      ? `; ${other.name} has it, so name that after the script's number`
      : didYouMean(
          word,
          database.forms.map(({ name }) => name),
        ) || "; if it is text, put it in quotes";
    return `${database.name} has no command ${this.scanner.describe()}${hint}`;
  }
}
