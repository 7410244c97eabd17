import { JackinError } from "../../base/errors.js";
import { luaLibrarySource } from "../../base/package.js";
import { hex } from "../../base/text/phrases.js";
import type { DllLink, GameProcess, MemoryRange } from "../../game/process.js";
import { INTERNAL_CHUNK } from "../../lua/errors.js";
import type { Caller } from "./caller.js";
import type { Channel } from "./channel.js";

const DLL_SIDE_CHUNKS = ["bridge/dll-side.lua", "bridge/bridge.lua"];

export const dllSideChunks = (): [name: string, source: Uint8Array][] =>
  DLL_SIDE_CHUNKS.map((name) => [`=${INTERNAL_CHUNK} ${name}`, luaLibrarySource(name)]);

class InjectedDllLink implements DllLink {
  private readonly answers = new Map<string, (packet: Uint8Array) => Uint8Array>();

  constructor(private readonly channel: Channel) {
    channel.on({
      callMod: ({ mod, packet }) => {
        const answer = this.answers.get(mod);
        if (!answer) throw new JackinError(`${mod} has failed, so its Lua functions are gone`);
        return answer(packet);
      },
    });
  }

  get isInUse(): boolean {
    return this.answers.size > 0;
  }

  connect(mod: string, answer: (packet: Uint8Array) => Uint8Array): void {
    this.channel.send("openDllState", { mod, chunks: dllSideChunks() });
    this.answers.set(mod, answer);
  }

  send(mod: string, packet: Uint8Array): Uint8Array {
    return this.channel.send("callDll", { mod, packet });
  }

  isConnected(mod: string): boolean {
    return this.answers.has(mod);
  }

  disconnect(mod: string): void {
    this.answers.delete(mod);
  }
}

/** The running game. The injector writes; reads go straight to its memory, which is far quicker in bulk. */
export class InjectedProcess implements GameProcess {
  readonly dlls: InjectedDllLink;
  readonly text: MemoryRange;
  readonly canMove = true;
  readonly isPacked = false;
  private unprotected = false;

  constructor(
    private readonly channel: Channel,
    private readonly caller: Caller,
  ) {
    this.text = caller.code;
    this.dlls = new InjectedDllLink(channel);
  }

  read(address: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    if (length === 0 || this.caller.read(address, bytes)) return bytes;
    throw new JackinError(`no memory is mapped for ${length} bytes at ${hex(address)}`);
  }

  write(address: number, bytes: Uint8Array): void {
    this.channel.send("writeMemory", { address, bytes });
  }

  allocate(code: Uint8Array): number {
    return this.channel.send("allocateCode", { code });
  }

  free(address: number): void {
    this.channel.send("freeCode", { address });
  }

  keepOriginalCode(): void {
    this.channel.send("keepOriginalCode", {});
  }

  findInCode(bytes: Uint8Array, mask: Uint8Array): number[] {
    return this.channel.send("findInCode", { bytes, mask });
  }

  prepareForUnsafeMod(): void {
    if (!this.unprotected) this.channel.send("unprotect", {});
    this.unprotected = true;
  }

  recover(): void {
    this.channel.reset();
  }
}
