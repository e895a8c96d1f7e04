/**
 * Combines the last `size` items of a stream, in constant time for each on average. It never takes
 * an item back out of a total, so it serves for maxima too, and an infinite item leaves no trace.
 */
export class SlidingFold<T> {
  /**
   * For each older item, the combination of it with the older items that came after it. The oldest
   * is last.
   */
  private readonly older: (T | null)[] = [];
  private readonly newer: (T | null)[] = [];
  private newerTotal: T | null = null;

  /** @param size With `Infinity`, no item is held. */
  constructor(
    private readonly size: number,
    private readonly combine: (earlier: T, later: T) => T,
  ) {}

  /** A null takes up a place but adds nothing. The result is null if all the items are. */
  push(item: T | null): T | null {
    const { older, newer, size } = this;
    this.newerTotal = this.join(this.newerTotal, item);
    if (size !== Infinity) newer.push(item);
    if (older.length + newer.length > size) this.dropOldest();
    return older.length === 0
      ? this.newerTotal
      : this.join(older[older.length - 1], this.newerTotal);
  }

  private dropOldest(): void {
    const { older, newer } = this;
    if (older.length === 0) {
      for (let total: T | null = null; newer.length > 0; older.push(total)) {
        total = this.join(newer.pop() ?? null, total);
      }
      this.newerTotal = null;
    }
    older.pop();
  }

  private join(earlier: T | null, later: T | null): T | null {
    return earlier === null || later === null ? (earlier ?? later) : this.combine(earlier, later);
  }
}
