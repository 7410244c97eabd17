// The registers as a test gives them and gets them.
import { JackinError } from "../../../base/errors.js";
import { didYouMean } from "../../../base/text/phrases.js";
import {
  type Cpu,
  CPU_VECTORS,
  GBA_FLAGS,
  GBA_REGISTERS,
  type Machine,
} from "../../../loader/hooks/machine.js";

/** `r0` to `r12`, `sp`, `lr` and `pc` are numbers, and `n`, `z`, `c` and `v` booleans. */
export type GbaRegisters = Record<string, number | boolean>;
/** `rax` to `r15` and `rflags` are numbers, or bigints beyond 2^53. `xmm0` to `xmm15` are 16 bytes each. */
export type CpuRegisters = Record<string, number | bigint | string | Uint8Array>;

export const GBA_NAMES = [...GBA_REGISTERS, ...GBA_FLAGS];

function checkName(owner: string, name: string, known: readonly string[]): void {
  if (!known.includes(name))
    throw new JackinError(`${owner} has no register "${name}"${didYouMean(name, known)}`);
}

export function toInteger(what: string, value: unknown): bigint {
  if (typeof value === "bigint" || Number.isInteger(value)) return BigInt.asIntN(64, BigInt(value as number));
  throw new JackinError(`${what} must be an integer, not ${String(value)}`);
}

export function getGba({ gba }: Machine, name: string): number | boolean {
  checkName("the GBA", name, GBA_NAMES);
  return GBA_FLAGS.includes(name) ? gba.get(name) === 1 : gba.get(name)!;
}

export function setGba({ gba }: Machine, name: string, value: unknown): void {
  checkName("the GBA", name, GBA_NAMES);
  if (!GBA_FLAGS.includes(name)) gba.set(name, Number(BigInt.asUintN(32, toInteger(name, value))));
  else if (typeof value === "boolean") gba.set(name, Number(value));
  else throw new JackinError(`the flag ${name} must be true or false, not ${String(value)}`);
}

export const gbaRegistersOf = (machine: Machine): GbaRegisters =>
  Object.fromEntries(GBA_NAMES.map((name) => [name, getGba(machine, name)]));

export function setCpu(cpu: Cpu, name: string, value: unknown): void {
  checkName("cpu", name, [...cpu.keys()]);
  if (!CPU_VECTORS.includes(name)) return void cpu.set(name, toInteger(`cpu.${name}`, value));
  const bytes = typeof value === "string" || value instanceof Uint8Array ? Buffer.from(value) : undefined;
  if (bytes?.length !== 16) throw new JackinError(`cpu.${name} must be a string of 16 bytes`);
  cpu.set(name, bytes);
}

export function cpuRegistersOf(cpu: Cpu): CpuRegisters {
  const plain = (value: bigint | Uint8Array): CpuRegisters[string] =>
    typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
  return Object.fromEntries(Array.from(cpu, ([name, value]) => [name, plain(value)]));
}
