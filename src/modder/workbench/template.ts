import type { Files } from "../../game/sample/game-files.js";

export interface Template {
  files: Files;
  /** The files to look at first, each with what it is for. */
  highlights: Record<string, string>;
  /** What to run in the folder, and what that does. */
  next: string;
}
