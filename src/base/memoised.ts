/** Works on each text once. The results last as long as the function that is returned. */
export function memoised<Result>(work: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    if (!results.has(text)) results.set(text, work(text));
    return results.get(text)!;
  };
}
