import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";

// Node parses these certificates at start-up, which would pad `node -e 0` and flatter the ratio to it.
delete process.env.NODE_EXTRA_CA_CERTS;

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
/** Nobody starts a build within a clock tick of saving, which jackin would wait out. */
export const HUMAN_PAUSE_MS = 50;

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];
export const clear = (...paths) => paths.forEach((path) => rmSync(path, { recursive: true, force: true }));

/** Takes the measures in turn, round after round, so that a slow spell hits all of them. Gives their medians. */
export async function medians(measures, rounds = ROUNDS) {
  const samples = Object.fromEntries(Object.keys(measures).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measures)) samples[name].push(await measure());
  }
  return Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, median(values)]));
}

export function milliseconds(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export function output(program, programArguments, env = {}) {
  const { status, stdout, stderr } = spawnSync(program, programArguments, {
    encoding: "utf8",
    env: { ...process.env, ...env },
  });
  if (status !== 0) throw new Error(`${program} ${programArguments.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

export function showRow(measure, result, target, detail) {
  console.log(`${measure.padEnd(52)} ${result.padStart(9)}   target ${target.padEnd(9)} ${detail}`);
}

export function showRatio(measure, ours, baseline, target, unit = "ms") {
  const figure = (value) => `${Number(value.toPrecision(3))} ${unit}`;
  showRow(
    measure,
    `${(ours / baseline).toPrecision(3)}×`,
    target,
    `${figure(ours)} against ${figure(baseline)}`,
  );
}
