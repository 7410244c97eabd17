// A log that jackin wrote before its lines had tags, as it still lies beside the game just after an update.
import type { LogEntry, LogTag } from "../../protocol/log.js";

/** The first that matches counts, and its group is the subject. These sentences can no longer change. */
const SENTENCES: [LogTag, RegExp][] = [
  ["launch", /^launch of (.*)/],
  ["gave-up", /^[^[\s].*the game starts without mods/],
  ["time", /^process \d+ on .*, (.+ UTC)$/],
  ["window", /^loading the mods$/],
  ["host", /^starting the host$/],
  ["launcher", /^opening the launcher$/],
  ["launcher-open", /^the launcher is open$/],
  ["launcher-closed", /^the launcher is closed/],
  ["launcher-failed", /^the launcher cannot be shown/],
  ["mod-running", /^running the mod (.+)/],
  ["mod-loading", /^loading the mod (.+)/],
  ["mod-starting", /^starting the mod (.+)/],
  ["planned", /^(?:the mods have run|Nothing has changed, )/],
  ["applied", /^the mods are applied, and the game goes on$/],
  ["exited", /^the game has exited$/],
  ["hooked", /^hooked (.+) at 0x/],
  ["will-redirect", /^will redirect (.+)/],
  ["redirected", /^redirected (.+?) to (?:[A-Za-z]:|\\\\)/],
  ["not-redirected", /^did not redirect (.+?): /],
  ["trouble", /^(?:cannot (?:hook|load|write)|the game did not load|passed over) /],
  ["trouble", /^(?:the mod .* stays off|live Lua has stopped|\[.*?\] its live part is switched off)/],
];

export function readUntagged(words: string): LogEntry | undefined {
  for (const [tag, sentence] of SENTENCES) {
    const match = sentence.exec(words);
    if (match) return { tag, subject: match[1] ?? "", words };
  }
  return undefined;
}
