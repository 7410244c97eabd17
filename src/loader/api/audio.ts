// chaudloader.pck and chaudloader.bnk.
import { optional, text, u32 } from "../../lua/parameters.js";
import { fn, type HostFunction, type Table } from "../../lua/values.js";
import type { AudioFile } from "../plan/audio-journal.js";
import type { ModContext } from "./context.js";

const [SFX, JAPANESE, CHINESE, ENGLISH] = [0, 1, 2, 3];

function load({ folder, transaction }: ModContext, kind: AudioFile["kind"], path: string): void {
  transaction.audio.load(kind, folder.judge(path), () => folder.open(path).source);
}

export function pckApi(context: ModContext): Table {
  const replace = (id: number, path: string, language = SFX): void =>
    context.transaction.audio.replace({ id, language, file: context.folder.judge(path) });
  const replaceIn = (language: number): HostFunction =>
    fn([u32, text], (id, path) => replace(id, path, language));
  return {
    load_pck: fn([text], (path) => load(context, "pack", path)),
    replace_wem: fn([u32, text, optional(u32)], replace),
    replace_wem_sfx: replaceIn(SFX),
    replace_wem_japanese: replaceIn(JAPANESE),
    replace_wem_chinese: replaceIn(CHINESE),
    replace_wem_english: replaceIn(ENGLISH),
  };
}

export function bnkApi(context: ModContext): Table {
  return { load_bnk: fn([text], (path) => load(context, "bank", path)) };
}
