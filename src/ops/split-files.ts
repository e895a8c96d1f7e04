/** Shares out a table's rows among files that are named after their cells. */
import { DfsError, quote, UsageError } from '../base/errors.js';
import type { Host } from '../base/host.js';
import { count, groupDigits } from '../base/words.js';
import { compileTemplate, type Slot } from '../expressions/format/template.js';
import { arrangeByGroup, groupRows, type Groups } from '../schema/row-keys/groups.js';
import { CellCursor } from '../table/cursor.js';
import { columnCutter } from '../table/cells/cut.js';
import { type Column, fieldNames, requireColumn, type Resource } from '../table/resource.js';
import { rowRange } from '../table/row-maps/row-list.js';
import { countRows } from './group/grouping.js';
import { atRow, deriveColumn, takeRows } from './rows.js';
import { TableRow } from './table-row.js';

export interface Split {
  readonly groups: Groups;
  /** The file of each group. */
  readonly paths: readonly string[];
}

/** What some system reads as a folder or refuses in a name, a dot at either end, and the escape itself. */
// eslint-disable-next-line no-control-regex -- control characters are what it is meant to find
const UNSAFE = /[\0-\x1f\x7f/\\:*?"<>|%]|^\.|\.$/g;
const LONGEST_NAME_BYTES = 255;

/** `a/b` gives `a%2Fb`, as in a URL. A null gives `null`. */
function safeName(cursor: CellCursor, row: number): string {
  const text = (cursor.isNull(row) ? '' : cursor.text(row)) || 'null';
  return text.replace(
    UNSAFE,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}

/** Under a format, as in `{day:%Y}`, the rows that give the same text share a file. */
function slotColumn(slot: Slot, resource: Resource): Column {
  const column = requireColumn(resource, slot.field);
  if (slot.isPlain) return column;
  const rows = new TableRow(resource);
  return deriveColumn(resource, { name: slot.field, type: 'string' }, (row) =>
    slot.fill(rows.at(row)),
  );
}

/** On macOS and Windows, names that differ only in case, or in how an accent is encoded, are one file. */
const onAnyDisk = (path: string): string => path.normalize('NFC').toLowerCase();

/** Of several files with one name, the later ones get `~2`, `~3` and so on before their ending. */
function withoutClashes(
  paths: readonly string[],
  cellsOf: (group: number) => string,
  host: Pick<Host, 'note'>,
): string[] {
  const wanted = new Set(paths.map(onAnyDisk));
  const given = new Map<string, string>();
  return paths.map((path, group) => {
    const rival = given.get(onAnyDisk(path));
    let free = path;
    for (
      let n = 2;
      rival !== undefined && (wanted.has(onAnyDisk(free)) || given.has(onAnyDisk(free)));
      n++
    ) {
      free = path.replace(/(?:\.\w+(?:\.gz)?)?$/i, (ending) => `~${n}${ending}`);
    }
    if (rival !== undefined)
      host.note(
        `the file for ${cellsOf(group)} would clash with ${quote(rival)}, so it is ${quote(free)}`,
      );
    given.set(onAnyDisk(free), free);
    return free;
  });
}

function refuseLongNames(
  paths: readonly string[],
  { firstRows }: Groups,
  resource: Resource,
): void {
  const isTooLong = (name: string): boolean => Buffer.byteLength(name) > LONGEST_NAME_BYTES;
  const group = paths.findIndex((path) => path.split('/').some(isTooLong));
  if (group < 0) return;
  const error = new DfsError(
    'io-error',
    `${quote(paths[group])} is too long for the name of a file`,
    {
      hint: 'Split by a shorter field, or by the start of this one, as in {title:.40}',
    },
  );
  throw atRow(error, resource, firstRows[group]);
}

/** @param template A path with fields in braces, such as `out/{site}.csv`. */
export function planSplit(
  resource: Resource,
  template: string,
  mostFiles: number,
  host: Host,
): Split {
  const { parts } = compileTemplate(template, fieldNames(resource));
  const pieces = parts.map((part) =>
    typeof part === 'string' ? part : slotColumn(part, resource),
  );
  const columns = pieces.filter((piece) => typeof piece !== 'string');
  if (columns.length === 0) {
    throw new UsageError(
      'bad-argument',
      `--split needs a field in the name of the file, got ${quote(template)}`,
      {
        hint: "Put it in braces, as in: save 'out/{site}.csv' --split",
      },
    );
  }
  const groups = groupRows({ columns, rowCount: resource.rowCount }, host);
  const { length } = groups.firstRows;
  if (length > mostFiles) {
    const message = `that would write ${count(length, 'file')}, but the limit is ${groupDigits(mostFiles)}`;
    throw new DfsError('too-many-files', message, {
      hint: `If you do want them all, add --max_files=${length}`,
    });
  }
  const readers = pieces.map((piece) =>
    typeof piece === 'string' ? piece : new CellCursor(piece.data),
  );
  const pathAt = (row: number): string =>
    readers.map((each) => (typeof each === 'string' ? each : safeName(each, row))).join('');
  const cellsOf = (group: number): string => {
    const row = groups.firstRows[group];
    const cursors = readers.filter((each) => typeof each !== 'string');
    return cursors
      .map((each) => (each.isNull(row) ? 'a null' : quote(each.text(row))))
      .join(' and ');
  };
  const paths = withoutClashes(Array.from(groups.firstRows, pathAt), cellsOf, host);
  refuseLongNames(paths, groups, resource);
  return { groups, paths };
}

/** The rows of each group in turn, with the path of its file. */
export function* splitParts(
  resource: Resource,
  { groups, paths }: Split,
  host: Pick<Host, 'memory'>,
): Generator<[path: string, part: Resource]> {
  const plain = {
    ...resource,
    columns: resource.columns.map(({ field, data }) => ({ field, data })),
  };
  const { columns } = takeRows(plain, arrangeByGroup(rowRange(0, resource.rowCount), groups), host);
  const cutters = columns.map(({ data }) => columnCutter(data, columns.length));
  for (const [group, rowCount] of countRows(groups).entries()) {
    const cut = columns.map(({ field }, i) => ({ field, data: cutters[i](rowCount) }));
    yield [paths[group], { ...resource, columns: cut, rowCount }];
  }
}
