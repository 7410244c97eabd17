import { UsageError } from "../base/errors.js";
import type { EngineName } from "./engine.js";

/** The engine that was asked for, else the best that this Node can run. Loads neither. */
export function chooseEngineName(name?: string): EngineName {
  const hasWebAssembly = "WebAssembly" in globalThis;
  if (name === undefined) return hasWebAssembly ? "wasmoon" : "fengari";
  if (name !== "wasmoon" && name !== "fengari")
    throw new UsageError(`there is no engine called "${name}"; use wasmoon or fengari`);
  if (name === "wasmoon" && !hasWebAssembly)
    throw new UsageError("wasmoon needs WebAssembly, which this Node has turned off; use --engine fengari");
  return name;
}
