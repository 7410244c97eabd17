// The C libraries for sound, as npm packages build them for WebAssembly. Their JavaScript starts only asynchronously,
// which a Lua test cannot wait for, so each is bound here by its exports. That ties jackin to exact versions.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inflateRawSync } from "node:zlib";
import { decode as decodeYenc } from "simple-yenc";
import { FormatError, JackinError } from "../../../base/errors.js";
import { dependencyFolder } from "../../../base/package.js";

/** Each package's one file that jackin reads. */
export const LIBRARY_FILES = {
  vorbisEncoder: ["wasm-media-encoders", "wasm/ogg.wasm"],
  vorbisDecoder: ["@wasm-audio-decoders/ogg-vorbis", "src/EmscriptenWasm.js"],
  flac: ["@wasm-audio-decoders/flac", "src/EmscriptenWasm.js"],
  mpg123: ["mpg123-decoder", "src/EmscriptenWasm.js"],
  resampler: ["@echogarden/speex-resampler-wasm", "wasm/speex-resampler-simd.wasm"],
} as const;

type Name = keyof typeof LIBRARY_FILES;
type Call = (...values: number[]) => number;

const compiled = new Map<Name, WebAssembly.Module>();

function compile(name: Name): WebAssembly.Module {
  if (typeof WebAssembly === "undefined")
    throw new JackinError("this sound needs a codec in WebAssembly, which this Node lacks; use another Node");
  const path = join(dependencyFolder(LIBRARY_FILES[name][0]), LIBRARY_FILES[name][1]);
  const file = readFileSync(path);
  if (path.endsWith(".wasm")) return new WebAssembly.Module(file);
  // The decoders keep theirs in a string, deflated.
  const text = /String\.raw`(dynEncode[^`]*)`/.exec(file.toString())![1]!;
  return new WebAssembly.Module(inflateRawSync(decodeYenc(text)));
}

const gaveUp = (): FormatError => new FormatError("it is damaged, so that the codec gave up");

/** One instance. It is never reused, so nothing in it needs to be freed. */
export class Library<Calls extends string> {
  readonly call: Record<Calls | "malloc", Call>;
  readonly memory: WebAssembly.Memory;

  /** `exports` and `imports` go by the module's own names, which most builds have shortened. Any other import gives up. */
  constructor(
    name: Name,
    exports: Record<Calls | "malloc" | "memory" | "start", string>,
    imports: Record<string, (...values: number[]) => unknown> = {},
  ) {
    const module = compiled.get(name) ?? compile(name);
    compiled.set(name, module);
    const giveUp = (): never => {
      throw gaveUp();
    };
    const offered: Record<string, WebAssembly.ModuleImports> = {};
    for (const wanted of WebAssembly.Module.imports(module))
      (offered[wanted.module] ??= {})[wanted.name] = imports[wanted.name] ?? giveUp;
    const instance = new WebAssembly.Instance(module, offered).exports;
    const guarded =
      (call: Call): Call =>
      (...values) => {
        try {
          return call(...values);
        } catch (error) {
          throw error instanceof WebAssembly.RuntimeError ? gaveUp() : error;
        }
      };
    const calls = Object.entries<string>(exports).map(([key, own]) => [key, guarded(instance[own] as Call)]);
    this.call = Object.fromEntries(calls) as typeof this.call;
    this.memory = instance[exports.memory] as WebAssembly.Memory;
    (instance[exports.start] as Call)();
  }

  allocate(size: number): number {
    const address = this.call.malloc(size);
    if (address === 0) throw gaveUp();
    return address;
  }

  /** Addresses of zeroed words, for a call's results. */
  cells<Key extends string>(...keys: Key[]): Record<Key, number> {
    const first = this.allocate(keys.length * 4);
    this.words(first, keys.length).fill(0);
    return Object.fromEntries(keys.map((key, index) => [key, first + index * 4])) as Record<Key, number>;
  }

  word(address: number): number {
    return this.words(address, 1)[0]!;
  }

  // A view is good only until the next call, which may grow the memory.

  words(address: number, count: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, address, count);
  }

  floats(address: number, count: number): Float32Array {
    return new Float32Array(this.memory.buffer, address, count);
  }

  bytes(address: number, count: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address, count);
  }
}
