import { join } from "node:path";
import { setImmediate as letEventsIn } from "node:timers/promises";
import { headlineOf } from "../../base/diagnostic.js";
import { isExpected } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { discard } from "../../base/files/move.js";
import { foldName } from "../../base/files/paths.js";
import { InterruptedError } from "../../base/interrupt.js";
import { decodeText } from "../../base/text/decode.js";
import { Game } from "../../game/game.js";
import { OutsideFolderError } from "../../loader/mod-files/confinement.js";
import { ModFolder } from "../../loader/mod-files/folder.js";
import { isMacLitter } from "../../loader/mod-files/unpack.js";
import { SCRIPTS_CONFIG } from "../../loader/mods/file-names.js";
import { partOf } from "../../loader/mods/mod.js";
import { INTERNAL_CHUNK, splitPlace } from "../../lua/errors.js";
import { buildFound } from "../build/found.js";
import type { BuildReport } from "../build/report.js";
import { mayHaveScripts } from "../build/scripts/project.js";
import { buildScripts } from "../build/scripts/scripts.js";
import { Build } from "../build/step.js";
import { checkOptions, type HarnessOptions } from "./harness.js";
import { fullName, type TestFailure, type TestReport, type TestResult } from "./results.js";
import { type SpecSession, visitSpec } from "./spec-state.js";
import { borrowGame, stageGame } from "./stage.js";
import { openSubject, scratchFolder, type Subject } from "./subject.js";
import { TestText } from "./test-text.js";

const SPEC_FOLDER = "spec";
const LARGEST_QUOTED_FILE = 16 * 2 ** 20;

export interface TestOptions extends HarnessOptions {
  /** Runs only the tests whose full name holds this text, in any letter case. */
  filter?: string;
  /** Told of the build that comes first. */
  onBuild?: (report: BuildReport) => void;
  /** Told, before anything of the mod is built or run, what the user should know first. */
  onNotice?: (notice: string) => void;
  onSlowStep?: (step: string) => void;
  /** Told of each test as it ends. */
  onResult?: (result: TestResult) => void;
}

const isSpecFile = (name: string): boolean => /_spec\.lua$/i.test(name);

function findSpecFiles(folder: ModFolder, inputs: Inputs, path = SPEC_FOLDER): string[] {
  try {
    const { exists, name, path: onDisk } = folder.locate(path);
    if (!exists) return [];
    if (!inputs.stat(onDisk)?.isDirectory()) return isSpecFile(name) ? [name] : [];
    return folder
      .list(name)
      .filter((child) => !isMacLitter(child))
      .flatMap((child) => findSpecFiles(folder, inputs, `${name}/${child}`));
  } catch (error) {
    if (!(error instanceof OutsideFolderError)) throw error;
    // Loading it fails, and says why.
    return path === SPEC_FOLDER || isSpecFile(path) ? [path] : [];
  }
}

function lineOf(folder: ModFolder, file: string, line: number): string | undefined {
  try {
    return decodeText(folder.read(file, LARGEST_QUOTED_FILE)).text.split("\n")[line - 1]?.trim();
  } catch (error) {
    if (isExpected(error)) return undefined;
    throw error;
  }
}

/** Moves the place out of the message, and quotes the line. */
function locate(failure: TestFailure, folder: ModFolder, file: string, fallback?: number): TestFailure {
  const isOwn = (chunk = ""): boolean =>
    chunk === file || (chunk.startsWith("...") && file.endsWith(chunk.slice(3)));
  const { traceback = [] } = failure;
  const placed = splitPlace(failure.message);
  const call = traceback.map(splitPlace).find((place) => isOwn(place?.file));
  const line = isOwn(placed?.file) ? placed?.line : (failure.line ?? call?.line ?? fallback);
  return {
    message:
      placed && (isOwn(placed.file) || placed.file.startsWith(INTERNAL_CHUNK))
        ? placed.rest
        : failure.message,
    line,
    source: line === undefined ? undefined : lineOf(folder, file, line),
    ...(traceback.length > 0 && { traceback }),
  };
}

function* testFile(
  session: SpecSession,
  folder: ModFolder,
  file: string,
  filter = "",
): Generator<TestResult> {
  const { declared, failure, output } = visitSpec(session, file);
  if (failure) {
    const located = locate(failure, folder, file);
    yield {
      file,
      groups: [],
      name: `loading ${file}`,
      status: "failed",
      failure: located,
      output,
      seconds: 0,
    };
    return;
  }
  for (const { id, isPending, ...test } of declared) {
    if (!foldName(fullName(test)).includes(foldName(filter))) continue;
    const started = performance.now();
    const visit = isPending ? undefined : visitSpec(session, file, id);
    yield {
      file,
      ...test,
      status: visit?.failure ? "failed" : !visit || visit.isPending ? "pending" : "passed",
      failure: visit?.failure && locate(visit.failure, folder, file, test.line),
      output: visit?.output ?? [],
      seconds: Math.round(performance.now() - started) / 1000,
    };
  }
}

function whyNoneRan(files: string[], pending: number, filter: string | undefined): string {
  if (files.length === 0) return `no tests found; add a file such as ${SPEC_FOLDER}/mod_spec.lua to the mod`;
  if (pending > 0) return "no test ran, because every one is pending";
  if (filter) return `no test has "${filter}" in its name`;
  return `no tests found in ${files.join(", ")}; declare one with it("...", function() ... end)`;
}

/** A packed mod has its text built, and libraries for the game alone. */
async function buildForTests(
  subject: Subject,
  { plugins, game, onSlowStep, onNotice }: TestOptions,
): Promise<BuildReport> {
  const options = { plugins, game, onSlowStep, onNotice, target: "host" } as const;
  if (!partOf(subject, "scripts") || !subject.isPacked) return buildFound(subject.path, options);
  const build = new Build(subject, options, new Inputs());
  await buildScripts(build);
  return build.report;
}

/** The build would write a scripts.modu for such a mod, and so give it and its tests rights that it came without. */
function wouldTurnUnsafe({ manifest, isPacked, root }: Subject): boolean {
  const inputs = new Inputs();
  if (manifest.unsafe || isPacked || new ModFolder(root, inputs).locate(SCRIPTS_CONFIG).exists) return false;
  return mayHaveScripts({ root, inputs });
}

const TURNS_UNSAFE = `it is a safe mod, and building its C++ scripts would make it unsafe; if you trust it, run jackin build once, which writes ${SCRIPTS_CONFIG}`;

/** Builds a mod and runs its Lua tests. A failing test is in the report; only a run that cannot start throws. */
export async function testMod(mod: string, options: TestOptions = {}): Promise<TestReport> {
  const checked = checkOptions(options);
  const scratch = scratchFolder();
  try {
    const opened = openSubject(mod, scratch);
    const about = { mod: opened.name, ...(opened.manifest.unsafe && { unsafe: true as const }) };
    const notRun = (error: string): TestReport => ({
      ...about,
      ok: false,
      passed: 0,
      failed: 0,
      pending: 0,
      error,
      tests: [],
    });
    if (wouldTurnUnsafe(opened)) return notRun(TURNS_UNSAFE);
    if (about.unsafe)
      options.onNotice?.(
        `${opened.name} is unsafe: it and its tests can do anything that you can on this computer`,
      );
    const build = await buildForTests(opened, options);
    const subject =
      about.unsafe && build.written.includes(SCRIPTS_CONFIG) ? openSubject(mod, scratch) : opened;
    options.onBuild?.(build);
    if (!build.ok) return notRun(["the build failed", ...build.errors.map(headlineOf)].join("\n"));
    const text = new TestText(subject, options.plugins);
    const installation = checked.real ?? stageGame(join(scratch, "game"), subject, {}, text);
    const session: SpecSession = {
      ...checked,
      subject,
      text,
      folder: scratch,
      openGame: (folder, inputs) => new Game(borrowGame(folder, installation), inputs),
    };
    const inputs = new Inputs();
    const folder = new ModFolder(subject.root, inputs, !about.unsafe);
    const files = findSpecFiles(folder, inputs);
    const tests: TestResult[] = [];
    for (const file of files) {
      for (const result of testFile(session, folder, file, options.filter)) {
        tests.push(result);
        options.onResult?.(result);
        await letEventsIn();
      }
    }
    const tally = (status: TestResult["status"]): number =>
      tests.filter((test) => test.status === status).length;
    const [passed, failed, pending] = [tally("passed"), tally("failed"), tally("pending")];
    const error = passed + failed === 0 ? whyNoneRan(files, pending, options.filter) : null;
    return { ...about, ok: passed > 0 && failed === 0, passed, failed, pending, error, tests };
  } catch (error) {
    throw error instanceof InterruptedError ? new InterruptedError("interrupted while testing") : error;
  } finally {
    discard(scratch);
  }
}
