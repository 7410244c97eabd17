// `extract --png` for sheets, borders and fonts, in an archive or alone.
import { bestEffort, JackinError, naming } from "../../base/errors.js";
import { FONT_ENDING, readFont } from "../../formats/font/fnt.js";
import { folderOfFont } from "../../formats/font/write-folder.js";
import { writePng } from "../../formats/png.js";
import { readSheet, SHEET_ENDING, sheetLayout } from "../../formats/sheet.js";
import { entriesNamed } from "./extract-entries.js";
import type { Extracted, Extractor } from "./extractor.js";

const isPicture = (name: string): boolean => SHEET_ENDING.test(name) || FONT_ENDING.test(name);

/** A sheet is read again when it is written, so that a folder of them is never all in memory. */
function picturesOf({ name, read }: Extracted, label: string): Extracted[] {
  const stem = name.replace(/\.\w+$/, "");
  const file = read();
  const parse = (): Extracted[] => {
    if (FONT_ENDING.test(name))
      return folderOfFont(readFont(file)).map((part) => ({ ...part, name: `${stem}/${part.name}` }));
    sheetLayout(name, file);
    return [sheetAsPng(`${stem}.png`, name, read)];
  };
  return naming(label, parse, "leave out --png to get it as it is");
}

const sheetAsPng = (png: string, name: string, read: Extracted["read"]): Extracted => ({
  name: png,
  read: () => writePng(readSheet(name, read())),
});

export const picturesExtractor: Extractor = {
  takes: ({ options }) => options.png === true,
  files({ name, source, archive, entries, warn }) {
    if (isPicture(name)) return picturesOf({ name, read: () => source.read(0, source.size) }, name);
    const files = new Map<string, Extracted[]>();
    for (const typed of entries.length > 0 ? entries : [undefined]) {
      const found = entriesNamed(archive(), typed === undefined ? [] : [typed]).filter((entry) =>
        isPicture(entry.name),
      );
      if (found.length === 0) {
        const subject = typed === undefined ? `${name} holds no` : `"${typed}" in ${name} is no`;
        throw new JackinError(
          `${subject} sheet (.pak), border (.tga) or font (.fnt); jackin ls ${name} lists its entries`,
        );
      }
      for (const entry of found) {
        const file = { name: entry.name.replaceAll("\\", "/"), read: () => archive().read(entry) };
        const add = (): unknown => files.set(file.name, picturesOf(file, `${name}: ${file.name}`));
        // One that does not fit should not keep the rest of its folder back.
        if (found.length > 1) bestEffort(add, warn);
        else add();
      }
    }
    return [...files.values()].flat();
  },
};
