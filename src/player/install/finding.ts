export interface Finding {
  /** A problem keeps mods from working as the player expects; a note does not. */
  level: "problem" | "note";
  message: string;
  remedy: string | null;
}

export const problem = (message: string, remedy: string): Finding => ({ level: "problem", message, remedy });

export const note = (message: string, remedy: string | null = null): Finding => ({
  level: "note",
  message,
  remedy,
});
