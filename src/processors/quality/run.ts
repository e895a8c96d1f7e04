/** Takes one table through the checks, row by row. */
import { UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { functionFailed } from '../../expressions/javascript/index.js';
import { CellCursor } from '../../table/cursor.js';
import { Cell } from './cell.js';
import type { Finding, Planned } from './interface.js';
import type { Findings } from './report/findings.js';
import type { CheckedTable } from './tables/table.js';

interface Running extends Planned {
  readonly state: unknown;
}

const ROWS_PER_UPDATE = 4096;

function failure(error: unknown, table: CheckedTable, { check }: Planned, row = 0): Error {
  return functionFailed(error)
    .at(check.code)
    .at(row > 0 ? `${table.name}, row ${row}` : table.name);
}

/** Its findings would come after the report. */
function refusePromise(result: unknown): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => undefined);
  throw new UsageError('async-function', 'a check cannot be async', {
    hint: 'Only its configure may wait.',
  });
}

function start(table: CheckedTable, planned: Planned): Running[] {
  const { check, options } = planned;
  if (!table.isRead && !table.problems.some(({ code }) => code === check.code)) return [];
  try {
    const state = check.start?.(table, options) ?? {};
    refusePromise(state);
    return state === false ? [] : [{ ...planned, state }];
  } catch (error) {
    throw failure(error, table, planned);
  }
}

function cellReader({ columns, layout }: CheckedTable): (index: number) => Cell[] {
  const cursors = columns.map(({ data }) => new CellCursor(data));
  return (index) => {
    const odd = layout.oddAt(index);
    const width = odd?.width ?? columns.length;
    const cells = cursors.map(
      (cursor, i) =>
        new Cell(i + 1, cursor.text(index), cursor.isNull(index), columns[i], index, i >= width),
    );
    for (const text of odd?.extra ?? [])
      cells.push(new Cell(cells.length + 1, text, text === '', undefined, index));
    return cells;
  };
}

function concernsAny(checks: readonly Running[], index: number): boolean {
  for (const { check, state } of checks) if (check.concerns?.(index, state) !== false) return true;
  return false;
}

/** Gives the checks that found something to look at. */
export function runChecks(
  table: CheckedTable,
  plan: readonly Planned[],
  findings: Findings,
  host: Host,
): readonly Planned[] {
  const { layout, columns, resource } = table;
  const started = plan.map((planned) => start(table, planned));
  const running = started.flat();
  const errors: Finding[] = [];
  const visit = (
    checks: readonly Running[],
    row: number,
    read: () => Cell[],
    isHead = false,
  ): void => {
    const cells = read();
    for (const each of checks) {
      if (cells.length === 0 && !isHead) return;
      try {
        refusePromise(each.check.check(errors, cells, row, each.state, each.options));
        if (errors.length > 0) findings.take(errors, each, row, read);
      } catch (error) {
        throw failure(error, table, each, row);
      }
    }
  };
  const [head, body] = ['head', 'body'].map((context) =>
    running.filter(({ check }) => check.context === context),
  );
  visit(
    head,
    layout.headerRow,
    () => columns.map((column) => new Cell(column.number, column.header, false, column)),
    true,
  );
  const cellsAt = cellReader(table);
  const progress = host.progress(`checking ${table.name}`, resource.rowCount);
  try {
    for (let index = 0; index < resource.rowCount; index++) {
      if (index % ROWS_PER_UPDATE === 0) progress.update(index);
      if (concernsAny(body, index)) visit(body, layout.numberOf(index), () => cellsAt(index));
    }
  } finally {
    progress.finish();
  }
  for (const each of running) {
    try {
      refusePromise(each.check.end?.(errors, each.state));
      findings.take(errors, each, 0);
    } catch (error) {
      throw failure(error, table, each);
    }
  }
  return plan.filter((_, i) => started[i].length > 0);
}
