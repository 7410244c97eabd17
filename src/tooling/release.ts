// Builds everything, fills dist/windows for the npm tarball, and writes the release zip.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { explain, isExpected } from "../base/errors.js";
import { writeAtomically } from "../base/files/atomic.js";
import { remove } from "../base/files/move.js";
import { packageRoot, packageVersion } from "../base/package.js";
import { INSTALLER, VERSION_PROXY, WINDOWS_FILES } from "../player/install/layout.js";
import { BUILT_DLLS, packagePayload } from "../player/install/payload.js";
import { INSTALLER_SCRIPT } from "../player/install/scripts.js";
import { NATIVE_BIN, NATIVE_BUILD } from "./native-sources.js";
import { gatherLicenses } from "./release-licenses.js";
import { zipRelease } from "./release-zip.js";
import { packScriptLibraries } from "./script-libraries.js";
import { mustRun } from "./shell.js";

const X86_DLLS = [VERSION_PROXY, "injector.dll"];

const cache = join(packageRoot, "build/cache");
const say = (step: string): void => console.error(step);

function runTool(script: string, ...toolArguments: string[]): void {
  mustRun(process.execPath, ["--import", "tsx", `src/tooling/${script}`, ...toolArguments]);
}

function writeWindowsFiles(): void {
  const folder = join(packageRoot, WINDOWS_FILES);
  const files = [
    ...BUILT_DLLS.map((dll) => [dll, readFileSync(join(NATIVE_BIN, dll))] as const),
    [`x64/${VERSION_PROXY}`, readFileSync(join(NATIVE_BIN, VERSION_PROXY))] as const,
    ...X86_DLLS.map((dll) => [`x86/${dll}`, readFileSync(join(NATIVE_BUILD, "x86/bin", dll))] as const),
    ...[...gatherLicenses(cache, say)].map(([name, text]) => [`licenses/${name}.txt`, text] as const),
  ];
  remove(folder);
  for (const [path, contents] of files) writeAtomically(join(folder, path), contents, { durable: false });
}

try {
  runTool("bundle.ts");
  runTool("native.ts");
  runTool("native.ts", "--x86");
  await packScriptLibraries();
  writeWindowsFiles();
  const files = packagePayload(cache, say).set(INSTALLER, INSTALLER_SCRIPT);
  const zip = `build/release/jackin-${packageVersion()}-windows.zip`;
  writeAtomically(join(packageRoot, zip), zipRelease(files, cache), { durable: false });
  say(`Wrote ${zip}`);
} catch (error) {
  if (!isExpected(error)) throw error;
  say(explain(error));
  process.exitCode = 1;
}
