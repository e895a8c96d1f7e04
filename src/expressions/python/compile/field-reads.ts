/** Finds the keys that a lambda reads from its first parameter on every call, before it could set them. */
export class FieldReads {
  readonly fields = new Set<string>();
  private branches = 0;
  private rowHasEscaped = false;
  private mayHaveChanged = false;

  read(key: string): void {
    if (this.branches === 0 && !this.mayHaveChanged) this.fields.add(key);
  }

  /** The row is used in another way, so any call from here on may change it. */
  noteRowEscapes(): void {
    this.rowHasEscaped = true;
  }

  called(): void {
    this.mayHaveChanged ||= this.rowHasEscaped;
  }

  reassigned(): void {
    this.mayHaveChanged = true;
  }

  /** For code that only runs sometimes. */
  inBranch<T>(work: () => T): T {
    this.branches++;
    const result = work();
    this.branches--;
    return result;
  }
}
