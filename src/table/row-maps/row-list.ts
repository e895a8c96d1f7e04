/** A growing list of row numbers. */
export class RowList {
  length = 0;
  private rows = new Int32Array(256);

  push(row: number): void {
    if (this.length === this.rows.length) {
      const { rows } = this;
      this.rows = new Int32Array(rows.length * 2);
      this.rows.set(rows);
    }
    this.rows[this.length++] = row;
  }

  finish(): Int32Array {
    return this.rows.subarray(0, this.length);
  }
}

/** The row numbers from `start` up to but not including `end`. */
export function rowRange(start: number, end: number): Int32Array {
  const rows = new Int32Array(Math.max(0, end - start));
  for (let i = 0; i < rows.length; i++) rows[i] = start + i;
  return rows;
}
