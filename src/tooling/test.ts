// `npm test`. The lint and the host's tests run beside the compiler. The tests under Wine watch the clock and
// the screen, so they have the machine to themselves.
import {
  ensureBuildPackages,
  ensureLintPackages,
  ensureScriptTestPackages,
  ensureSoundTestPackages,
  ensureWinePackages,
} from "./native-packages.js";
import { failuresOf, runStep, tally, type Outcome } from "./steps.js";

async function compile(): Promise<Outcome[]> {
  const command = ["tsx", "src/tooling/native.ts", "--quiet"] as const;
  const x64 = await runStep("compiling for x64", command);
  return x64.ok ? [x64, await runStep("compiling for x86", [...command, "--x86"])] : [x64];
}

async function testUnderWine(): Promise<Outcome[]> {
  const release = await runStep("the release", ["tsx", "src/tooling/release.ts"]);
  if (!release.ok) return [release];
  const mocha = ["mocha", "--config", "spec/native/.mocharc.json"] as const;
  return [release, await runStep("tests under Wine", mocha, { live: true })];
}

// Ahead of the steps, because only one program at a time can install packages.
ensureLintPackages();
ensureBuildPackages("x64");
ensureBuildPackages("x86");
ensureScriptTestPackages();
ensureSoundTestPackages();
ensureWinePackages();

console.log("Linting, testing the host and compiling, side by side");
const [compiled, ...others] = await Promise.all([
  compile(),
  runStep("lint", ["tsx", "src/tooling/lint.ts"]),
  runStep("the host's tests", ["mocha"]),
]);
const outcomes = [...others, ...compiled];
if (compiled.every(({ ok }) => ok)) outcomes.push(...(await testUnderWine()));

const { passed, failed } = tally(outcomes);
if (failed > 0) {
  console.log(["\nWhat failed:", ...outcomes.flatMap(failuresOf)].join("\n  "));
  process.exitCode = 1;
}
console.log(`${passed} passed, ${failed} failed`);
