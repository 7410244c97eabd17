// The registers and the hooked code of a game that is not there. It runs hooks in the order that the injector does.
import { JackinError } from "../../base/errors.js";

const numbered = (prefix: string, first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => `${prefix}${first + index}`);

export const GBA_REGISTERS = [...numbered("r", 0, 12), "sp", "lr", "pc"];
export const GBA_FLAGS = ["n", "z", "c", "v"];
export const CPU_REGISTERS = [
  ..."rax rcx rdx rbx rsp rbp rsi rdi".split(" "),
  ...numbered("r", 8, 15),
  "rflags",
];
export const CPU_VECTORS = numbered("xmm", 0, 15);
export const ARGUMENT_REGISTERS = ["rcx", "rdx", "r8", "r9"];

/** Where the GBA's state seems to lie. No memory is there. */
export const STATE_ADDRESS = 0x7ff0_0000_0000n;
const DEEPEST_CALL = 40;

/** A general register is signed, as in Lua. */
export type Cpu = Map<string, bigint | Uint8Array>;
export type HookKind = "at" | "before" | "after" | "replace";

export interface Hook {
  mod: { readonly name: string; readonly order: number; readonly isOn: boolean };
  address: number;
  kind: HookKind;
  name: string;
  /** The register that holds the GBA's state. */
  state: string | undefined;
  /** Runs the handler, and gives its result. Throws where it fails. */
  handle(): bigint | undefined;
}

/** What stands in for the rest of the game. */
export interface Surroundings {
  /** A hook is about to call the function. */
  noteCall(address: number): void;
  /** The function's own code. Gives its result, if it has one. */
  runFunction(address: number, cpu: Cpu): bigint | undefined;
  noteConflict(skipping: Hook, skipped: Hook): void;
}

export function newCpu(): Cpu {
  const cpu: Cpu = new Map(CPU_REGISTERS.map((name) => [name, 0n]));
  for (const name of CPU_VECTORS) cpu.set(name, new Uint8Array(16));
  return cpu;
}

export class Machine {
  /** A flag is 0 or 1. */
  readonly gba = new Map([...GBA_REGISTERS, ...GBA_FLAGS].map((name) => [name, 0]));
  /** Those of the innermost hook that is running. */
  cpu: Cpu | undefined;
  private readonly installed: Hook[] = [];
  private readonly replacing = new Map<Hook, { hasCalledOn: boolean }>();
  private depth = 0;

  constructor(private readonly surroundings?: Surroundings) {}

  /** In load order, with those that are turned off. */
  get hooks(): Hook[] {
    return this.installed.toSorted((a, b) => a.mod.order - b.mod.order);
  }

  /** Whether a mod's call into the game has yet to return. */
  get isCalling(): boolean {
    return this.depth > 0;
  }

  add(hook: Hook): void {
    this.installed.push(hook);
  }

  /** The game reaches the instruction. Gives how many bytes a hook has it skip, if one does. */
  reach(address: number, cpu: Cpu): number | undefined {
    const waiting = this.at(address, "at", "before");
    for (let hook; (hook = waiting.shift());) {
      const skip = Number(this.run(hook, cpu) ?? 0n);
      if (skip === 0) continue;
      const between = this.hooks.filter((other) => other.address > address && other.address < address + skip);
      this.noteSkipped(hook, [...waiting, ...between]);
      return skip;
    }
    return undefined;
  }

  /** The game calls the function. Its result is left in rax. */
  enter(address: number, cpu: Cpu): number | undefined {
    // A `replace` that calls its function reaches what it replaced, and the hooks around it have their turn once.
    const replacements = this.at(address, "replace");
    const running = replacements.flatMap((hook) => this.replacing.get(hook) ?? []);
    for (const outer of running) outer.hasCalledOn = true;
    const isInside = running.length > 0;
    const id = BigInt(this.gba.get("lr")!);
    const skip = isInside ? undefined : this.reach(address, cpu);
    const replacement = skip ? undefined : replacements.find((hook) => !this.replacing.has(hook));
    const entry = { hasCalledOn: false };
    if (replacement) this.replacing.set(replacement, entry);
    try {
      const result = replacement ? this.run(replacement, cpu) : this.surroundings?.runFunction(address, cpu);
      cpu.set("rax", result ?? id);
    } finally {
      if (replacement) this.replacing.delete(replacement);
    }
    if (replacement && !entry.hasCalledOn)
      this.noteSkipped(replacement, replacements.slice(replacements.indexOf(replacement)));
    for (const hook of isInside ? [] : this.at(address, "after"))
      cpu.set("rax", this.run(hook, cpu) ?? cpu.get("rax")!);
    return skip;
  }

  /** A hook calls the function. */
  call(address: number, values: readonly bigint[]): bigint {
    if (this.depth >= DEEPEST_CALL)
      throw new JackinError(
        "hooks and the game call each other without end; look for a hook that calls its own place",
      );
    const cpu = newCpu();
    values.forEach((value, index) => cpu.set(ARGUMENT_REGISTERS[index]!, value));
    this.surroundings?.noteCall(address);
    this.depth++;
    try {
      this.enter(address, cpu);
    } finally {
      this.depth--;
    }
    return cpu.get("rax") as bigint;
  }

  private noteSkipped(hook: Hook, skipped: readonly Hook[]): void {
    for (const other of skipped)
      if (other.mod !== hook.mod && other.mod.isOn) this.surroundings?.noteConflict(hook, other);
  }

  private at(address: number, ...kinds: HookKind[]): Hook[] {
    return this.hooks.filter(
      (hook) => hook.address === address && kinds.includes(hook.kind) && hook.mod.isOn,
    );
  }

  /** A handler that fails leaves the registers as it found them. */
  private run(hook: Hook, cpu: Cpu): bigint | undefined {
    const [outer, gbaBefore, cpuBefore] = [this.cpu, new Map(this.gba), new Map(cpu)];
    this.cpu = cpu;
    try {
      return hook.mod.isOn ? hook.handle() : undefined;
    } catch (error) {
      for (const [name, value] of gbaBefore) this.gba.set(name, value);
      for (const [name, value] of cpuBefore) cpu.set(name, value);
      throw error;
    } finally {
      this.cpu = outer;
    }
  }
}
