import { count } from '../../base/words.js';

/** Counts the rows that something happened to, and remembers the first. */
export class RowTally {
  total = 0;
  private firstLine = 0;

  add(line: number): void {
    if (this.total++ === 0) this.firstLine = line;
  }

  /** `describe('short row')` gives "3 short rows, first on line 7". */
  describe(noun: string): string {
    return `${count(this.total, noun)}${this.total > 1 ? ', first' : ''} on line ${this.firstLine}`;
  }
}
