import type { Assumption } from "./assumption.js";
import { packedExe } from "./exe.js";

/** In the report's order. docs/survey.md has a row for each. */
export const ASSUMPTIONS: readonly Assumption[] = [packedExe];
