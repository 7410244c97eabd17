import type { DataFiles } from "../../game/data/files.js";
import { type DataStore, readOnlyStore } from "../../game/data/memory.js";
import type { ArchiveJournal } from "./archive-journal.js";

/** One game's files as a mod has them. A file is read when it is first asked for, and copied when it is first changed. */
export function journalStore(files: DataFiles, journal: ArchiveJournal): DataStore {
  const { archive } = files;
  const unwritten = readOnlyStore(files, (entry) => journal.read(archive, entry));
  return {
    read(entry) {
      const written = journal.writtenTo(archive, entry);
      if (!written) return unwritten.read(entry);
      journal.noteRead(archive, entry);
      return written;
    },
    edit: (entry, length) => journal.edit(archive, entry, length),
    describe: (entry, part) => journal.describe(archive, entry, part),
  };
}
