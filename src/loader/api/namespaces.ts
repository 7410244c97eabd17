// All of the Lua API beyond the standard library, a row for each file.
import { audio } from "./audio.js";
import { buffers } from "./buffer.js";
import { dlls } from "./dll.js";
import { environment } from "./environment.js";
import { exedat } from "./exedat.js";
import { art } from "./jackin-art.js";
import { gameData } from "./jackin-data.js";
import { events } from "./jackin-events.js";
import { game } from "./jackin-gba.js";
import { hud } from "./jackin-hud.js";
import { input } from "./jackin-input.js";
import { patches } from "./jackin-patch.js";
import { scan } from "./jackin-scan.js";
import { settings } from "./jackin-settings.js";
import { storage } from "./jackin-storage.js";
import { texts } from "./jackin-text.js";
import { vars } from "./jackin-vars.js";
import { modfiles } from "./modfiles.js";
import { mpaks } from "./mpak.js";
import { msg } from "./msg.js";
import type { Namespace } from "./namespace.js";
import { unsafe } from "./unsafe.js";

export const NAMESPACES: readonly Namespace[] = [
  environment,
  buffers,
  exedat,
  mpaks,
  msg,
  modfiles,
  audio,
  unsafe,
  dlls,
  // `jackin` holds what chaudloader lacks, so that the `chaudloader` table stays exact.
  gameData,
  art,
  patches,
  scan,
  texts,
  settings,
  events,
  game,
  vars,
  hud,
  input,
  storage,
].flat();
