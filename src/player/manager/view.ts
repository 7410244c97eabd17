// The mods folder and the config as they are on the disk now, whether or not they can be read.
import { explain, isExpected, type JackinError, UsageError } from "../../base/errors.js";
import { tr } from "../../base/text/language.js";
import type { Choice } from "../../protocol/catalog.js";
import { configOrProblem } from "./broken-config.js";
import { type Catalog, emptyCatalog } from "./catalog.js";
import { Manager, type ManagerSources } from "./manager.js";
import { lines } from "./window-text.js";

export type Sources = Omit<ManagerSources, "config">;

export class View {
  readonly isConfigBroken: boolean;
  private readonly opened: Manager | JackinError;

  constructor(private readonly sources: Sources) {
    const config = configOrProblem(sources.game.installation.config);
    this.isConfigBroken = config instanceof UsageError;
    try {
      this.opened = config instanceof UsageError ? config : new Manager({ ...sources, config });
    } catch (error) {
      if (!isExpected(error)) throw error;
      this.opened = error;
    }
  }

  /** Whether no mod can run. */
  get isBroken(): boolean {
    return !(this.opened instanceof Manager);
  }

  /** Throws where the view is broken. */
  get manager(): Manager {
    if (this.opened instanceof Manager) return this.opened;
    throw this.opened;
  }

  proposal(unsaved?: readonly Choice[]): Catalog {
    if (this.opened instanceof Manager) return this.opened.proposal(unsaved);
    const [empty, cause] = [emptyCatalog(this.sources.game.installation), lines(explain(this.opened))];
    if (this.isConfigBroken) return { ...empty, brokenConfig: cause };
    return { ...empty, warnings: [tr("No mod can run. {cause}", { cause })], hasNewWarnings: true };
  }
}
