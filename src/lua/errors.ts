// Lua's errors, as a mod's author reads them: at a line of the mod's own, with the calls that led there.
import { JackinError, NotFoundError, type SystemError } from "../base/errors.js";

/** Starts the chunk names of jackin's own Lua, which messages and tracebacks leave out. */
export const INTERNAL_CHUNK = "[jackin]";

const MOST_HINTS = 5;
const NOT_THE_MODS = [INTERNAL_CHUNK, "[C]", "[JS]", "(...tail"];
/** Not any `:1:`, which a timer's message has too. */
const STARTS_WITH_PLACE = /^[^\n]*?(\.lua|"\]):\d+:/i;

/** A Lua error that nothing caught. */
export class LuaError extends JackinError {
  /** What it ran out of, if that is the cause. */
  limit?: "time" | "memory";

  constructor(
    message: string,
    readonly traceback: string[] = [],
  ) {
    super(message);
  }
}

/** Memory ran out, at no line that is known. */
export class OutOfMemoryError extends LuaError {
  override limit = "memory" as const;
}

/** An error whose message needs no function name before it. */
export class PlainError extends JackinError {}

/** The mod's own calls in a traceback of Lua's, the innermost first. */
export function callsIn(traceback: string): string[] {
  const calls = traceback.split("\n\t").slice(1);
  return calls.filter((call) => !NOT_THE_MODS.some((start) => call.startsWith(start)));
}

/** Splits Lua's `file:line: ` off a message or a call. Lua shortens a long file name from the front, with dots. */
export function splitPlace(text: string): { file: string; line: number; rest: string } | undefined {
  const [, file, digits, rest] = /^([^\n]*?):([1-9]\d{0,8}): (.*)$/s.exec(text) ?? [];
  return file === undefined ? undefined : { file, line: Number(digits), rest: rest! };
}

/** The message at the line of the innermost call, or else in `file`, unless it starts with a place of its own. */
export function errorAt(message: string, calls: string[], file?: string): LuaError {
  const innermost = calls.map(splitPlace).find(Boolean);
  const place = innermost ? `${innermost.file}:${innermost.line}: ` : file ? `${file}: ` : "";
  const isPlaced = STARTS_WITH_PLACE.test(message) || message.startsWith(place);
  return new LuaError(isPlaced ? message : place + message, calls);
}

/** What is added to an error only once nothing has caught it. */
export class Hints {
  private hintsLeft = MOST_HINTS;
  private lastMiss: NotFoundError | undefined;
  /** The latest failure of another state that a binding has passed on, as a test's `run` does. */
  private lastInner: LuaError | undefined;
  /** By the last word of their names. */
  private readonly nils = new Map<string, { name: string; reason: string; isForNow: boolean }>();

  /** Gives what a binding is to raise for its error. */
  takeFrom(error: JackinError | SystemError): JackinError | SystemError {
    this.lastInner = [error, error.cause].find((one) => one instanceof LuaError);
    // A mod that probes for thousands of names gets a hint for the first few, and for the one that it dies of.
    if (!(error instanceof NotFoundError) || this.hintsLeft-- > 0) return error;
    this.lastMiss = error;
    return new JackinError(error.withoutHint);
  }

  /** The mod has read a name that is nil for a reason, which goes on from the name: "is nil in…". */
  noteNil(name: string, reason: string, isForNow: boolean): void {
    this.nils.set(name.slice(name.lastIndexOf(".") + 1), { name, reason, isForNow });
  }

  addTo(raised: string, calls: string[]): { message: string; traceback: string[] } {
    const inner = this.lastInner && raised.endsWith(this.lastInner.message) ? this.lastInner.traceback : [];
    return { message: this.hinted(raised), traceback: [...inner, ...calls] };
  }

  private hinted(message: string): string {
    const miss = this.lastMiss;
    if (miss && message.endsWith(miss.withoutHint))
      return message + miss.message.slice(miss.withoutHint.length);
    const [, kind, word] = / a nil value \((\w+) '(\w+)'\)$/.exec(message) ?? [];
    const named = this.nils.get(word ?? "");
    if (named) return `${message}: ${named.name} ${named.reason}`;
    // Lua does not say where a variable got its value. A global that is nil is more often a typing mistake, and
    // what is nil only for now is read by too many to be blamed.
    const isVariable = kind === "local" || kind === "upvalue";
    const last = isVariable && [...this.nils.values()].findLast(({ isForNow }) => !isForNow);
    return last ? `${message}; it may come from ${last.name}, which ${last.reason}` : message;
  }
}
