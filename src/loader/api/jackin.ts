// The `jackin` global holds what chaudloader lacks, so that the `chaudloader` table stays exact.
import { Float, type Table, type Value } from "../../lua/values.js";
import type { SettingValue } from "../mods/settings.js";
import type { ModContext } from "./context.js";
import { patchApi } from "./jackin-patch.js";
import { scanApi } from "./jackin-scan.js";
import { textApi } from "./jackin-text.js";

export const settingToLua = (value: SettingValue): Value =>
  typeof value === "number" ? new Float(value) : value;

export function jackinTable(context: ModContext): Table {
  const settings = Object.entries(context.mod.settings).map(
    ([name, value]) => [name, settingToLua(value)] as const,
  );
  return {
    patch: patchApi(context),
    scan: scanApi(context),
    text: textApi(context),
    settings: Object.fromEntries(settings),
  };
}
