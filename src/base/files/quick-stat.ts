// Node 20 builds four Dates for every stat, which takes twice as long as the call itself, and a retranslation has
// thousands of files. Later versions build them on demand. Its last releases' own binding gives the bare numbers.

type RawStat = (
  path: string,
  bigint: false,
  callback: undefined,
  throwIfNoEntry: false,
) => Float64Array | undefined;

const [ID, SIZE, MODIFIED, CHANGED] = [7, 8, 12, 14];

function findBinding(): RawStat | undefined {
  const wouldWarn = /deprecation/i.test([...process.execArgv, process.env.NODE_OPTIONS].join());
  const isKnown = /^v20\.(19|20)\./.test(process.version) && process.platform !== "win32";
  if (!isKnown || wouldWarn || process.env.NODE_PENDING_DEPRECATION || "permission" in process)
    return undefined;
  return (process as unknown as { binding(name: string): { stat: RawStat } }).binding("fs").stat;
}

const rawStat = findBinding();

const microseconds = (fields: Float64Array, at: number): number =>
  Math.round((fields[at]! * 1e3 + fields[at + 1]! / 1e6) * 1e3);

/** True only for a file that has just these. False says nothing, so ask again in the usual way. */
export function isSurelyAsStamped(
  path: string,
  size: number,
  modified: number,
  changed: number,
  id: number,
): boolean {
  // What is not a file has no id, and may be something that the binding throws for.
  const fields = id === 0 ? undefined : rawStat?.(path, false, undefined, false);
  return (
    fields?.[ID] === id &&
    fields[SIZE] === size &&
    microseconds(fields, MODIFIED) === modified &&
    microseconds(fields, CHANGED) === changed
  );
}
