// Splits a msg entry into commands, text and raw bytes. Each piece is known to compile back to its own bytes.
import { ByteSink } from "./byte-sink.js";
import type { Database } from "./database.js";
import { decodeCommand, type DecodedCommand } from "./decode-command.js";
import { CommandEncoder, formFor } from "./encode-command.js";
import type { TextGame } from "./plugins.js";
import type { Table, TableEntry } from "./table.js";

/** A command, a text, or a byte that is neither. */
export type Piece = DecodedCommand | string | number;

export interface DecodedEntry {
  database: Database;
  pieces: Piece[];
}

class EntryDecoder {
  private readonly sink = new ByteSink();
  private readonly encoder: CommandEncoder;

  constructor(
    private readonly table: Table,
    private readonly bytes: Uint8Array,
  ) {
    this.encoder = new CommandEncoder(table, this.sink);
  }

  pieces(database: Database, allowsRawBytes: boolean): Piece[] | undefined {
    const pieces: Piece[] = [];
    for (let at = 0; at < this.bytes.length;) {
      const command = decodeCommand(this.table, database, this.bytes, at);
      if (command && this.compilesBack(command, at)) {
        pieces.push(command);
        at = command.end;
        continue;
      }
      const textEnd = command ? at : this.addText(at, pieces);
      if (textEnd > at) at = textEnd;
      else if (!allowsRawBytes) return undefined;
      else for (const end = command?.end ?? at + 1; at < end; at++) pieces.push(this.bytes[at]!);
    }
    return pieces;
  }

  /** It does not where bits belong to no parameter, or where an earlier form holds the same values. */
  private compilesBack({ form, values, end }: DecodedCommand, start: number): boolean {
    this.sink.length = 0;
    const chosen = formFor(form.command, values);
    return chosen !== undefined && this.encoder.encode(chosen, values) && this.sinkEquals(start, end);
  }

  /** A text goes on for as long as the table explains the bytes, even over what could be a command. */
  private addText(start: number, pieces: Piece[]): number {
    const entries: TableEntry[] = [];
    let [text, end] = ["", start];
    for (let entry; (entry = this.table.decodeOne(this.bytes, end)); end += entry.bytes.length) {
      entries.push(entry);
      text += entry.text;
    }
    if (end === start) return end;
    this.sink.length = 0;
    if (this.table.encode(text, this.sink) === text.length && this.sinkEquals(start, end)) pieces.push(text);
    else this.addSplitText(entries, text, pieces);
    return end;
  }

  /** Ends a text wherever an entry would join the next ones into a longer entry, or into a `[$XX]`. */
  private addSplitText(entries: TableEntry[], text: string, pieces: Piece[]): void {
    let [from, at] = [0, 0];
    for (const entry of entries) {
      const end = at + entry.text.length;
      const isLikeRawByte = /^\[\$[\da-f]{2}\]/i.test(entry.text);
      if (isLikeRawByte || this.table.encodeOne(text, at, this.sink, "longest") !== end) {
        const before = text.slice(from, isLikeRawByte ? at : end);
        if (before) pieces.push(before);
        if (isLikeRawByte) pieces.push(...entry.bytes);
        from = end;
      }
      this.sink.length = 0;
      at = end;
    }
    if (from < at) pieces.push(text.slice(from));
  }

  private sinkEquals(start: number, end: number): boolean {
    if (this.sink.length !== end - start) return false;
    for (let at = start; at < end; at++) if (this.sink.bytes[at - start] !== this.bytes[at]) return false;
    return true;
  }
}

/** With the first database that explains every byte, or else with the last. */
export function decodeEntry({ table, databases }: TextGame, bytes: Uint8Array): DecodedEntry {
  const decoder = new EntryDecoder(table, bytes);
  for (const database of databases.slice(0, -1)) {
    const pieces = decoder.pieces(database, false);
    if (pieces) return { database, pieces };
  }
  const database = databases.at(-1)!;
  return { database, pieces: decoder.pieces(database, true)! };
}
