/** The names that exist, of each kind. */
import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { namesIn } from '../../base/files.js';
import type { Completion } from '../../params/param.js';
import { shortName } from '../../store/named.js';
import { Store } from '../../store/store.js';
import { CellCursor } from '../../table/cursor.js';
import { resourceNames } from '../../table/package.js';
import { type Column, fieldNames } from '../../table/resource.js';

function paths(typed: string): string[] {
  const prefix = typed.slice(0, typed.lastIndexOf('/') + 1);
  const folder = prefix.replace(/^~(?=\/)/, homedir()) || '.';
  const start = typed.slice(prefix.length);
  return namesIn(folder)
    .filter((name) => name.startsWith(start) && (start !== '' || !name.startsWith('.')))
    .map((name) => {
      const isFolder = statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory();
      return `${prefix}${name}${isFolder ? '/' : ''}`;
    });
}

/** Tab must answer at once, so it looks only this far into a long column. */
const MOST_ROWS_READ = 200_000;
const MOST_VALUES = 200;

/** The current table's column of this name. Of several resources, the last one counts. */
export function currentColumn(name: string): Column | undefined {
  const columns = new Store().current().pkg.resources.flatMap((resource) => resource.columns);
  return columns.findLast(({ field }) => field.name === name);
}

/** The different values of a column that begin with `start`. None if there are too many to list. */
export function someValues({ data }: Column, start: string): string[] {
  const [cursor, values] = [new CellCursor(data), new Set<string>()];
  for (let row = 0; row < Math.min(data.rowCount, MOST_ROWS_READ); row++) {
    const text = cursor.text(row);
    if (!cursor.isNull(row) && text.startsWith(start)) values.add(text);
    if (values.size > MOST_VALUES) return [];
  }
  return [...values];
}

export function offers(
  kind: Exclude<Completion, 'expression' | 'sql'>,
  typed: string,
): readonly string[] {
  const store = new Store();
  switch (kind) {
    case 'path':
      return paths(typed);
    case 'field':
      return store.current().pkg.resources.flatMap(fieldNames);
    case 'resource':
      return resourceNames(store.current().pkg);
    case 'checkpoint': {
      const names = [...store.named(), ...store.numbered().map(shortName)];
      return [...names.map((name) => `checkpoint:${name}`), ...paths(typed)];
    }
    default:
      return kind;
  }
}
