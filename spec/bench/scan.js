import { join } from "node:path";
import { unpackRelease } from "../support/release.js";
import { NATIVE_BIN, toWindowsPath, wine } from "../support/wine.js";
import { median, showRatio } from "./measure.js";

const ROUNDS = 7;

export async function scan() {
  const code = toWindowsPath(join(unpackRelease(), "jackin/node.exe"));
  const rounds = [];
  while (rounds.length < ROUNDS) {
    const { status, stdout, stderr } = await wine(join(NATIVE_BIN, "scan_bench.exe"), [code]);
    if (status !== 0) throw new Error(`scan_bench.exe failed:\n${stderr}`);
    rounds.push(JSON.parse(stdout));
  }
  const [ours, plain] = ["ours", "plain"].map((way) => median(rounds.map((round) => round[way])));
  showRatio("Scanning 64 MB of code, against a byte-by-byte loop", ours, plain, "≤ 0.1×");
}
