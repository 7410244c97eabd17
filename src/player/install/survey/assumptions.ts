import type { Assumption } from "./assumption.js";
import { packedExe } from "./exe.js";

/** In the report's order. */
export const ASSUMPTIONS: readonly Assumption[] = [packedExe];
