// The Win32 calls that Node lacks. koffi loads on first use.
import type Koffi from "koffi";
import { requireDependency } from "../package.js";

function bind<F>(library: string, prototype: string): F {
  return (requireDependency("koffi") as typeof Koffi).load(library).func(prototype) as F;
}

const HIVES = { HKEY_CURRENT_USER: -0x7fffffff, HKEY_LOCAL_MACHINE: -0x7ffffffe };
const RRF_RT_REG_SZ = 2;

export function readRegistryString(hive: keyof typeof HIVES, key: string, name: string): string | undefined {
  const getValue = bind<(...values: unknown[]) => number>(
    "advapi32.dll",
    "long __stdcall RegGetValueW(intptr_t, str16, str16, uint32_t, void*, void*, void*)",
  );
  const text = Buffer.alloc(4096);
  const status = getValue(HIVES[hive], key, name, RRF_RT_REG_SZ, null, text, Uint32Array.of(text.length));
  return status === 0 ? text.toString("utf16le").split("\0", 1)[0] : undefined;
}
