// Adds to a finished report what each mod made of the lines in conflict, as TPL.
import { resolve } from "node:path";
import { warningOf } from "../../base/diagnostic.js";
import { bestEffort, tryFormat } from "../../base/errors.js";
import { type Scripts, unpackMpak } from "../../formats/mpak.js";
import { unpackMsg } from "../../formats/msg.js";
import type { TextGame } from "../../formats/tpl/index.js";
import type { Mod } from "../mods/mod.js";
import { entryAsLine } from "../mods/text-lines.js";
import { pluginFilesIn } from "../mods/text-plugins.js";
import { MPAK_PART } from "../plan/archive-journal.js";
import type { Conflict, ConflictLine } from "../plan/report.js";
import { type Interval, keyOf, type TargetOf } from "../plan/target.js";
import type { Session } from "./run-mod.js";
import { TextGames } from "./text-games.js";

/** Two retranslations collide in every line of the game. */
const MOST_CONFLICTS = 200;
const MOST_ENTRIES = 5;

const versionKey = (mod: string, text: TargetOf<"text">): string => `${mod}\0${keyOf(text)}`;

export class ConflictText {
  /** How each mod left each mpak that it changed. Nothing is read until a conflict needs it. */
  private readonly versions = new Map<string, () => Scripts | undefined>();
  private deedsSeen = 0;

  private constructor(
    private readonly session: Session,
    private readonly mods: readonly Mod[],
    private readonly games: TextGames,
  ) {}

  /** Undefined where there are no plugins at hand. */
  static for(session: Session, mods: readonly Mod[], flag: string | undefined): ConflictText | undefined {
    if (flag !== undefined)
      bestEffort(
        () => pluginFilesIn(resolve(flag), flag, session.inputs),
        (cause) => session.warn(warningOf("plugins", cause)),
      );
    const hasPlugins = flag !== undefined || mods.some(({ build }) => build?.plugins !== undefined);
    return hasPlugins ? new ConflictText(session, mods, new TextGames(session.inputs, flag)) : undefined;
  }

  /** Call after each mod's turn. */
  noteChanges(): void {
    const { effects, game } = this.session;
    const deeds = effects.ledger.deeds.slice(this.deedsSeen);
    this.deedsSeen += deeds.length;
    for (const { mod, effect } of deeds) {
      if (effect.kind !== "text") continue;
      const { archive: name, mpak: stem } = effect;
      // Only the mpaks, or every mod's version of the ROMs beside it would stay in memory.
      const written = new Map(
        [...(effects.archives.byArchive.get(name) ?? [])].filter(([entry]) => MPAK_PART.test(entry)),
      );
      const read = (ending: string): Uint8Array => {
        const archive = game.archive(name);
        const entry = archive.file(stem + ending);
        return written.get(entry.name)?.bytes ?? archive.read(entry);
      };
      let scripts: Scripts | undefined;
      this.versions.set(
        versionKey(mod, effect),
        () => (scripts ??= tryFormat(() => unpackMpak(read(".map"), read(".mpak")))),
      );
    }
  }

  addTo(conflicts: readonly Conflict[]): Conflict[] {
    let room = MOST_CONFLICTS;
    return conflicts.map((conflict) => {
      const { place, mods } = conflict;
      const lines =
        place.kind === "script" && place.entries && room-- > 0
          ? this.linesOf(place, place.entries, mods)
          : [];
      return lines.length > 0 ? { ...conflict, lines } : conflict;
    });
  }

  private linesOf(
    { archive, mpak, address }: TargetOf<"script">,
    { first, last }: Interval,
    mods: string[],
  ): ConflictLine[] {
    const length = Math.min(MOST_ENTRIES, last - first + 1);
    const lines = mods.flatMap((mod) => {
      // A mod's own plugins come first, since it may have changed the table.
      const game = this.gameOf([mod, ...mods], mpak);
      const script =
        game &&
        this.versions
          .get(versionKey(mod, { kind: "text", archive, mpak }))?.()
          ?.get(address);
      const entries = script && tryFormat(() => unpackMsg(script));
      if (!game || !entries) return [];
      return Array.from({ length }, (_, index) => first + index).map((entry) => ({
        mod,
        entry,
        tpl: entryAsLine(game, entries[entry - 1] ?? new Uint8Array()),
      }));
    });
    return lines.sort((a, b) => a.entry - b.entry);
  }

  private gameOf(names: readonly string[], mpak: string): TextGame | undefined {
    const mods = names.flatMap((name) => this.mods.find((mod) => mod.name === name) ?? []);
    return this.games.gameOf(mods, mpak);
  }
}
