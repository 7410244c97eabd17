// A thread that encodes one sound file after another.
import { parentPort } from "node:worker_threads";
import { causeOf, FormatError, isExpected } from "../../../base/errors.js";
import { fileSource } from "../../../base/files/source.js";
import { openSound } from "../../../formats/sound/open.js";
import { type EncodeOptions, encodeWem, LoopError } from "../../../formats/sound/wem.js";

export interface Order {
  path: string;
  size: number;
  options: EncodeOptions;
}

export interface Refusal {
  cause: string;
  blames: "loop" | "format" | "system";
}

export type Outcome = { wem: Uint8Array } | Refusal;

const port = parentPort!;

port.on("message", ({ path, size, options }: Order) => {
  try {
    const wem = encodeWem(openSound(fileSource(path, size)), options);
    // A small one shares its memory with other buffers.
    const isAlone = wem.length === wem.buffer.byteLength;
    port.postMessage({ wem } satisfies Outcome, isAlone ? [wem.buffer as ArrayBuffer] : []);
  } catch (error) {
    if (!isExpected(error)) throw error;
    const blames = error instanceof LoopError ? "loop" : error instanceof FormatError ? "format" : "system";
    port.postMessage({ cause: causeOf(error), blames } satisfies Outcome);
  }
});
