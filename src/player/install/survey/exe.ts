import { hex } from "../../../base/text/phrases.js";
import { PeImage } from "../../../formats/pe.js";
import { type Assumption, holdsIf } from "./assumption.js";

export const packedExe: Assumption = {
  id: "packed-exe",
  claim: "The exe is packed on disk, so its code can be scanned only in the running game",
  check({ game }) {
    const { isPacked } = new PeImage(game.exe);
    return [
      holdsIf(isPacked, `${isPacked ? "packed" : "not packed"}; its CRC-32 is ${hex(game.exeCrc32, 8)}`),
    ];
  },
};
