import { hex } from "../../../base/text/phrases.js";
import { readDic } from "../../../formats/dic.js";
import type { Lister } from "./lister.js";

export const dicLister: Lister = {
  kind: "dic",
  ending: ".dic",
  noun: ["asset", "assets"],
  columns: [{ key: "address", show: (address) => hex(address, 8) }, { key: "size" }, { key: "name" }],
  list: (source) =>
    readDic(source.read(0, source.size)).map(({ label, labelCrc32, address, size }) => ({
      name: label ?? hex(labelCrc32, 8).slice(2),
      address,
      size,
      crc32: labelCrc32,
    })),
};
