import { isFolderEntry, readZipDirectory } from "../../../formats/zip-directory.js";
import type { Lister } from "./lister.js";

export const datLister: Lister = {
  kind: "dat",
  ending: ".dat",
  noun: ["entry", "entries"],
  columns: [{ key: "size" }, { key: "name" }],
  list: (source) =>
    readZipDirectory(source)
      .entries.filter((entry) => !isFolderEntry(entry))
      .map(({ name, size }) => ({ name: name.replaceAll("\\", "/"), size })),
};
