/** Counts the rows in which a null made a condition false, where the user may not expect the outcome. */
import type { Host } from '../../../base/host.js';
import { quoteList } from '../../../base/suggest.js';
import { count } from '../../../base/words.js';
import type { ColumnReader } from '../../../schema/column-reader.js';
import { spelledField } from '../../field-spelling.js';

export class NullTally {
  /** The fields that the expression compares with `None`. The user has thought of their nulls. */
  readonly tested = new Set<string>();
  private readonly fields = new Set<string>();
  private rowCount = 0;
  /** The fields of the condition that last met a null, and the row in which it did. */
  private suspects: readonly ColumnReader[] = [];
  private suspectRow = -1;

  /** @param describe Says what became of the rows. It gets `2 rows where "depth" is null`. */
  constructor(private readonly describe: (rows: string) => string) {}

  metNull(readers: readonly ColumnReader[], row: number): void {
    this.suspects = row === this.suspectRow ? [...this.suspects, ...readers] : readers;
    this.suspectRow = row;
  }

  /** Counts the row if a condition met one of its nulls. */
  count(row: number): void {
    if (row !== this.suspectRow) return;
    const reader = this.suspects.find(
      (each) => each.isNull(row) && !this.tested.has(each.field.name),
    );
    if (reader === undefined) return;
    this.fields.add(reader.field.name);
    this.rowCount++;
  }

  tell(resource: string, host: Pick<Host, 'note'>): void {
    if (this.rowCount === 0) return;
    const names = [...this.fields];
    const which = names.length === 1 ? quoteList(names) : `one of ${quoteList(names)}`;
    const what = this.describe(`${count(this.rowCount, 'row')} where ${which} is null`);
    host.note(
      `${resource}: ${what}. To decide for yourself, test for ${spelledField(names[0])} is None`,
    );
  }
}
