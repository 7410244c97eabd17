// What jackin takes for granted about the game's packs, banks and wems.
import { tryFormat } from "../../../base/errors.js";
import { count } from "../../../base/text/phrases.js";
import { LANGUAGES, readPckLanguages } from "../../../formats/pck.js";
import { readWem } from "../../../formats/sound/wem-header.js";
import type { Game } from "../../../game/game.js";
import type { GameSound } from "../../../game/sounds.js";
import { type Assumption, holdsIf, unknown } from "./assumption.js";

export const streamsOf = ({ sounds }: Game): GameSound[] => [...sounds.streams.values()].flat();

const codecOf = ({ source }: GameSound): string => tryFormat(() => readWem(source).codec) ?? "unreadable";

function tally(words: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return Array.from(counts, ([word, amount]) => `${amount} ${word}`).join(", ");
}

export const soundPack: Assumption = {
  id: "sound-pack",
  claim:
    "The volume's pack is in audio, and numbers its languages 0 sfx, 1 Japanese, 2 Chinese and 3 English",
  check({ game }) {
    const pack = game.sounds.volumePack;
    if (!pack) return [holdsIf(false, "there is no such pack")];
    const languages = [...readPckLanguages(pack.source)];
    const others = languages.filter(([id, name]) => LANGUAGES[id] !== name.toLowerCase()).length;
    const found = `${count(streamsOf(game).length, "sound")} in ${count(languages.length, "language")}`;
    return [holdsIf(others === 0, others === 0 ? found : `${found}, ${others} of them numbered otherwise`)];
  },
};

export const soundCodecs: Assumption = {
  id: "sound-codecs",
  claim: "Every sound that the packs stream is a wem in Vorbis or Platinum ADPCM",
  check({ game }) {
    const codecs = streamsOf(game).map(codecOf);
    if (codecs.length === 0) return [unknown("the packs hold no sound")];
    return [
      holdsIf(
        codecs.every((codec) => codec === "vorbis" || codec === "adpcm"),
        tally(codecs),
      ),
    ];
  },
};

export const soundBanks: Assumption = {
  id: "sound-banks",
  claim:
    "The banks stream their sounds from the packs, where a mod can replace them, and name the codec that each has",
  check({ game }) {
    const named = [...game.sounds.inBanks.values()].flat();
    if (named.length === 0) return [unknown("no bank was found that names a sound")];
    const held = named.filter(({ isStreamed, source }) => !isStreamed && source.size > 0).length;
    const begun = named.filter(({ isStreamed, source }) => isStreamed && source.size > 0).length;
    const isMisnamed = ({ id, namedCodec }: GameSound): boolean =>
      game.sounds.streams.get(id)?.some((stream) => codecOf(stream) !== namedCodec) === true;
    const misnamed = named.filter(({ namedCodec }) => namedCodec).filter(isMisnamed).length;
    const ofAll = `of ${count(named.length, "sound")}`;
    return [
      {
        subject: "streaming",
        ...holdsIf(held + begun === 0, `${ofAll}, they hold ${held} and the start of ${begun}`),
      },
      {
        subject: "codecs",
        ...holdsIf(misnamed === 0, `${misnamed} ${ofAll} have another codec than is named`),
      },
    ];
  },
};
