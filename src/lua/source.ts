const ESCAPE = 0x1b;

/** Lua's own refusal of a binary chunk names no file. */
export function binaryChunkProblem(source: Uint8Array, name: string): string | undefined {
  if (source[0] !== ESCAPE) return undefined;
  return `${name}:1: it starts with an escape byte, so Lua takes it for a binary chunk; use the source text, not luac's output`;
}
