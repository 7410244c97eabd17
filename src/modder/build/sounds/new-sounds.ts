// The bank of a mod's new sounds, and the Lua that loads it and gives their events' ids.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { JackinError, naming } from "../../../base/errors.js";
import { eventsOf, type NewSound, writeBank } from "../../../formats/sound/bank-writer.js";
import { wwiseId } from "../../../formats/sound/bank.js";
import type { Applied, Combined } from "../converter.js";
import { lua } from "../lua-code.js";
import type { Build } from "../step.js";
import type { SoundBlock } from "./block.js";
import { replacing } from "./target.js";

export type SoundFacts = Pick<NewSound, "codec" | "loops">;

/** Wwise's own ids for wems have 30 bits. */
const WEM_IDS = 2 ** 30;

/** Two mods' banks may not share a name, and a clone of the mod may lie in a folder of any name. */
function bankNameOf({ manifest }: Build, events: string[]): string {
  const owner = [manifest.get("id"), manifest.get("title")].find((value) => typeof value === "string");
  return `sounds_${wwiseId([owner, ...events.toSorted()].join()).toString(16)}`;
}

export function combineNewSounds(
  made: ReadonlyMap<SoundBlock, readonly Applied[]>,
  build: Build,
): Combined[] {
  const entries = [...made].flatMap(([{ event, music = false, loop }, [output]]) =>
    event && output
      ? { event, isMusic: music, loop, path: output.path, facts: output.facts as SoundFacts }
      : [],
  );
  if (entries.length === 0) return [];
  const { module } = build;
  const name = bankNameOf(
    build,
    entries.map(({ event }) => event),
  );
  const bank = posix.join(posix.dirname(entries[0]!.path), `${name}.bnk`);
  module.add(lua`chaudloader.bnk.load_bnk(${bank})`);

  const sounds = entries.map(({ event, isMusic, loop, path, facts }): NewSound => {
    const wemId = wwiseId(`${name}/${event}/wem`) % WEM_IDS;
    // Music is streamed from the pack that the loader makes of replacements.
    if (isMusic) module.add(replacing(wemId, path));
    const wem = isMusic ? undefined : naming(path, () => readFileSync(join(build.root, path)));
    return {
      event,
      wemId,
      codec: facts.codec,
      loops: facts.loops || (isMusic && loop !== false),
      isMusic,
      wem,
    };
  });
  const events = new Map<number, string>();
  for (const event of sounds.flatMap(eventsOf)) {
    const other = events.get(wwiseId(event));
    if (other)
      throw new JackinError(`the events "${other}" and "${event}" would have the same id; rename one`);
    events.set(wwiseId(event), event);
    module.offer("events", event, wwiseId(event));
  }
  return [{ path: bank, bytes: writeBank(name, sounds) }];
}
