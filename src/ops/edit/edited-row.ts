import { valueKey } from '../../values/compare.js';
import type { Row, Value } from '../../values/value.js';

/** The columns of a table by name, as far as a row reads them. */
export type CellSources = ReadonlyMap<string, { value(row: number): Value }>;

/** One row that a function may change. It holds only what was assigned or removed. */
export class EditedRow implements Row {
  /** Values by key; `undefined` for a key that was removed. */
  changes: Map<string, Value | undefined> | undefined;
  /** How often a key was assigned or removed. */
  edits = 0;
  /** The field that was read last, for an error to name. */
  lastRead: string | undefined;

  constructor(
    private readonly columns: CellSources,
    readonly index: number,
  ) {}

  get(name: string): Value | undefined {
    if (this.changes?.has(name)) return this.changes.get(name);
    const column = this.columns.get(name);
    if (column !== undefined) this.lastRead = name;
    return column?.value(this.index);
  }

  has(name: string): boolean {
    return this.changes?.has(name) ? this.changes.get(name) !== undefined : this.columns.has(name);
  }

  set(name: string, value: Value): void {
    this.edits++;
    this.lastRead = undefined;
    (this.changes ??= new Map()).set(name, value);
  }

  delete(name: string): boolean {
    const had = this.has(name);
    this.edits++;
    if (this.columns.has(name)) (this.changes ??= new Map()).set(name, undefined);
    else this.changes?.delete(name);
    return had;
  }

  keys(): Iterable<string> {
    if (this.changes === undefined) return this.columns.keys();
    const all = new Set([...this.columns.keys(), ...this.changes.keys()]);
    return [...all].filter((name) => this.has(name));
  }

  /** Whether an object equals one that was assigned to a key, or removed with one. */
  hasHandled(object: Map<string, Value>): boolean {
    return [...(this.changes ?? [])].some(([name, assigned]) => {
      const value = assigned === undefined ? this.columns.get(name)?.value(this.index) : assigned;
      return value instanceof Map && valueKey(value) === valueKey(object);
    });
  }

  /** Makes the row equal to `next`. */
  become(next: ReadonlyMap<string, Value>): void {
    for (const name of [...this.keys()]) if (!next.has(name)) this.delete(name);
    for (const [name, value] of next) this.set(name, value);
  }
}
