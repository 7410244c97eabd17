// The one Lua module that applies all that `[build]` declares. Steps add to it, and module-files.ts writes it.
import { type Volume, volumeOfArchive } from "../../game/installation.js";
import { ENTRY_POINT, GENERATED_MODULE, MANIFEST } from "../../loader/mods/file-names.js";
import { lua, LuaCode } from "./lua-code.js";

/** A file that starts so is the build's own. */
export const MODULE_HEADING = `-- Written by jackin build, from [build] in ${MANIFEST}.`;
export const REQUIRE_MODULE = `require("${GENERATED_MODULE}")`;

const INTRODUCTION = `${MODULE_HEADING} The next build undoes any edit.
-- ${ENTRY_POINT} runs it with ${REQUIRE_MODULE}.`;
const DAT = lua`dat`;

/** Each piece once, in the order in which it was first added. */
class Pieces extends Map<string, LuaCode> {
  add(code: LuaCode): void {
    this.set(code.text, code);
  }

  get all(): LuaCode[] {
    return [...this.values()];
  }
}

function entryOf<Value>(map: Map<string, Value>, key: string, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}

export class LuaModule {
  /** False once a step could not say all that it applies. The module is then left as it is. */
  isWhole = true;
  private readonly definitions = new Pieces();
  private readonly statements = new Pieces();
  private readonly changes = new Map<string, Pieces>();
  private readonly offers = new Map<string, Pieces>();

  /** A local function that statements call. It is written once, however often it is defined. */
  define(code: LuaCode): void {
    this.definitions.add(code);
  }

  /** A statement that runs in either volume. */
  add(code: LuaCode): void {
    this.statements.add(code);
  }

  /** A statement that changes an archive, given the open ExeDat. It runs only in the volume that has that archive. */
  change({ archive }: { archive: string }, code: (dat: LuaCode) => LuaCode): void {
    entryOf(this.changes, archive, () => new Pieces()).add(code(DAT));
  }

  /** Makes `require("built")[table][name]` give the value. `table` is a Lua name. */
  offer(table: string, name: string, value: string | number): void {
    entryOf(this.offers, table, () => new Pieces()).add(lua`[${name}] = ${value},`);
  }

  get archives(): string[] {
    return [...this.changes.keys()];
  }

  /** Undefined where some part of it runs in either volume. */
  private get onlyVolume(): Volume | undefined {
    const volumes = new Set(this.archives.map(volumeOfArchive));
    return this.statements.size === 0 && volumes.size === 1 ? [...volumes][0] : undefined;
  }

  get text(): string {
    const paragraphs = [
      new LuaCode(INTRODUCTION),
      ...this.volumeCheck(),
      ...this.definitions.all,
      ...Array.from(this.changes, ([archive, changes]) => this.changesOf(archive, changes.all)),
      lua`${this.statements.all}`,
      this.result(),
    ];
    return `${paragraphs.flatMap(({ text }) => text || []).join("\n\n")}\n`;
  }

  private volumeCheck(): LuaCode[] {
    const volume = this.onlyVolume;
    if (!volume) return [];
    const archives = this.archives.join(", ");
    const message = `it changes ${archives}, which only ${volume} has; move it to that game's mods folder`;
    return [
      lua`if chaudloader.GAME_ENV.name ~= ${volume} then
    error(${message}, 0)
end`,
    ];
  }

  private changesOf(archive: string, changes: LuaCode[]): LuaCode {
    const body = lua`local ${DAT} = chaudloader.exedat.open(${archive})
${changes}`;
    const volume = volumeOfArchive(archive);
    if (!volume || this.onlyVolume)
      return lua`do
    ${body}
end`;
    return lua`if chaudloader.GAME_ENV.name == ${volume} then
    ${body}
else
    print(${`its changes to ${archive} are left out, because only ${volume} has that`})
end`;
  }

  private result(): LuaCode {
    const tables = Array.from(
      this.offers,
      ([table, fields]) => lua`${new LuaCode(table)} = {
    ${fields.all}
},`,
    );
    if (tables.length === 0) return lua`return {}`;
    return lua`return {
    ${tables}
}`;
  }
}
