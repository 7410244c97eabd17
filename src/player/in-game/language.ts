// Keeps the host's sentences in the language of the injector's windows.
import { LANGUAGES, useLanguage } from "../../base/text/language.js";
import type { Channel } from "./channel.js";

/** What each injector was last told. It starts with the system's language. */
const choices = new WeakMap<Channel, string>();

export function speak(language: string): void {
  useLanguage(LANGUAGES.find((known) => known === language) ?? "en");
}

/** The injector has the last word, since only it knows the fonts. No choice means the system's language. */
export function followChoice(channel: Channel, choice = ""): void {
  if (choice === (choices.get(channel) ?? "")) return;
  choices.set(channel, choice);
  speak(channel.send("useLanguage", { choice }));
}
