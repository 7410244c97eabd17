// What mods did to the game's process, in a form that the injector can check and do again without a host.
import {
  bytes,
  entries,
  enumeration,
  flag,
  i64,
  type Infer,
  list,
  optional,
  struct,
  text,
  u32,
} from "../formats/wire.js";

/**
 * | Kind     | Takes                                        | Answers with                                   |
 * | -------- | -------------------------------------------- | ---------------------------------------------- |
 * | read     | `size` bytes at `address`                    | The bytes; in a stored launch, their CRC-32    |
 * | scan     | `bytes` under `mask`, at most `size` matches | A u32 for each, its offset in the exe's code   |
 * | write    | `bytes` for `address`                        | Nothing                                        |
 * | allocate | `bytes`                                      | The address, as an i64                         |
 * | free     | `address`                                    | Nothing                                        |
 * | callDll  | `bytes`, a packet of lua-lib/bridge          | The reply                                      |
 *
 * A base is 0 for the exe's code, and N for the launch's Nth allocation. What names one moves as far as that has moved.
 */
export const PROCESS_STEP = struct("ProcessStep", {
  mod: text,
  kind: enumeration("StepKind", ["read", "scan", "write", "allocate", "free", "callDll"]),
  address: i64,
  addressBase: optional(u32),
  size: i64,
  bytes,
  /** The 64-bit addresses among `bytes`. */
  pointers: list(struct("StepPointer", { offset: u32, base: u32 })),
  mask: bytes,
  answer: bytes,
  /** Whether `answer` is an error's text instead. Never in a stored launch. */
  hasFailed: flag,
});
export type ProcessStep = Infer<typeof PROCESS_STEP>;

export const PROCESS_WORK = struct("ProcessWork", {
  /** Of all mods, in order. */
  steps: list(PROCESS_STEP),
  /** Where the exe's code lay. */
  codeAddress: i64,
  /** As `keepOriginalCode` and `openDllState` were asked. */
  keepsOriginalCode: flag,
  dllChunks: entries(bytes),
  /** For `reviveMods`. The injector does not read it. */
  setup: bytes,
});
export type ProcessWork = Infer<typeof PROCESS_WORK>;
