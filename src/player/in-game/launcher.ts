// The conversation with the launcher window, and the overlay's requests.
import { basename } from "node:path";
import { bestEffort, UsageError } from "../../base/errors.js";
import { tr } from "../../base/text/language.js";
import type { ModLists } from "../../loader/config/fallback.js";
import { saveLanguage } from "../../loader/config/language-choice.js";
import type { ModSet } from "../../loader/mods/resolve.js";
import type { Choices, ShownCatalog } from "../../protocol/catalog.js";
import { tagged } from "../../protocol/log.js";
import type { BodyOf } from "../../protocol/message.js";
import type { TO_HOST } from "../../protocol/messages.js";
import { addDownload } from "../manager/add-download.js";
import { renewConfig } from "../manager/broken-config.js";
import type { Catalog } from "../manager/catalog.js";
import { choicesFor, titlesOf } from "../manager/lineup.js";
import type { Manager } from "../manager/manager.js";
import { listsAfter, saveChoices } from "../manager/save.js";
import { type Sources, View } from "../manager/view.js";
import { firstLines, outcomeOf } from "../manager/window-text.js";
import type { Channel } from "./channel.js";
import { followChoice } from "./language.js";
import { removalRequests } from "./removal-requests.js";
import { shown } from "./shown-catalog.js";
import { MOST_NAMES_SHOWN, placeOf, profileRequests, withProfiles } from "./profiles.js";
import { switchToProfileOf } from "../profiles/last-good.js";
import { importFrom, isExport } from "../profiles/sharing.js";
import { importWords } from "../profiles/words.js";

/** Copying a large download from a slow disk is silent work. */
const COPY_GRACE_MS = 600_000;
const MOST_OUTCOMES = 3;

export interface Consultation {
  wasShown: boolean;
  /** Where nothing had to be decided, the mods as they were found. */
  modSet?: ModSet;
  /** The player asked for the game as it is, this once. */
  isWithoutMods?: boolean;
  /** The lists to use this once, in place of the config's, and why the next launch must ask again. */
  override?: { lists: ModLists; reason: string };
}

type Dropped = BodyOf<typeof TO_HOST.addDownloads>;

/** Adds what was dropped, and returns the catalog with the last of it selected. */
function addDropped(
  channel: Channel,
  sources: Sources,
  { choices, paths }: Dropped,
): { view: View; catalog: Catalog } {
  const outcomes: (() => string)[] = [];
  let last: string | undefined;
  channel.send("busy", { milliseconds: COPY_GRACE_MS });
  for (const path of paths) {
    const add = (): void => {
      if (isExport(path)) {
        const made = importFrom(path, placeOf(sources));
        outcomes.push(() => importWords(made, MOST_NAMES_SHOWN).join(" "));
        return;
      }
      const { name, wasThere } = addDownload(path, sources.game.installation.mods, sources.cache);
      outcomes.push(() =>
        wasThere ? tr("{name} is in the mods folder already.", { name }) : tr("Added {name}.", { name }),
      );
      last = name;
    };
    bestEffort(add, (cause) => outcomes.unshift(() => tr("Not added: {cause}", { cause })));
  }
  const view = new View(sources);
  const added = view.isBroken
    ? undefined
    : view.manager.modSet.candidates.find(({ entry }) => basename(entry.download) === last);
  const outcome = outcomeOf(() =>
    firstLines(
      outcomes.map((words) => words()),
      MOST_OUTCOMES,
    ).join("\n"),
  );
  return {
    view,
    catalog: { ...view.proposal(choices), focus: added?.entry.name ?? "", ...outcome },
  };
}

export function saveFromOverlay(sources: Sources, choices: Choices): void {
  saveChoices(new View(sources).manager, choices);
}

export function addFromOverlay(channel: Channel, sources: Sources, request: Dropped): ShownCatalog {
  const { catalog } = addDropped(channel, sources, request);
  if (catalog.brokenConfig) throw new UsageError(catalog.brokenConfig);
  // Where there is no launcher, no mod was ever noted as seen.
  const listed = new Set(request.choices.map(({ name }) => name));
  return shown({
    ...catalog,
    mods: catalog.mods.map((mod) => ({ ...mod, isNew: mod.isNew && !listed.has(mod.name) })),
  });
}

/** Without a launcher the config decides, except that it cannot approve a mod's own code. */
function withoutLauncher(manager: Manager, proposal: Catalog, log: (line: string) => void): Consultation {
  const held = manager.unapproved();
  for (const { name, isNew, runsNativeCode, enabled } of proposal.mods) {
    if (isNew && runsNativeCode && !enabled)
      log(
        tagged(
          "trouble",
          `the mod ${name} stays off, because it can do anything that a program can and is not approved yet. To turn it on, run in the game's folder: jackin\\jackin.cmd enable "${name}"`,
        ),
      );
  }
  if (held.length === 0) return { wasShown: false };
  const enabledMods = manager.catalog.mods
    .filter(({ name, enabled }) => enabled && !held.includes(name))
    .map(({ name }) => name);
  return { wasShown: false, override: { lists: { enabledMods }, reason: "a mod is waiting for approval" } };
}

/** Shows the launcher if there is something to decide. Throws where the view is broken and stays so. */
export function consultPlayer(
  channel: Channel,
  sources: Sources,
  isSummoned: boolean,
  log: (line: string) => void,
): Consultation {
  let view = new View(sources);
  const waits = !view.isBroken && view.manager.config.disableAutostart;
  if (!isSummoned && !waits && !view.isBroken && !view.manager.hasSomethingToDecide(view.manager.ticked()))
    return { wasShown: false, modSet: view.manager.modSet };

  const proposal = view.proposal();
  const show = (catalog: Catalog): ShownCatalog => shown(withProfiles(catalog, view, sources));
  const onBusy = (): void => channel.send("busy", { milliseconds: COPY_GRACE_MS });
  channel.on(profileRequests(sources, onBusy, (changed) => (view = changed)));
  channel.on({
    goBack() {
      const good = sources.lastSession?.lastGood;
      const failedSwitch = (cause: string): void => log(`cannot go back to the last good profile: ${cause}`);
      const isInItsProfile =
        good && bestEffort(() => switchToProfileOf(good, placeOf(sources)), failedSwitch);
      view = new View(sources);
      if (view.isBroken || !isInItsProfile) return show(view.proposal());
      const { choices, missing } = choicesFor(good, view.manager.ticked());
      const outcome = outcomeOf(() =>
        missing.length === 0
          ? tr("The mods are set as at the last good launch. Press Play to keep that.")
          : tr(
              "The mods are set as at the last good launch, except these, which are gone or need your tick: {mods}.",
              { mods: titlesOf(missing) },
            ),
      );
      return show({ ...view.proposal(choices), focus: "", ...outcome });
    },
    ...removalRequests(sources.game.installation.mods, () => (view = new View(sources))),
    refresh({ choices }) {
      view = new View(sources);
      const outcome = outcomeOf(() => (view.isConfigBroken ? tr("It still cannot be read.") : ""));
      return show({ ...view.proposal(choices), focus: "", ...outcome });
    },
    chooseLanguage({ choices, choice }) {
      let outcome = {};
      followChoice(channel, choice);
      bestEffort(
        () => saveLanguage(sources.game.installation.config, choice),
        (cause) => (outcome = outcomeOf(() => tr("Not saved: {cause}", { cause }))),
      );
      view = new View(sources);
      return show({ ...view.proposal(choices), focus: "", ...outcome });
    },
    addDownloads(request) {
      const added = addDropped(channel, sources, request);
      view = added.view;
      return show(added.catalog);
    },
    renewConfig() {
      let outcome = {};
      // A config that was mended meanwhile stays.
      if (new View(sources).isConfigBroken)
        bestEffort(
          () => {
            const file = renewConfig(sources);
            outcome = outcomeOf(() =>
              tr("The old file is kept as {file}. Check the ticks before you play.", { file }),
            );
          },
          (cause) => (outcome = outcomeOf(() => tr("No new one was made: {cause}", { cause }))),
        );
      view = new View(sources);
      return show({ ...view.proposal(), ...outcome });
    },
  });
  let choices: Choices | undefined;
  const countsDown = !waits && !isSummoned && proposal.notices.length === 0;
  const wasShown = bestEffort(
    () => (choices = channel.send("showLauncher", { catalog: show(proposal), countsDown })),
    (cause) => log(tagged("launcher-failed", `the launcher cannot be shown: ${cause}`)),
  );
  if (!wasShown) return withoutLauncher(view.manager, proposal, log);
  // Asked for first, so that the log names what is broken.
  const { manager } = view;
  return choices ? save(manager, choices, log) : { wasShown, isWithoutMods: true };
}

function save(manager: Manager, choices: Choices, log: (line: string) => void): Consultation {
  const saved = bestEffort(
    () => saveChoices(manager, choices),
    (cause) => log(tagged("trouble", `the launcher's choices could not all be saved: ${cause}`)),
  );
  if (saved) return { wasShown: true };
  return {
    wasShown: true,
    override: { lists: listsAfter(manager, choices), reason: "the launcher's choices were not saved" },
  };
}
