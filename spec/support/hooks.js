import { newGame } from "../../src/modder/testing/index.js";
import { modWith } from "../modder/testing/support.js";

export const HOOKS_KEYS = 'unsafe = true\nhooks = "hooks.lua"\n';

/** A mod named "m" with this hooks.lua. */
export const hookingMod = (hooks, { spec, manifest = "", files = {}, ...rest } = {}) =>
  modWith(spec, { ...rest, manifest: HOOKS_KEYS + manifest, files: { "hooks.lua": hooks, ...files } });

export const gameWith = (hooks, { setup, ...options } = {}) =>
  newGame(hookingMod(hooks, options), { sample: false, ...setup });

export function startedWith(hooks, options) {
  const game = gameWith(hooks, options);
  game.run();
  return game;
}

/** The files of another mod in a test's setup. */
export const otherHooks = (hooks) => ({
  "info.toml": `title = "Other"\nversion = "1.0.0"\n${HOOKS_KEYS}`,
  "hooks.lua": hooks,
});
