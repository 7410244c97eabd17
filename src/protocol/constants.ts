// Values that C++ shares with the host. A row `workRam` is `protocol::kWorkRam` in generated/constants.hpp.
// A value may be a number, a flag, a struct of those or a text, or a list of such.
import { APP_CONTROL_REMEDY } from "../base/files/app-control.js";
import { ABSENT, FILE, FOLDER, LARGEST_SUMMED_WHOLE, SUMMED_AT_EACH_END } from "../base/files/stamp.js";
import { i32, list, struct, text, u32, type WireType } from "../formats/wire.js";
import { COPIED, COPY_SIZE, REGIONS, VARIABLES } from "../game/running/gba.js";
import { HUD_HEIGHT, HUD_KINDS, HUD_WIDTH } from "../game/running/hud.js";

interface Constant {
  type: WireType<unknown>;
  value: unknown;
}

const constant = <T>(type: WireType<T>, value: NoInfer<T>): Constant => ({ type, value });

const gbaRange = struct("GbaRange", { start: u32, size: u32 });

export const CONSTANTS: Record<string, Constant> = {
  absent: constant(i32, ABSENT),
  file: constant(i32, FILE),
  folder: constant(i32, FOLDER),
  largestSummedWhole: constant(i32, LARGEST_SUMMED_WHOLE),
  summedAtEachEnd: constant(i32, SUMMED_AT_EACH_END),
  appControlRemedy: constant(text, APP_CONTROL_REMEDY),
  gbaRegions: constant(list(gbaRange), [...REGIONS]),
  gbaVariables: constant(gbaRange, VARIABLES),
  gbaCopied: constant(list(gbaRange), [...COPIED]),
  gbaCopySize: constant(u32, COPY_SIZE),
  // For checking against jackin/hud.h.
  hudWidth: constant(i32, HUD_WIDTH),
  hudHeight: constant(i32, HUD_HEIGHT),
  hudText: constant(i32, HUD_KINDS.indexOf("text")),
  hudRect: constant(i32, HUD_KINDS.indexOf("rect")),
  hudImage: constant(i32, HUD_KINDS.indexOf("image")),
  hudEllipse: constant(i32, HUD_KINDS.indexOf("ellipse")),
};
