// The mods folder as the launcher and the overlay show it, at one moment.
import { basename } from "node:path";
import { Inputs } from "../../base/files/inputs.js";
import { printable } from "../../base/text/printable.js";
import type { Game } from "../../game/game.js";
import { type Installation, OTHER_GAME } from "../../game/installation.js";
import type { Config } from "../../loader/config/config.js";
import { ModSet } from "../../loader/mods/resolve.js";
import { type Catalog, listMod, startsTicked } from "./catalog.js";
import { type Crash, withCrash } from "./crash-notice.js";
import { type ManagerState, readState } from "./state.js";

export interface Choice {
  name: string;
  enabled: boolean;
  /** Those that were changed, as text. */
  settings: [name: string, value: string][];
}

export interface ManagerSources {
  game: Game;
  config: Config;
  cache: () => string;
  inputs?: Inputs;
  /** By default the one on the disk. */
  state?: ManagerState;
  /** One that the launcher is to tell of. */
  crash?: Crash;
}

function titleOf({ volume, exe }: Installation): string {
  return volume === OTHER_GAME
    ? printable(basename(exe))
    : `Battle Network Legacy Collection Vol. ${volume.slice(-1)}`;
}

export class Manager {
  readonly game: Game;
  readonly config: Config;
  readonly crash: Crash | undefined;
  readonly state: ManagerState | undefined;
  readonly modSet: ModSet;
  /** The ticks are the config's. */
  readonly catalog: Catalog;

  constructor(private readonly sources: ManagerSources) {
    const {
      game,
      config,
      cache,
      crash,
      inputs = new Inputs(),
      state = readState(game.installation),
    } = sources;
    const modsFolder = game.installation.mods;
    const modSet = new ModSet({
      game,
      config,
      cache,
      inputs,
      modsFolder,
      warn: () => undefined,
      withDisabled: true,
    });
    [this.game, this.config, this.crash, this.state, this.modSet] = [game, config, crash, state, modSet];
    this.catalog = {
      game: titleOf(game.installation),
      modsFolder,
      notices: [],
      mods: modSet.candidates.map((candidate) => listMod(candidate, modSet, state, inputs)),
    };
  }

  /** Reads the mods folder afresh. */
  refreshed(): Manager {
    return new Manager(this.sources);
  }

  /** The catalog with new mods ticked or not as they should start, and unsaved choices over that. */
  proposal(unsaved: readonly Choice[] = []): Catalog {
    const mods = this.catalog.mods.map((mod, index) => {
      const choice = unsaved.find(({ name }) => name === mod.name);
      return {
        ...mod,
        enabled:
          choice?.enabled ??
          (mod.isNew
            ? startsTicked(this.modSet.candidates[index]!, this.modSet, this.config, this.state)
            : mod.enabled),
      };
    });
    const catalog = { ...this.catalog, mods };
    return this.crash ? withCrash(catalog, this.crash) : catalog;
  }

  hasSomethingToDecide({ mods }: Catalog): boolean {
    const isNewFailure = (name: string, problem: string): boolean =>
      problem !== "" && !this.state?.failures.has(name);
    const skipped = new Set(
      this.modSet.candidates
        .filter(({ problem }) => problem?.status === "skipped")
        .map(({ entry }) => entry.name),
    );
    return (
      this.crash !== undefined ||
      this.state?.hasNews === true ||
      mods.some(
        (mod) => mod.isNew || (mod.enabled && !skipped.has(mod.name) && isNewFailure(mod.name, mod.problem)),
      )
    );
  }

  /** The new mods with code of their own that the config would start, though nobody has approved them. */
  unapproved({ mods }: Catalog): string[] {
    return mods
      .filter(
        (mod) =>
          mod.isNew &&
          mod.runsNativeCode &&
          !mod.enabled &&
          this.catalog.mods.some(({ name, enabled }) => enabled && name === mod.name),
      )
      .map(({ name }) => name);
  }
}
