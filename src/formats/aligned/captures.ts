import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { constantColumn } from '../../table/column-writer.js';
import { type Column, fieldNames } from '../../table/resource.js';
import { fieldNamesOf } from '../grid/names.js';
import type { RawTable, ReadOptions } from '../reader.js';
import type { Capture } from './options.js';

/** Collects what the captures find in skipped lines, such as the station in a file's header. */
export class Captures {
  private readonly found: ReadonlyMap<Capture, string[]>;

  constructor(private readonly options: ReadOptions) {
    this.found = new Map(options.seabird_capture_skipped_rows?.map((capture) => [capture, []]));
  }

  see(line: string): void {
    for (const [{ regex }, texts] of this.found) {
      const match = regex.match(line);
      const text = match && (regex.groupCount === 0 ? line : match.at(1))?.trim();
      if (text) texts.push(text);
    }
  }

  /** The table with a field for each capture, which has the same value in every row. */
  addTo(table: RawTable, host: Pick<Host, 'note'>): RawTable {
    const { resource, untyped } = table;
    const cells = [...this.found].flatMap(([{ column_name: name }, texts]) => {
      if (texts.length === 0) host.note(`left ${quote(name)} empty, as no skipped line matches`);
      return this.valuesOf(texts).map((text) => ({ name, text }));
    });
    if (cells.length === 0) return table;
    const width = resource.columns.length;
    const header = [...fieldNames(resource), ...cells.map(({ name }) => name)];
    const names = fieldNamesOf(header, this.options).slice(width);
    const added = cells.map(({ text }, i): Column => ({
      field: { name: names[i], type: 'string' },
      data: constantColumn(text, resource.rowCount, width),
    }));
    return {
      ...table,
      resource: { ...resource, columns: [...resource.columns, ...added] },
      untyped: new Set([...untyped, ...names]),
    };
  }

  private valuesOf(texts: readonly string[]): readonly (string | null)[] {
    if (texts.length === 0) return [null];
    if (this.options.seabird_capture_skipped_rows_join === false) return texts;
    return [texts.join(this.options.seabird_capture_skipped_rows_join_string ?? ';')];
  }
}
