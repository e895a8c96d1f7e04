/** The fast path for a piece of a large CSV file: from its bytes to sealed columns, in any thread. */
import { withKernels, type Workspace } from '../../base/kernels.js';
import type { Job } from '../../base/threads/job.js';
import type { Outbox } from '../../base/threads/outbox.js';
import { kindsOfBatch } from '../../schema/infer/scan-kinds.js';
import type { Cells } from '../../table/cells/cells.js';
import { ColumnFiller, roomToFill } from '../../table/cells/columns-out.js';
import { sealForSending } from '../../table/files/sealed-batch.js';
import { arePlainRows, type PlainRows, type PlainRule } from '../grid/plain-rows.js';
import { type LinePiece, putPiece } from '../text/line-pieces.js';
import type { Syntax } from './dialect.js';
import { byteSyntaxOf } from './simple-rows.js';

interface Setting {
  readonly syntax: Syntax;
  readonly rule: PlainRule;
}

export interface CutPiece {
  /** Where the piece ends in its file. */
  readonly end: number;
  /** The rows that the piece holds if a row starts where it does. Absent unless all are plain. */
  readonly rows: PlainRows | undefined;
}

function sealed(columns: readonly Cells[], outbox: Outbox): PlainRows {
  return {
    rowCount: columns[0].length,
    columns: columns.map((cells) => {
      const batch = sealForSending(cells, outbox);
      const kinds = batch.encoding === 'plain' ? kindsOfBatch(cells) : undefined;
      return { batch, kinds, isEmpty: cells.bytes.length === 0 };
    }),
  };
}

class PieceCutter {
  private readonly filler = new ColumnFiller();

  constructor(private readonly setting: Setting) {}

  cut(piece: LinePiece, outbox: Outbox, space: Workspace): PlainRows | undefined {
    const { rule } = this.setting;
    const [text, bytes] = putPiece(space, piece) ?? [0, 0];
    const syntax = byteSyntaxOf(this.setting.syntax, space.bytes(text, bytes));
    if (bytes === 0 || syntax === undefined) return undefined;
    const dialect = [syntax.delimiter, syntax.quote, space.put(syntax.padding), rule.strip];
    return this.filler.fill(
      space,
      { width: rule.width, rows: piece.lines, bytes },
      (out) => space.kernels.cutPlainRows(text, bytes, ...dialect, out, rule.width, piece.lines),
      (out, rowCount) => {
        const columns = out.map((column) => column.view(rowCount, rule.emptyIsNull));
        return arePlainRows(columns, rule) ? sealed(columns, outbox) : undefined;
      },
    );
  }
}

export const CSV_PIECES: Job<Setting, LinePiece, CutPiece> = {
  name: 'csv-pieces',
  prepare(setting) {
    const cutter = new PieceCutter(setting);
    return (piece, outbox) => {
      const bytes = piece.end - piece.start + 1;
      const room = bytes + roomToFill(setting.rule.width, piece.lines, bytes);
      const rows = withKernels(bytes, room, (space) => space && cutter.cut(piece, outbox, space));
      return { end: piece.end, rows };
    };
  },
};
