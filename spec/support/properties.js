import { expect } from "chai";
import fc from "fast-check";
import { FormatError } from "../../src/base/errors.js";

export const SEEDED = { seed: 20230414, numRuns: 200 };

export const bytes = (maxLength = 40) => fc.uint8Array({ maxLength });
export const u32 = fc.integer({ min: 0, max: 0xffffffff });

/** Damaged copies of a valid file: overwritten bytes, huge counts and a cut end. */
function mutationsOf(valid) {
  const patch = fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 2 }),
    fc.constant([255, 255, 255, 255]),
    fc.constant([255, 255, 255, 127]),
  );
  const edits = fc.array(fc.tuple(fc.nat(valid.length - 1), patch), { maxLength: 4 });
  return fc.tuple(edits, fc.option(fc.nat(valid.length), { freq: 2 })).map(([changes, cut]) => {
    const copy = Buffer.from(valid);
    for (const [at, values] of changes) Buffer.from(values).copy(copy, at);
    return copy.subarray(0, cut ?? copy.length);
  });
}

/** The parser either succeeds or throws a FormatError, and never allocates what the input merely claims. */
export function survivesMutation(valid, parse, numRuns = 1000) {
  let refused = 0;
  const property = fc.property(mutationsOf(valid), (damaged) => {
    const before = process.memoryUsage().arrayBuffers;
    try {
      parse(damaged);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      refused++;
    }
    expect(process.memoryUsage().arrayBuffers - before).to.be.below(4 * 2 ** 20);
  });
  fc.assert(property, { ...SEEDED, numRuns });
  expect(refused).to.be.above(0);
}
