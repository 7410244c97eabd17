import { FormatError, JackinError } from "../../base/errors.js";
import { findMatches, type MarkedPattern, parsePattern } from "../../formats/pattern.js";
import { ArgumentError, optional, size, text } from "../../lua/parameters.js";
import { fn, type Parameter, Results } from "../../lua/values.js";
import { MANIFEST } from "../mods/manifest.js";
import { EVERY_PHASE, type InitContext } from "./context.js";
import { contents } from "./lua-buffer.js";
import { namespace } from "./namespace.js";
import { memoryOf } from "./unsafe.js";

const MOST_MATCHES = 1_000_000;

/** What parsing one character of a pattern takes of the JS heap, about. */
const PATTERN_COST = 32;

const pattern: Parameter<MarkedPattern> = (stack, index) => {
  try {
    const written = text(stack, index);
    stack.budget.borrow(written.length * PATTERN_COST);
    return parsePattern(written);
  } catch (error) {
    throw error instanceof FormatError ? new ArgumentError(index, error.message) : error;
  }
};

function* placesIn(bytes: Uint8Array, wanted: MarkedPattern, start?: number): Generator<number, undefined> {
  for (const offset of findMatches(bytes, wanted.pattern, start)) yield offset + wanted.place;
}

const first = (matches: Iterator<number, undefined>): Results => new Results([matches.next().value]);

function all(matches: Iterable<number>): number[] {
  const found: number[] = [];
  for (const match of matches) {
    if (found.push(match) > MOST_MATCHES)
      throw new JackinError("the pattern matches over a million times; make it longer");
  }
  return found;
}

function matchesInCode(context: InitContext, { pattern, place }: MarkedPattern, most: number): number[] {
  const { mod, process } = context;
  if (!mod.manifest.unsafe)
    throw new JackinError(`reading the game's code needs unsafe = true in ${MANIFEST}`);
  if (!process.text) throw new JackinError("the game's exe is not a valid Windows program");
  const start = process.text.address + place;
  return memoryOf(context)
    .scan(pattern, most)
    .map((offset) => start + offset);
}

export const scan = [
  namespace({
    name: "jackin.scan",
    phases: EVERY_PHASE,
    members: {
      find: () =>
        fn([contents, pattern, optional(size)], (bytes, wanted, start) =>
          first(placesIn(bytes, wanted, start)),
        ),
      find_all: () => fn([contents, pattern], (bytes, wanted) => all(placesIn(bytes, wanted))),
    },
  }),
  namespace({
    name: "jackin.scan",
    phases: ["init"],
    members: {
      find_in_code: (context) => fn([pattern], (wanted) => first(matchesInCode(context, wanted, 1).values())),
      find_all_in_code: (context) =>
        fn([pattern], (wanted) => all(matchesInCode(context, wanted, MOST_MATCHES + 1))),
    },
  }),
];
