// TPL in tests, through the tested mod's plugins.
import { join, resolve } from "node:path";
import { bestEffort, JackinError } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { findFrom, isWithin, realLocation } from "../../base/files/paths.js";
import { aroundDifference } from "../../base/text/phrases.js";
import { unpackMsg } from "../../formats/msg.js";
import { compileTpl, type Plugins, type TextGame } from "../../formats/tpl/index.js";
import type { Contents } from "../../game/sample/game-files.js";
import { ModFolder } from "../../loader/mod-files/folder.js";
import { compileEntry, entryAsLine, errorOf } from "../../loader/mods/text-lines.js";
import {
  CARRIED_PLUGINS,
  chooseTextGame,
  isTextPets,
  openPlugins,
  ownTables,
  pluginFilesIn,
  type TextClues,
} from "../../loader/mods/text-plugins.js";
import { isContents, type ScriptSetup } from "./setup.js";
import type { Subject } from "./subject.js";

export type TextPlace = Omit<TextClues, "keys">;

const keyOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");

/** Reads no plugin until a test asks about text. */
export class TestText {
  private readonly folder: string;
  private readonly label: string;
  private readonly withOwnTable: (game: TextGame) => TextGame;
  private plugins: Plugins | undefined;
  private readonly entries = new Map<string, TextPlace>();

  constructor(
    private readonly subject: Subject,
    private readonly pluginsFlag: string | undefined,
  ) {
    this.withOwnTable = ownTables(subject.build, new ModFolder(subject.root, new Inputs(), true));
    this.label = pluginsFlag ?? subject.build?.plugins ?? CARRIED_PLUGINS;
    this.folder = pluginsFlag === undefined ? findFrom(subject.root, this.label) : resolve(pluginsFlag);
  }

  folderAtHand(): string | undefined {
    return bestEffort(() => this.open()) ? this.folder : undefined;
  }

  gameAt(place: TextPlace): TextGame {
    const remedy = "name it with text_game in the setup, or as tpl's second argument";
    return this.withOwnTable(chooseTextGame(this.open(), { ...place, keys: this.subject.build }, remedy));
  }

  compile(snippet: string, place: TextPlace, database?: string): Uint8Array {
    return this.noteEntry(compileEntry(this.gameAt(place), snippet, database), place);
  }

  entriesOf(script: ScriptSetup, place: TextPlace): Contents[] {
    if (Array.isArray(script))
      return script.map((entry) => (isContents(entry) ? entry : this.compile(entry.tpl, place)));
    const { archives, diagnostics } = compileTpl(this.gameAt(place), "tpl", Buffer.from(script.tpl));
    if (diagnostics.length > 0) throw errorOf(diagnostics);
    if (archives.length !== 1) throw new JackinError("a script's tpl must hold one @archive");
    return unpackMsg(archives[0]!.bytes);
  }

  /** Remembers that these bytes are text, since nothing in them tells. */
  noteEntry<T extends Uint8Array>(bytes: T, place: TextPlace): T {
    if (bytes.length > 0) this.entries.set(keyOf(bytes), place);
    return bytes;
  }

  /** Both as TPL, where either is known to be text and there are plugins to read it with. */
  difference(expected: Uint8Array, actual: Uint8Array): string | undefined {
    if (this.entries.size === 0) return undefined;
    const place = [actual, expected].map((bytes) => this.entries.get(keyOf(bytes))).find(Boolean);
    let lines: string[] = [];
    if (place)
      bestEffort(() => (lines = [expected, actual].map((bytes) => entryAsLine(this.gameAt(place), bytes))));
    if (lines[0] === lines[1]) return undefined;
    const [wanted, found] = aroundDifference(lines);
    return `the lines differ\nexpected  ${wanted}\nactual    ${found}`;
  }

  private open(): Plugins {
    if (this.plugins) return this.plugins;
    const inputs = new Inputs();
    if (!this.subject.hasEveryRight && this.pluginsFlag === undefined) this.refuseOtherFiles(inputs);
    return (this.plugins = openPlugins(this.folder, this.label, inputs));
  }

  /** A test can read a file through what is decoded with it, and through its errors. So beyond its mod it gets only TextPet's. */
  private refuseOtherFiles(inputs: Inputs): void {
    const root = realLocation(this.subject.root);
    for (const name of pluginFilesIn(this.folder, this.label, inputs)) {
      const real = realLocation(join(this.folder, name));
      if (!isWithin(root, real) && !isTextPets(real, inputs))
        throw new JackinError(
          `${this.label} has files from outside this safe mod in a folder that defines no game; if they are plugins, name them with --plugins`,
        );
    }
  }
}
