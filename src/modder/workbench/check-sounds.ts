// Files that are named as wems, banks or packs, and are none.
import type { ByteSource } from "../../base/bytes.js";
import { type Diagnostic, type Warn, warningOf } from "../../base/diagnostic.js";
import { FormatError } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { readPckSounds } from "../../formats/pck.js";
import { readGamesBank, withHeadKept } from "../../formats/sound/contents.js";
import { readWem } from "../../formats/sound/wem-header.js";
import { CONVERT_SOUND, warnOfSome } from "../../loader/plan/sound-checks.js";
import type { TreeItem } from "./mod-tree.js";

const READERS: Record<string, { read(source: ByteSource): unknown; remedy: string }> = {
  ".wem": { read: readWem, remedy: CONVERT_SOUND },
  ".bnk": { read: readGamesBank, remedy: "build it again" },
  ".pck": { read: readPckSounds, remedy: "build it again" },
};

function judge({ name: file, path, kind, leadsOut }: TreeItem, inputs: Inputs): Diagnostic[] {
  const reader = READERS[file.slice(-4).toLowerCase()];
  if (!reader || kind !== "file" || leadsOut) return [];
  try {
    reader.read(withHeadKept(inputs.open(path, file)));
    return [];
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return [
      warningOf("bad-format", `${file} will not play: ${error.message}`, { file, remedy: reader.remedy }),
    ];
  }
}

export function checkSoundFiles(items: readonly TreeItem[], inputs: Inputs, warn: Warn): void {
  warnOfSome(
    items.flatMap((item) => judge(item, inputs)),
    warn,
  );
}
