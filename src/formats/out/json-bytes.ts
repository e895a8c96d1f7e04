/** Rows as JSON objects. For large tables a kernel writes the bytes that the plain path would. */
import { withKernels, type Workspace } from '../../base/kernels.js';
import { CellsBuilder } from '../../table/cells-builder.js';
import type { Cells } from '../../table/cells.js';
import type { Block } from '../../table/cursor.js';
import { type Field, isNumberField } from '../../table/field.js';
import { putCells, roomForAll } from '../../table/kernel-cells.js';
import type { Sink } from '../writer.js';
import { isWrittenAsValue, jsonKeys, jsonOfCell } from './json-cells.js';
import { writeRows } from './text-rows.js';

const CHUNK = 2 ** 18;
/** More than this goes in halves, so that a wide table fits the kernels' memory too. */
const MOST_AT_ONCE = 2 ** 23;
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

function partOf({ firstRow, columns }: Block, start: number, end: number): Block {
  const part = columns.map((cells) => cells.slice(start, end));
  return { firstRow: firstRow + start, length: end - start, columns: part };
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

  write(block: Block, sink: Sink): void {
    const { firstRow, length, columns } = block;
    const isFirstItem = this.layout.isList && firstRow === 0;
    if (length > 1 && (isFirstItem || roomForAll(columns) > MOST_AT_ONCE)) {
      const cut = isFirstItem ? 1 : length >> 1;
      this.write(partOf(block, 0, cut), sink);
      this.write(partOf(block, cut, length), sink);
    } else if (isFirstItem) {
      // No comma stands before the first item.
      sink(this.rowText(columns, 0).slice(1));
    } else this.writeAll(block, sink);
  }

  private rowText(columns: readonly Cells[], row: number): string {
    const { joints, jsonOf } = this;
    let text = joints[0];
    for (let i = 0; i < columns.length; i++) text += jsonOf[i](columns[i], row) + joints[i + 1];
    return text;
  }

  /** @param spelledOut The columns of numbers that the kernel has found it cannot write. */
  private writeAll(block: Block, sink: Sink, spelledOut: readonly number[] = []): void {
    const ways = this.layout.fields.map((field, i) => {
      if (!isWrittenAsValue(field)) return WAYS.string;
      return isNumberField(field) && !spelledOut.includes(i) ? WAYS.number : WAYS.json;
    });
    const columns = block.columns.map((cells, i) =>
      ways[i] === WAYS.json ? cellsOf(cells.length, (row) => this.jsonOf[i](cells, row)) : cells,
    );
    const size = roomForAll([this.jointCells, ...columns]);
    const [done, oddColumn] = withKernels(size, CHUNK + (1 + MOST_GROWTH) * size, (space) => {
      if (space !== undefined) return this.writeByKernel({ ...block, columns }, ways, sink, space);
      writeRows(block.length, (row) => this.rowText(block.columns, row), sink, NO_REPORTS);
      return [block.length];
    });
    if (oddColumn === undefined) return;
    this.writeAll(partOf(block, done, block.length), sink, [...spelledOut, oddColumn]);
  }

  /** Gives how many rows it has written and, if not all, the column at which it stopped. */
  private writeByKernel(
    { columns, length }: Block,
    ways: readonly number[],
    sink: Sink,
    space: Workspace,
  ): [done: number, oddColumn?: number] {
    const { jointCells, layout } = this;
    const table = [
      putCells(space, columns),
      space.put(Uint8Array.from(ways)),
      putCells(space, [jointCells]),
    ];
    const nextRow = space.put(Int32Array.of(0));
    const out = space.reserve(CHUNK + MOST_GROWTH * roomForAll([jointCells, ...columns]));
    const rest = [columns.length, layout.markers, nextRow, length, CHUNK, out];
    for (let done; (done = space.ints(nextRow, 1)[0]) < length;) {
      const size = space.kernels.encodeJsonRows(...table, ...rest);
      if (size < 0) return [done, -1 - size];
      sink(space.bytes(out, size));
    }
    return [length];
  }
}
