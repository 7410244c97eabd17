// The launcher's Remove and Put back.
import { basename } from "node:path";
import { bestEffort, JackinError } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { tr, trSome } from "../../base/text/language.js";
import { removedDownloads } from "../../loader/mods/removed.js";
import type { Choices, ShownCatalog } from "../../protocol/catalog.js";
import { putBack, removeDownload } from "../manager/removal.js";
import type { View } from "../manager/view.js";
import { outcomeOf } from "../manager/window-text.js";
import type { Handlers } from "./channel.js";
import { shown } from "./shown-catalog.js";

const GONE = "it is no longer there";

/** `look` reads the mods folder afresh, and makes that the launcher's view. */
export function removalRequests(modsFolder: string, look: () => View): Handlers {
  /** What the player had chosen for the removed mods and not yet saved, by removal. */
  const unsaved = new Map<number, Choices>();
  return {
    removeMod({ choices, name }): ShownCatalog {
      let result = {};
      const remove = (): void => {
        const { modSet, config } = look().manager;
        const download = modSet.candidates.find(({ entry }) => entry.name === name)?.entry.download;
        if (download === undefined) throw new JackinError(GONE);
        const { id, mods, name: file } = removeDownload(download, modSet, config);
        unsaved.set(
          id,
          choices.filter((choice) => mods.includes(choice.name)),
        );
        const words = (): string =>
          mods.length > 1
            ? tr("Removed {name}, with all the mods in it: {mods}.", { name: file, mods: trSome(mods) })
            : tr("Removed {name}. Its settings are kept.", { name: file });
        result = { ...outcomeOf(words), offersUndo: true };
      };
      bestEffort(remove, (cause) => (result = outcomeOf(() => tr("Not removed: {cause}", { cause }))));
      return shown({ ...look().proposal(choices), focus: "", ...result });
    },
    putModBack({ choices, id }): ShownCatalog {
      const removed = removedDownloads(modsFolder, new Inputs()).find((each) => each.id === id);
      let outcome = {};
      let earlier: Choices = [];
      const restore = (): void => {
        if (!removed) throw new JackinError(GONE);
        putBack(removed, modsFolder);
        earlier = unsaved.get(id) ?? [];
        outcome = outcomeOf(() => tr("{name} is back.", { name: removed.name }));
      };
      bestEffort(restore, (cause) => (outcome = outcomeOf(() => tr("Not put back: {cause}", { cause }))));
      const view = look();
      const candidates = view.isBroken ? [] : view.manager.modSet.candidates;
      const focus = candidates.find(({ entry }) => basename(entry.download) === removed?.name)?.entry.name;
      return shown({ ...view.proposal([...choices, ...earlier]), focus: focus ?? "", ...outcome });
    },
  };
}
