import { naming } from "../../../base/errors.js";
import type { Picture } from "../../../formats/picture.js";
import { MAX_PNG_BYTES, readPng } from "../../../formats/png.js";
import type { Source } from "../sources.js";
import type { Build } from "../step.js";

export function readPicture({ inputs }: Build, { name, path }: Source): Picture {
  const file = inputs.read(path, name, MAX_PNG_BYTES);
  return naming(name, () => readPng(file), "export it from your editor again, as a PNG");
}
