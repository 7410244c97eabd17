// Follows a run, and holds the game after each mod against the game before it.
import { sameBytes } from "../../../base/bytes.js";
import { SimulatedProcess } from "../../../game/simulated-process.js";
import type { Mod } from "../../../loader/mods/mod.js";
import type { Contents } from "../../../loader/plan/overlay.js";
import { differences, partition } from "../../../loader/plan/ranges.js";
import type { Session } from "../../../loader/runner/run-mod.js";
import { TextGames } from "../../../loader/runner/text-games.js";
import type { ChangedFile, ChangedMemory, Turn } from "./differ.js";

type Written = Map<string, Map<string, Contents>>;

export class Turns {
  private written: Written = new Map();
  /** The exe's image, as the mods before this one left it. */
  private readonly image: SimulatedProcess;
  private readonly textGames: TextGames;

  constructor(
    private readonly session: Session,
    plugins: string | undefined,
  ) {
    this.image = new SimulatedProcess(session.game.exe);
    this.textGames = new TextGames(session.inputs, plugins);
  }

  /** Call after each mod. No archive is read until the result is called, which must be before the next mod runs. */
  after(mod: Mod): () => Turn {
    const earlier = this.written;
    const { byArchive } = this.session.effects.archives;
    const now = (this.written = new Map(
      Array.from(byArchive, ([name, entries]) => [name, new Map(entries)]),
    ));
    const memory = this.changedMemory();
    return () => this.turnOf(mod, earlier, now, memory);
  }

  private turnOf(mod: Mod, earlier: Written, now: Written, memory: ChangedMemory[]): Turn {
    const { game, effects } = this.session;
    const readerOf =
      (written: Written) =>
      (name: string, path: string): Uint8Array => {
        const archive = game.archive(name);
        const entry = archive.file(path);
        return written.get(archive.name)?.get(entry.name)?.bytes ?? archive.read(entry);
      };
    const [before, after] = [readerOf(earlier), readerOf(now)];
    const files = [...now].flatMap(([archive, entries]) =>
      [...entries].flatMap(([entry, contents]): ChangedFile | [] => {
        if (earlier.get(archive)?.get(entry) === contents) return [];
        const versions = { before: before(archive, entry), after: contents.bytes };
        return { archive, entry, ...versions, unexplained: differences(versions.before, versions.after) };
      }),
    );
    const effectsOf = (isOwn: boolean): Turn["effects"] =>
      effects.ledger.deeds.flatMap((deed) => ((deed.mod === mod.name) === isOwn ? deed.effect : []));
    return {
      game,
      effects: effectsOf(true),
      earlierEffects: effectsOf(false),
      files,
      memory,
      before,
      after,
      explain(archive, path, ranges = [0, Infinity]) {
        const { name } = game.archive(archive).file(path);
        const file = files.find((changed) => changed.archive === archive && changed.entry === name);
        if (file) file.unexplained = partition(file.unexplained, ranges).outside;
      },
      textGameOf: (mpak) => this.textGames.gameOf([mod], mpak),
    };
  }

  private changedMemory(): ChangedMemory[] {
    const { process } = this.session.effects;
    if (!(process instanceof SimulatedProcess)) return [];
    return process.writtenImage().flatMap(({ address, size }) => {
      const [before, after] = [this.image.read(address, size), process.read(address, size)];
      if (sameBytes(before, after)) return [];
      this.image.write(address, after);
      return { address, before, after };
    });
  }
}
