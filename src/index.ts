export type { Code, Diagnostic } from "./base/diagnostic.js";
export { JackinError, UsageError } from "./base/errors.js";
export { packMpak, type Scripts, unpackMpak } from "./formats/mpak.js";
export { packMsg, unpackMsg } from "./formats/msg.js";
export type { Volume } from "./game/installation.js";
export { type Diagnosis, doctor, type DoctorOptions, type Finding } from "./player/install/doctor.js";
export { type Survey, survey, type SurveyedFact } from "./player/install/survey/survey.js";
export { install, type InstallOptions } from "./player/install/install.js";
export type { ChangeOptions, Outcome } from "./player/install/targets.js";
export { uninstall } from "./player/install/uninstall.js";
export { InterruptedError } from "./base/interrupt.js";
export {
  listRemovedMods,
  removeMods,
  type RemoveOptions,
  restoreMods,
} from "./player/manager/removal-commands.js";
export {
  type ListedMod,
  listMods,
  type ModList,
  setAllModsEnabled,
  setModsEnabled,
} from "./player/manager/switches.js";
export {
  backUpSaves,
  listBackups,
  type ListedBackup,
  restoreBackup,
  type SavesOptions,
} from "./player/saves/commands.js";
export {
  exportProfile,
  importProfile,
  type ListedProfile,
  listProfiles,
  type ProfileOptions,
  removeProfile,
  saveProfile,
  useProfile,
} from "./player/profiles/commands.js";
export type { Restoration } from "./player/saves/restore.js";
export type { Manifest } from "./loader/mods/manifest.js";
export type { PlanFile as Plan } from "./loader/plan/plan.js";
export type { Change, Conflict, ConflictLine, ModReport, ModStatus, Report } from "./loader/plan/report.js";
export type { Advice, Effect, Overlap, Target } from "./loader/plan/target.js";
export { run } from "./loader/runner/headless.js";
export type { GameOptions, RunOptions } from "./loader/config/options.js";
export { writeSampleGame } from "./game/sample/sample-game.js";
export { buildMod } from "./modder/build/build.js";
export type { BuildError, BuildReport } from "./modder/build/report.js";
export type { BuildOptions } from "./modder/build/step.js";
export { watchBuild } from "./modder/build/watch.js";
export * from "./modder/testing/index.js";
export { checkMod, type CheckOptions } from "./modder/workbench/check.js";
export { diffMods, type DiffOptions, type DiffReport } from "./modder/workbench/diff/diff.js";
export type { Difference } from "./modder/workbench/diff/differ.js";
export type { ChangedPicture } from "./modder/workbench/diff/pictures.js";
export { extract } from "./modder/workbench/extract.js";
export type { ExtractReport } from "./modder/workbench/extract-write.js";
export type { ExtractOptions } from "./modder/workbench/extractor.js";
export { type FindOptions, type FindReport, findText, type TextMatch } from "./modder/workbench/find.js";
export type { CheckReport } from "./modder/workbench/check-report.js";
export { listFiles, type ListFilesOptions, type Listing } from "./modder/workbench/ls/ls.js";
export { newMod, type NewOptions, type NewReport } from "./modder/workbench/new.js";
export { packMod, type PackOptions, type PackReport } from "./modder/workbench/pack.js";
export { watch, type WatchOptions, type WatchResult } from "./modder/workbench/watch.js";
