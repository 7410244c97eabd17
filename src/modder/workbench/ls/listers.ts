import { datLister } from "./dat.js";
import { dicLister } from "./dic.js";
import type { Lister } from "./lister.js";
import { soundListers } from "./sounds.js";

/** Each kind of file that `ls` looks into. */
export const LISTERS: readonly Lister[] = [datLister, dicLister, ...soundListers];
