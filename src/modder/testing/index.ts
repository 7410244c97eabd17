export type { HudItem } from "../../game/running/hud.js";
export type { Contents, Files } from "../../game/sample/game-files.js";
export type { VariableValue } from "../../loader/live/game-variables.js";
export { type HarnessOptions, newGame } from "./harness.js";
export { hexDiff } from "./hex-diff.js";
export type { TestFailure, TestReport, TestResult } from "./results.js";
export type { DllStub, GameSetup, ScriptSetup } from "./setup.js";
export type { RunResult, TestGame } from "./test-game.js";
export { testMod, type TestOptions } from "./test-mod.js";
