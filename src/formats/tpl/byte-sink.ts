import { FormatError } from "../../base/errors.js";
import { byteSize } from "../../base/text/phrases.js";

/** Many times a whole game's text. A few lines can ask for far more. */
export const MOST_OUTPUT = 2 ** 25;

export const tooMuchOutput = (): FormatError =>
  new FormatError(`this file compiles to more than ${byteSize(MOST_OUTPUT)}; split it`);

/** Bytes that grow at their end. Lowering `length` takes some back. */
export class ByteSink {
  bytes = Buffer.allocUnsafe(2048);
  length = 0;

  push(byte: number): void {
    if (this.length === this.bytes.length) this.grow();
    this.bytes[this.length++] = byte;
  }

  append(bytes: readonly number[]): void {
    for (let at = 0; at < bytes.length; at++) this.push(bytes[at]!);
  }

  padTo(length: number): void {
    while (this.length < length) this.push(0);
  }

  view(start = 0, end = this.length): Buffer {
    return this.bytes.subarray(start, end);
  }

  private grow(): void {
    if (this.length >= MOST_OUTPUT) throw tooMuchOutput();
    const larger = Buffer.allocUnsafe(this.length * 2);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
