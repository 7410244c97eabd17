// Warns of replaced sounds that nothing asks for. One mod's bank may ask for another's sound, so all must have run.
import { aboutMod, type Diagnostic, type Warn, warningOf } from "../../base/diagnostic.js";
import { bestEffort } from "../../base/errors.js";
import type { GameSounds } from "../../game/sounds.js";
import type { Audio } from "./audio-journal.js";
import { warnOfSome } from "./sound-checks.js";
import { soundText } from "./target-text.js";

interface Replacement {
  id: number;
  language: number;
  file: string;
}

function replacementsOf({ sounds, files }: Audio): Replacement[] {
  return [
    ...Array.from(sounds.values(), ({ id, language, file }) => ({ id, language, file: file.name })),
    ...files.flatMap(({ file, held }) => held.map(([id, language]) => ({ id, language, file: file.name }))),
  ];
}

/** Why the game would not take it, and the remedy. The banks are read only for an id that the packs lack. */
function whyUnused(sound: Replacement, originals: GameSounds): [string, string] | undefined {
  const streams = originals.streams.get(sound.id) ?? [];
  if (streams.some(({ language }) => language === sound.language)) return undefined;
  if (streams.length > 0) {
    const languages = streams.map(({ languageName }) => languageName).join(", ");
    return [`the game has that id only in ${languages}`, "replace it in one of those"];
  }
  const inBanks = originals.inBanks.get(sound.id) ?? [];
  // A pack that is not installed may stream it.
  if (inBanks.some(({ isStreamed }) => isStreamed)) return undefined;
  if (inBanks.length > 0)
    return [
      "the game keeps it inside a bank, where a replacement is unlikely to reach",
      "try it in the game",
    ];
  return ["this game has no such sound", `check the id with "jackin ls ${originals.volumePack?.name}"`];
}

export function checkSoundIds(audio: Audio, originals: GameSounds, warn: Warn): void {
  const named = new Set(audio.files.flatMap(({ sources }) => sources?.map(({ id }) => id) ?? []));
  for (const [mod, share] of audio.shares) {
    // A bank that could not be read may ask for any of them.
    if (share.files.some(({ kind, sources }) => kind === "bank" && !sources)) continue;
    const sounds = replacementsOf(share).filter(({ id }) => !named.has(id));
    bestEffort(() => {
      if (sounds.length === 0 || !originals.isComplete) return;
      const warnings = sounds.flatMap((sound): Diagnostic[] => {
        const [cause, remedy] = whyUnused(sound, originals) ?? [];
        const { id, language, file } = sound;
        const message = `${file} replaces ${soundText(sound)}, but ${cause}`;
        return cause ? [warningOf("unknown-sound", message, { file, remedy, values: { id, language } })] : [];
      });
      warnOfSome(warnings, aboutMod(mod, warn));
    });
  }
}
