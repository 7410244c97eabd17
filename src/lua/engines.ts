import type { Engine } from "./engine.js";
import { chooseEngineName } from "./engine-name.js";
import { fengari } from "./fengari/engine.js";
import { wasmoon } from "./wasmoon/engine.js";

/** Neither engine loads its package until it opens a state. */
export function chooseEngine(name?: string): Engine {
  return { wasmoon, fengari }[chooseEngineName(name)];
}
