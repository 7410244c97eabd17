import { crc32 } from "../base/crc32.js";
import { CONSTANTS } from "./constants.js";
import { ENVELOPE } from "./message.js";
import { TO_HOST, TO_INJECTOR } from "./messages.js";
import { STORED_LAUNCH } from "./plan.js";
import { SAVES_WATCH } from "./saves.js";
import { PROFILE_INDEX } from "./profiles.js";

/** A hash of every name, shape and constant, so that no change can forget to raise it. */
export const PROTOCOL_VERSION = crc32(
  Buffer.from(
    JSON.stringify([ENVELOPE, TO_HOST, TO_INJECTOR, STORED_LAUNCH, SAVES_WATCH, PROFILE_INDEX, CONSTANTS]),
  ),
);
