/** Rows as JSON objects. For large tables a kernel writes the bytes that the plain path would. */
import { withKernels, type Workspace } from '../../base/kernels.js';
import { CellsBuilder } from '../../table/cells/cells-builder.js';
import type { Cells, CodedCells } from '../../table/cells/cells.js';
import {
  type CodedBlock,
  partOf,
  putCoded,
  roomForCoded,
} from '../../table/dictionaries/coded-blocks.js';
import { type Field, isNumberField } from '../../table/field.js';
import { putCells, roomFor } from '../../table/cells/kernel-cells.js';
import type { RowSink } from './encoding-job.js';
import { isWrittenAsValue, jsonKeys, jsonOfCell } from './json-cells.js';
import { writeRows } from './text-rows.js';

const CHUNK = 2 ** 18;
/** The escape of a control character takes six bytes. */
const MOST_GROWTH = 6;
/** The ways in which the kernel writes a column. The last is for cells that are JSON already. */
const WAYS = { string: 0, number: 1, json: 2 };
const NO_REPORTS = { onRows: () => undefined };

export interface JsonRowLayout {
  readonly fields: readonly Field[];
  /** Whether a null is written as its marker, if it has one. */
  readonly markers: boolean;
  /** Whether the rows are items of a list, which start their lines, and not lines of their own. */
  readonly isList: boolean;
}

function cellsOf(count: number, textOf: (i: number) => string): Cells {
  const builder = new CellsBuilder(count);
  for (let i = 0; i < count; i++) builder.push(textOf(i));
  return builder.view();
}

export class JsonRowEncoder {
  private readonly jsonOf: readonly ReturnType<typeof jsonOfCell>[];
  /** The text before each cell of a row, and then the text after the last. */
  private readonly joints: readonly string[];
  private readonly jointCells: Cells;

  constructor(private readonly layout: JsonRowLayout) {
    const { fields, markers, isList } = layout;
    this.jsonOf = fields.map((field) => jsonOfCell(field, markers));
    const [first, ...others] = [...jsonKeys(fields), isList ? '}' : '}\n'];
    this.joints = [`${isList ? ',\n' : ''}{${first}`, ...others];
    this.jointCells = cellsOf(this.joints.length, (i) => this.joints[i]);
  }

  write(block: CodedBlock, sink: RowSink): void {
    if (!this.layout.isList || block.firstRow > 0) return this.writeAll(block, sink);
    // No comma stands before the first item.
    sink(Buffer.from(this.rowText(block.columns, 0).slice(1)));
    if (block.length > 1) this.writeAll(partOf(block, 1, block.length), sink);
  }

  private rowText(columns: readonly CodedCells[], row: number): string {
    const { joints, jsonOf } = this;
    let text = joints[0];
    for (let i = 0; i < columns.length; i++) {
      text += jsonOf[i](columns[i].entries, columns[i].codes?.[row] ?? row) + joints[i + 1];
    }
    return text;
  }

  /** @param oddColumns The columns of numbers that the kernel has found it cannot write. */
  private writeAll(block: CodedBlock, sink: RowSink, oddColumns: readonly number[] = []): void {
    const ways = this.layout.fields.map((field, i) => {
      if (!isWrittenAsValue(field)) return WAYS.string;
      return isNumberField(field) && !oddColumns.includes(i) ? WAYS.number : WAYS.json;
    });
    const columns = block.columns.map(({ entries, codes }, i) => {
      if (ways[i] !== WAYS.json) return { entries, codes };
      return { entries: cellsOf(entries.length, (entry) => this.jsonOf[i](entries, entry)), codes };
    });
    const size = roomForCoded(columns) + roomFor(this.jointCells);
    const [done, oddColumn] = withKernels(size, CHUNK + (1 + MOST_GROWTH) * size, (space) => {
      if (space !== undefined) return this.writeByKernel({ ...block, columns }, ways, sink, space);
      const textOf = (row: number): string => this.rowText(block.columns, row);
      writeRows(block.length, textOf, (text) => sink(Buffer.from(text)), NO_REPORTS);
      return [block.length];
    });
    if (oddColumn === undefined) return;
    this.writeAll(partOf(block, done, block.length), sink, [...oddColumns, oddColumn]);
  }

  /** Gives how many rows it has written and, if not all, the column at which it stopped. */
  private writeByKernel(
    { columns, length }: CodedBlock,
    ways: readonly number[],
    sink: RowSink,
    space: Workspace,
  ): [done: number, oddColumn?: number] {
    const { jointCells, layout } = this;
    const table = [putCoded(space, columns, (i) => ways[i]), putCells(space, [jointCells])];
    const nextRow = space.put(Int32Array.of(0));
    const out = space.reserve(CHUNK + MOST_GROWTH * (roomForCoded(columns) + roomFor(jointCells)));
    const rest = [columns.length, layout.markers, nextRow, length, CHUNK, out];
    for (let done; (done = space.ints(nextRow, 1)[0]) < length;) {
      const size = space.kernels.encodeJsonRows(...table, ...rest);
      if (size < 0) return [done, -1 - size];
      sink(space.bytes(out, size));
    }
    return [length];
  }
}
