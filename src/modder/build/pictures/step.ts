// The step for [[build.picture]]. What a block's `into` names decides which kind builds it.
import { basename } from "node:path";
import { JackinError } from "../../../base/errors.js";
import { findFrom } from "../../../base/files/paths.js";
import { convertingStep } from "../conversion.js";
import { intoKey } from "../into.js";
import { type Block, textKey, withDefault } from "../keys.js";
import { unlessLeftOut } from "../left-out.js";
import { identityOfOriginals } from "../originals.js";
import { filesEndingIn, type FindSources, stemFor } from "../sources.js";
import { artKind, type ArtValues } from "./gba-art.js";
import type { PictureKind, PictureValues } from "./kind.js";
import { readPicture } from "./read.js";
import { sheetKind, type SheetValues } from "./sheet.js";
import { spriteKind } from "./sprite.js";

type KindValues = SheetValues & ArtValues;
type PictureBlock = Block<PictureValues & KindValues>;
type Kind = Omit<PictureKind<KindValues>, "keys"> & { keys: object };

const KINDS: Kind[] = [sheetKind, artKind, spriteKind];
const KIND_KEYS = { ...sheetKind.keys, ...artKind.keys };

const findKind = ({ into }: PictureBlock): Kind | undefined =>
  KINDS.find((kind) => into.every((place) => kind.takes(place)));

function kindOf(block: PictureBlock): Kind {
  const kind = findKind(block);
  if (!kind) {
    const advice = block.into.some(({ entry }) => /\.fnt$/i.test(entry))
      ? "; a font takes [[build.font]]"
      : "";
    throw new JackinError(
      `each place of into must be ${KINDS.map(({ noun }) => noun).join(", or each ")}${advice}`,
    );
  }
  const isStray = (key: string): boolean =>
    !(key in kind.keys) && block[key as keyof KindValues] !== undefined;
  const stray = Object.keys(KIND_KEYS).find(isStray);
  if (stray) throw new JackinError(`${stray} means nothing for ${kind.noun}; remove it`);
  kind.check?.(block);
  return kind;
}

const onePicture: FindSources<PictureBlock> = (build, block, blocks) => {
  const stats = build.inputs.stat(findFrom(build.root, block.from));
  if (stats?.isFile()) {
    const source = filesEndingIn(".png")(build, block, blocks)[0]!;
    const companion = findKind(block)?.companionOf?.(build, block.from);
    return [companion === undefined ? source : { ...source, parts: [source.path, companion] }];
  }
  throw new JackinError(
    `from = "${block.from}" ${stats ? "is a folder" : "does not exist"}; name a PNG file`,
  );
};

export const pictureStep = convertingStep<PictureValues & KindValues, object>({
  name: "picture",
  keys: {
    from: textKey("art/font.png"),
    into: intoKey("exe6.dat: exe6/data/ui/subfont_eng_00.pak"),
    to: withDefault(textKey("pictures"), "pictures"),
    ...KIND_KEYS,
  },
  endings: KINDS.flatMap(({ endings }) => endings),
  sources: unlessLeftOut(onePicture, {
    step: "picture",
    outputOf: (block) => `${stemFor(basename(block.from), block)}.pixels`,
    remedy: "to change the mod, run it with --out and extract that sheet with --png",
  }),
  remedies: { sameName: "remove one of the two blocks", unfitName: "rename its source" },
  apply: (block, outputs, module, build) => kindOf(block).apply(block, outputs, module, build),
  start: (build) => ({
    identity: identityOfOriginals(build),
    compilerFor(block) {
      const kind = build.attempt([...block.at, "into"], () => kindOf(block));
      const stem = (name: string): string => stemFor(basename(name), block);
      return (
        kind &&
        ((source) =>
          kind.compile({
            build,
            block,
            source,
            picture: readPicture(build, source),
            stem: stem(source.name),
          }))
      );
    },
  }),
});
