// Keeps the host's sentences in the language of the injector's windows.
import { dirname } from "node:path";
import { saveTomlValues } from "../../base/files/toml-file.js";
import { LANGUAGES, useLanguage } from "../../base/text/language.js";
import { modsBeside } from "../../loader/config/expected-names.js";
import { withChoicesLocked } from "../../loader/config/fallback.js";
import type { Channel } from "./channel.js";

export function speak(language: string): void {
  useLanguage(LANGUAGES.find((known) => known === language) ?? "en");
}

/** The injector has the last word, since only it knows the fonts. An empty choice is the system's language. */
export function followChoice(channel: Channel, choice: string): void {
  speak(channel.send("useLanguage", { choice }));
}

export function saveLanguage(config: string, choice: string): void {
  withChoicesLocked(dirname(config), () =>
    saveTomlValues(config, { language: choice || "system" }, "jackin", modsBeside(config)),
  );
}
