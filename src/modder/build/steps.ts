import { fontStep } from "./fonts/step.js";
import { pictureStep } from "./pictures/step.js";
import { scriptsStep } from "./scripts/scripts.js";
import { soundStep } from "./sounds/step.js";
import type { BuildStep } from "./step.js";
import { textStep } from "./text.js";

/** In the order in which they run. */
export const STEPS: BuildStep[] = [textStep, pictureStep, fontStep, soundStep, scriptsStep];
