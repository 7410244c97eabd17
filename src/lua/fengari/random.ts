const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, by: bigint): bigint => wrap(value << by) | (value >> (64n - by));

/** xoshiro256**, seeded and projected as in Lua 5.4, so that a seed gives one sequence on both engines. */
export class Random {
  private state: [bigint, bigint, bigint, bigint] = [0n, 0xffn, 0n, 0n];

  seed(first: number, second: number): void {
    this.state = [wrap(BigInt(first)), 0xffn, wrap(BigInt(second)), 0n];
    for (let discarded = 0; discarded < 16; discarded++) this.next();
  }

  float(): number {
    return Number(this.next() >> 11n) / 2 ** 53;
  }

  between(low: number, high: number): number {
    const span = BigInt(high) - BigInt(low);
    const bits = span === 0n ? 0 : span.toString(2).length;
    for (;;) {
      const drawn = BigInt.asUintN(bits, this.next());
      if (drawn <= span) return Number(BigInt(low) + drawn);
    }
  }

  private next(): bigint {
    const [a, b, c, d] = this.state;
    this.state = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ wrap(b << 17n), rotate(d ^ b, 45n)];
    return wrap(rotate(wrap(b * 5n), 7n) * 9n);
  }
}
