import { artExtractor, spriteFileExtractor } from "./extract-art.js";
import { entriesExtractor } from "./extract-entries.js";
import { picturesExtractor } from "./extract-pictures.js";
import { soundsExtractor } from "./extract-sounds.js";
import type { Extractor } from "./extractor.js";

/** The first that takes a request serves it. The last takes any. */
export const EXTRACTORS: Extractor[] = [
  soundsExtractor,
  artExtractor,
  spriteFileExtractor,
  picturesExtractor,
  entriesExtractor,
];
