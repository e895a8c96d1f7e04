/** A row function on several rows at once. */
import { DfsError } from '../../base/errors.js';
import { batchRows } from '../../table/column-writer.js';
import { CellCursor } from '../../table/cursor.js';
import type { Resource } from '../../table/resource.js';
import type { EditedRow } from '../../ops/edit/edited-row.js';
import type { RowEditor } from '../../ops/edit/row-editor.js';
import type { RowFunction } from '../../ops/edit/row-function.js';
import { atRow } from '../../ops/rows.js';
import { inOrder } from './in-order.js';
import { type EditedRows, type Task, unpackValue } from './messages.js';
import type { Threads } from './threads.js';

export interface ParallelEdit {
  readonly resource: Resource;
  /** The rows to work on, in ascending order. */
  readonly rows: Int32Array;
  readonly fn: RowFunction;
  readonly editor: RowEditor;
  readonly lanes: number;
}

/** Several tasks for each lane even out slow rows. */
const TASKS_PER_LANE = 8;

function commit({ editor, resource }: ParallelEdit, row: EditedRow): void {
  try {
    editor.commit(row);
  } catch (error) {
    throw atRow(error, resource, row.index);
  }
}

/** Starts the next rows while an async function waits. */
export function editWhileWaiting(job: ParallelEdit): Promise<void> {
  const work = async (index: number): Promise<EditedRow> => {
    const row = job.editor.row(index);
    try {
      await job.fn.apply(row);
    } catch (error) {
      throw atRow(error, job.resource, index);
    }
    return row;
  };
  return inOrder(job.rows, job.lanes, work, (row) => commit(job, row));
}

function* tasksOf({
  resource: { columns },
  rows,
  lanes,
}: ParallelEdit): Generator<[Int32Array, Task]> {
  const most = batchRows(columns.length) / (TASKS_PER_LANE * 8);
  const size = Math.min(most, Math.ceil(rows.length / (lanes * TASKS_PER_LANE)));
  const fields = columns.map(({ field }) => field);
  const cursors = columns.map(({ data }) => new CellCursor(data));
  for (let start = 0; start < rows.length; start += size) {
    const part = rows.subarray(start, start + size);
    const cells = cursors.map((cursor) =>
      Array.from(part, (row) => (cursor.isNull(row) ? null : cursor.text(row))),
    );
    yield [part, { fields, columns: cells, rowCount: part.length }];
  }
}

function commitReply(job: ParallelEdit, part: Int32Array, reply: EditedRows): void {
  for (const [i, changes] of reply.rows.entries()) {
    const row = job.editor.row(part[i]);
    row.changes = new Map(changes.map(([name, value]) => [name, unpackValue(value)]));
    commit(job, row);
  }
  job.fn.outcome.edited ||= reply.outcome.edited;
  job.fn.outcome.stray ??= reply.outcome.stray;
}

export function editInThreads(job: ParallelEdit, threads: Threads): Promise<void> {
  const work = async (
    [part, task]: [Int32Array, Task],
    lane: number,
  ): Promise<[Int32Array, EditedRows]> => {
    const reply = await threads.perform(task, lane);
    if (reply.failure === undefined) return [part, reply];
    const { code, message, hint } = reply.failure;
    throw atRow(new DfsError(code, message, { hint }), job.resource, part[reply.rows.length]);
  };
  job.editor.readsAll = true;
  return inOrder(tasksOf(job), job.lanes, work, (done) => commitReply(job, ...done));
}
