// Loads fengari and mends it where its own files call each other through their exports.
import { JackinError } from "../../base/errors.js";
import { integerResult, isUnary, parseInteger, TOO_WIDE } from "./integers.js";
import { FLOAT, type Internals, requireInternals, type Thread } from "./internals.js";
import { displayFloat } from "./printf.js";

let patched: Internals | undefined;

function widenNumerals({ lobject, llex }: Internals): void {
  const { luaO_str2num } = lobject;
  lobject.luaO_str2num = (text, result) => {
    const length = luaO_str2num(text, result);
    const value = length === 0 ? undefined : parseInteger(text);
    if (value === undefined) return length;
    if (!Number.isSafeInteger(value)) throw new JackinError(TOO_WIDE);
    result.setivalue(value);
    return length;
  };
  const { luaX_next } = llex;
  llex.luaX_next = (lexer) => {
    try {
      luaX_next(lexer);
    } catch (error) {
      if (error instanceof JackinError) llex.luaX_syntaxerror(lexer, Buffer.from(error.message));
      throw error;
    }
  };
}

/** The arithmetic that the supervisor cannot correct afterwards. */
function widenArithmetic({ lobject, ltm }: Internals): void {
  const { luaO_arith } = lobject;
  lobject.luaO_arith = (L, operator, left, right, result) => {
    const value = integerResult(operator, left, isUnary(operator) ? left : right);
    if (value === undefined) luaO_arith(L, operator, left, right, result);
    else if (Number.isSafeInteger(value)) result.setivalue(value);
    // The compiler does not fold NaN, so the supervisor refuses the operation if it ever runs.
    else result.setfltvalue(NaN);
  };
  // fengari looks for a metamethod when a bitwise operand is a float past 32 bits.
  const { luaT_trybinTM } = ltm;
  ltm.luaT_trybinTM = (L, left, right, result, event) => {
    const value = integerResult(event - ltm.TMS.TM_ADD, left, right);
    if (value === undefined) luaT_trybinTM(L, left, right, result, event);
    else result.setivalue(value);
  };
}

function spellFloatsAsLua({ lobject }: Internals): void {
  const { luaO_tostring } = lobject;
  lobject.luaO_tostring = (L, slot) => {
    const text = slot.type === FLOAT && displayFloat(slot.value as number);
    luaO_tostring(L, slot);
    if (text) Object.assign(slot.value as object, { realstring: new TextEncoder().encode(text) });
  };
}

function explainAttributes({ llex }: Internals): void {
  const { luaX_syntaxerror } = llex;
  llex.luaX_syntaxerror = (lexer, message) => {
    if (lexer.t.token !== "<".charCodeAt(0)) return luaX_syntaxerror(lexer, message);
    llex.luaX_lookahead(lexer);
    const name = Buffer.from(lexer.lookahead.seminfo.ts?.realstring ?? []).toString();
    if (name !== "const" && name !== "close") return luaX_syntaxerror(lexer, message);
    const remedy = name === "const" ? "remove it" : "close the value by hand";
    const cause = `<${name}> is Lua 5.4 syntax, and the fengari engine is Lua 5.3`;
    return luaX_syntaxerror(lexer, Buffer.from(`${cause}; use --engine wasmoon, or ${remedy}`));
  };
}

function connectWatchers({ ldebug, lauxlib }: Internals): void {
  const trace = ldebug.luaG_traceexec.bind(ldebug);
  // Lua's own hook would cost an object and a stack check for each instruction.
  ldebug.luaG_traceexec = (L) => (L.l_G.watcher ? L.l_G.watcher.beforeInstruction(L) : trace(L));

  // Every long string that the library builds grows in one of these.
  type StringBuilder = { L: Thread | null; bytes: Uint8Array | null };
  Object.defineProperty(lauxlib.luaL_Buffer.prototype, "b", {
    configurable: true,
    get(this: StringBuilder) {
      return this.bytes;
    },
    set(this: StringBuilder, bytes: Uint8Array | null) {
      if (bytes) this.L?.l_G.watcher?.beforeAllocation(this.L, bytes.length);
      this.bytes = bytes;
    },
  });
}

export function loadFengari(): Internals {
  if (!patched) {
    patched = requireInternals();
    for (const patch of [
      widenNumerals,
      widenArithmetic,
      spellFloatsAsLua,
      explainAttributes,
      connectWatchers,
    ])
      patch(patched);
  }
  return patched;
}
