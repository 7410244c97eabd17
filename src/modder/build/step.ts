// A step of a build, and what it works on.
import { relative, sep } from "node:path";
import {
  type Code,
  type Diagnostic,
  errorOf,
  headlineOf,
  type Place,
  warningOf,
} from "../../base/diagnostic.js";
import { diagnose } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { joinAnyCase, realLocation } from "../../base/files/paths.js";
import { decodeText } from "../../base/text/decode.js";
import { lineOfKey, type TomlPath } from "../../base/text/toml-positions.js";
import { MAX_TOML_BYTES, parseToml, TomlTable } from "../../base/text/toml.js";
import { installationIn } from "../../game/find.js";
import { Game } from "../../game/game.js";
import { MANIFEST } from "../../loader/mods/file-names.js";
import { LuaModule } from "./lua-module.js";
import { addTo, type BuildReport, emptyReport } from "./report.js";
import type { Target } from "./scripts/toolchain.js";
import { Writer } from "./writer.js";

export interface BuildOptions {
  /** TextPet's plugins folder, in place of the manifest's `textpet_plugins`. */
  plugins?: string;
  /** The game's folder, for the steps that learn something from its files. None is looked for. */
  game?: string;
  /** Replaces a file that stands in an output's place, although jackin did not write it. */
  force?: boolean;
  /** What scripts are compiled for: the game, by default, or this machine, for tests. */
  target?: Target;
  onProgress?: (step: string) => void;
  /** Hears of a step that takes long, once for each compiler. */
  onSlowStep?: (step: string) => void;
  /** Hears of what reaches beyond the mod, before it is done. */
  onNotice?: (notice: string) => void;
  signal?: AbortSignal;
}

export interface BuildSettings extends BuildOptions {
  /** For `check`: nothing is written, and what a build would change is a warning. */
  isTrial?: boolean;
  /** For a mod that the user did not name, and may not have written: nothing outside it is changed. */
  isConfined?: boolean;
  isWatched?: boolean;
}

/** It reads only through the build's `inputs`, which `--watch` follows, and writes only through its `writer`. */
export interface BuildStep {
  /** The keys that it takes in the manifest's `[build]`. */
  keys: string[];
  build(build: Build): Promise<void>;
  /** Reports what `build` would find and change. The library's `checkMod` cannot wait for a promise. */
  check(build: Build): void;
}

/** A line, or a key of the manifest, whose line is costly to find and so is looked for only when it is needed. */
export type Where = Place | TomlPath;

export class Build {
  readonly root: string;
  readonly report: BuildReport;
  readonly writer: Writer;
  readonly module = new LuaModule();
  /** Only where the user has named one. Its files are read through `inputs`. */
  readonly game: Game | undefined;
  /** Empty where it cannot be read. */
  readonly manifest: TomlTable;
  /** Of the manifest's encoding. */
  readonly doubts: Diagnostic[] = [];
  /** How many errors have been met, those that were said before included. */
  failures = 0;
  /** Sources that `pack` leaves out. */
  readonly notForPlayers: { name: string; reason: string }[] = [];
  private manifestText = "";
  private readonly said = new Set<string>();

  constructor(
    { name, root }: { name: string; root: string },
    readonly settings: BuildSettings,
    readonly inputs: Inputs,
  ) {
    this.root = realLocation(root);
    this.report = emptyReport(name);
    this.writer = new Writer(this.root);
    this.game = settings.game === undefined ? undefined : new Game(installationIn(settings.game), inputs);
    this.manifest =
      this.attempt({ file: MANIFEST, line: 1 }, () => this.readManifest()) ?? new TomlTable(MANIFEST, {});
  }

  /** A path as the report gives it. */
  nameOf(path: string): string {
    return relative(this.root, path).replaceAll(sep, "/");
  }

  placeOf(where: Where): Place {
    return "file" in where ? where : { file: MANIFEST, line: lineOfKey(this.manifestText, where) };
  }

  /** Each thing is said once, though a header's or a plugin's mistake comes with each source that needs it. */
  readonly add = (diagnostic: Diagnostic): void => {
    if (diagnostic.severity === "error") this.failures++;
    if (this.isNew(diagnostic.severity + headlineOf(diagnostic))) addTo(this.report, diagnostic);
  };

  fail(where: Where, message: string, code: Code = "build"): void {
    this.add(errorOf(code, message, this.placeOf(where)));
  }

  /** Tells the user now, and not with the report. */
  notify(notice: string): void {
    if (this.isNew(notice)) this.settings.onNotice?.(notice);
  }

  /** Call before the build reaches outside the mod. The user is told now, and again in the report. */
  warnOfOutside(doing: "reading" | "writing", folder: string, where: Where, message: string): void {
    const notice = `${doing} outside the mod, in ${folder}`;
    if (!this.said.has(notice)) this.add(warningOf("outside-mod", message, this.placeOf(where)));
    this.notify(notice);
  }

  /** An error that the user can mend goes into the report: at `where`, unless it names a line by itself. */
  attempt<T>(where: Where, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.blame(where, error);
      return undefined;
    }
  }

  blame(where: Where, error: unknown): void {
    const found = diagnose(error, "build");
    this.add(found.line === undefined ? { ...found, ...this.placeOf(where) } : found);
  }

  private isNew(text: string): boolean {
    return this.said.size < this.said.add(text).size;
  }

  private readManifest(): TomlTable | undefined {
    const path = joinAnyCase(this.root, MANIFEST);
    if (!this.inputs.stat(path)) return undefined;
    const bytes = this.inputs.read(path, MANIFEST, MAX_TOML_BYTES);
    this.manifestText = decodeText(bytes).text;
    return parseToml(MANIFEST, bytes, (doubt) => this.doubts.push(doubt));
  }
}
