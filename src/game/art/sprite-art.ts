// A sprite, by its pointer in labels.bin, or by its own address or name in the ROM.
import { bestEffort, JackinError } from "../../base/errors.js";
import { count, hex } from "../../base/text/phrases.js";
import {
  type Frame,
  plainSprite,
  type Sequence,
  type Sprite,
  unpackSprite,
} from "../../formats/gba/sprite-archive.js";
import { USUAL_ALIGNMENT } from "../data/free-space.js";
import type { GameData } from "../data/memory.js";
import { isInRom, POINTER, pointersTo, spotsOf, targetOf } from "./assets.js";
import type { Location } from "./place.js";

const isPointer = (at: Location): at is number => typeof at === "number" && !isInRom(targetOf(at));

const homeOf = (data: GameData, at: Location): number =>
  spotsOf(data, typeof at === "number" ? targetOf(at) : at)[0].address;

function pointersFor(data: GameData, at: Location): number[] {
  if (!isPointer(at)) return pointersTo(data.files, homeOf(data, at));
  const value = data.get(at, POINTER);
  if (at % POINTER.width === 0 && (value === 0 || isInRom(targetOf(value)))) return [at];
  throw new JackinError(
    `labels.bin has no pointer into the ROM at ${hex(at)}, but ${hex(value, 8)}; check the address, which differs between a game's versions`,
  );
}

export function readSprite(data: GameData, at: Location): Sprite {
  const [pointer] = pointersFor(data, at);
  const address = pointer === undefined ? homeOf(data, at) : targetOf(data.get(pointer, POINTER));
  if (!isInRom(address)) throw new JackinError("its pointer is 0, so no sprite is there");
  data.read(address, 1);
  return unpackSprite(data.readFrom(address), true);
}

/** The game asks for animations and sub-animations by number, and checks none. */
function lackingIn({ animations }: Sprite, old: Sprite): string | undefined {
  if (animations.length < old.animations.length)
    return `it has ${count(animations.length, "animation")}, and the sprite that it replaces has ${old.animations.length}`;
  const fewest = ({ items }: Sequence<Frame>): number =>
    items.reduce((least, { subAnimations }) => Math.min(least, subAnimations.length), Infinity);
  const short = old.animations.findIndex(
    (animation, index) => fewest(animations[index]!) < fewest(animation),
  );
  if (short < 0) return undefined;
  return `its animation ${short} has ${count(fewest(animations[short]!), "sub-animation")}, and that of the sprite that it replaces has ${fewest(old.animations[short]!)}`;
}

/** It goes in plain, whatever the old one was: the pointer tells the game which, and a plain one takes no RAM. */
export function paintSprite(
  data: GameData,
  at: Location,
  archive: Uint8Array,
  warn: (doubt: string) => void,
): void {
  const sprite = unpackSprite(archive);
  const pointers = pointersFor(data, at);
  if (pointers.length === 0)
    throw new JackinError(
      `labels.bin has no pointer to ${hex(homeOf(data, at), 8)}; name the pointer's own address`,
    );
  bestEffort(() => {
    const lacking = lackingIn(sprite, readSprite(data, at));
    if (lacking) warn(lacking);
  });
  const address = data.add(plainSprite(archive), USUAL_ALIGNMENT);
  for (const pointer of pointers) data.set(pointer, POINTER.width, address);
}
