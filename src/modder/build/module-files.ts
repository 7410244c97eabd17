// Writes built.lua, and an init.lua that runs it if the author has none.
import { readFileSync } from "node:fs";
import { warningOf } from "../../base/diagnostic.js";
import { naming } from "../../base/errors.js";
import { joinAnyCase } from "../../base/files/paths.js";
import { ABSENT, FILE } from "../../base/files/stamp.js";
import { decodeText } from "../../base/text/decode.js";
import { volumeOfArchive } from "../../game/installation.js";
import { declaresChanges } from "../../loader/mods/build-keys.js";
import { ENTRY_POINT, GENERATED_FILE, MANIFEST } from "../../loader/mods/file-names.js";
import { MODULE_HEADING, REQUIRE_MODULE } from "./lua-module.js";
import { isModuleRequired } from "./module-use.js";
import { checksumOf, OutputList } from "./output-list.js";
import { type Output, Outputs } from "./outputs.js";
import type { Build } from "./step.js";

/** Any other init.lua is the author's, so these words must stay as they are. */
const ENTRY_POINT_TEXT = `-- Written by jackin build. Add your own code below: once you edit this file, no build changes it.
${REQUIRE_MODULE}
`;

interface LuaFile extends Output {
  isThere: boolean;
  /** Empty unless it is a file. */
  bytes: Uint8Array;
  /** With plain line ends, since Git and editors change those. */
  text: string;
}

function look(build: Build, wanted: string): LuaFile {
  const path = joinAnyCase(build.root, wanted);
  const [kind] = naming(wanted, () => build.inputs.addOutput(path));
  const bytes = kind === FILE ? naming(wanted, () => readFileSync(path)) : new Uint8Array();
  return { name: build.nameOf(path), path, isThere: kind !== ABSENT, bytes, text: decodeText(bytes).text };
}

/** The list may not have been committed with the files, so their words vouch for them too. */
function outputsOf(build: Build, list: OutputList, module: LuaFile, entryPoint: LuaFile): Outputs {
  list.load([".lua"]).setApplied(true);
  const isListed = list.lines.has(module.name);
  for (const name of list.lines.keys()) if (name !== module.name) list.delete(name);
  if (!isListed && module.text.startsWith(MODULE_HEADING))
    list.set(module.name, checksumOf(module.bytes), false);
  if (entryPoint.text === ENTRY_POINT_TEXT) list.set(entryPoint.name, checksumOf(entryPoint.bytes), false);
  return new Outputs(build, list);
}

function put(outputs: Outputs, file: LuaFile, text: string): void {
  if (file.text === text) outputs.keep(file.name, checksumOf(file.bytes));
  else outputs.put(file, Buffer.from(text));
}

function warnOfForgetting(build: Build, { name }: LuaFile): void {
  if (isModuleRequired(build)) return;
  const message = `${name} never runs ${GENERATED_FILE}, so what [build] declares does not reach the game`;
  build.add(warningOf("unused-module", message, { file: name, remedy: `add the line ${REQUIRE_MODULE}` }));
}

function warnOfLeftover(build: Build, { name }: LuaFile): void {
  if (!isModuleRequired(build)) return;
  const message = `the mod still requires ${GENERATED_FILE}, and ${MANIFEST} declares nothing for it any more`;
  build.add(warningOf("missing-file", message, { file: name, remedy: `remove ${REQUIRE_MODULE}` }));
}

function warnOfOtherVolume(build: Build): void {
  const required = build.manifest.get("requires_game");
  if (required === undefined) return;
  const volumes = [required].flat().map((name) => typeof name === "string" && name.trim().toLowerCase());
  for (const archive of build.module.archives) {
    const volume = volumeOfArchive(archive);
    if (!volume || volumes.includes(volume.toLowerCase())) continue;
    const message = `${archive} is in ${volume}, which requires_game leaves out, so it is never changed`;
    build.add(
      warningOf("wrong-game", message, { ...build.placeOf(["requires_game"]), remedy: `add "${volume}"` }),
    );
  }
}

const isAuthors = ({ isThere, text }: LuaFile): boolean => isThere && text !== ENTRY_POINT_TEXT;

function writeFiles(build: Build, module: LuaFile, entryPoint: LuaFile, isWanted: boolean): void {
  const list = new OutputList(build, "lua");
  const outputs = outputsOf(build, list, module, entryPoint);
  if (isWanted) {
    warnOfOtherVolume(build);
    put(outputs, module, build.module.text);
    if (!isAuthors(entryPoint)) put(outputs, entryPoint, ENTRY_POINT_TEXT);
  }
  outputs.removeStale();
  if (!build.settings.isTrial) list.save();
  // So that a watch does not take this writing for an edit.
  build.inputs.addOutput(module.path);
  if (!isAuthors(entryPoint)) build.inputs.addOutput(entryPoint.path);
}

function bringUpToDate(build: Build): void {
  const isWanted = declaresChanges(build.manifest);
  const module = look(build, GENERATED_FILE);
  if (!isWanted && !module.text.startsWith(MODULE_HEADING)) return;
  const entryPoint = look(build, ENTRY_POINT);
  const isComplete = build.report.ok && build.module.isWhole;
  if (isComplete) writeFiles(build, module, entryPoint, isWanted);
  if (!isAuthors(entryPoint)) return;
  if (isWanted) warnOfForgetting(build, entryPoint);
  else if (isComplete) warnOfLeftover(build, entryPoint);
}

/** Call once every step has run. For `check`, it only reports. */
export function updateModule(build: Build): void {
  build.attempt({ file: GENERATED_FILE, line: 1 }, () => bringUpToDate(build));
}
