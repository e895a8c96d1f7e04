import { quote } from '../base/errors.js';
import type { ColumnData } from '../table/column-data.js';
import { CellCursor } from '../table/cursor.js';
import type { Field } from '../table/field.js';
import { oncePerText } from '../table/dictionaries/once-per-text.js';
import type { Column } from '../table/resource.js';
import { RowList } from '../table/row-maps/row-list.js';
import { haveSameCells } from '../table/cells/same-cells.js';
import { cellCaster, hasFormat, isText, plainField, typeViolation } from './caster.js';
import { conversion } from './conversions.js';
import { type FutureYears, futureYearsOf } from './future-years.js';
import { rewriteCells, rewriteTexts } from './rewrite.js';
import { typedCellCaster } from './typed-caster.js';
import { hasTypedCells, typedCellTest, writtenText } from './typed-cells.js';
import type { Faults } from './violation.js';

export interface Cast {
  /** Bad cells keep their text. */
  readonly column: Column;
  readonly faults: Faults;
  /** What the user should know of cells that were read, but perhaps not as they were meant. */
  readonly doubt?: string | undefined;
}

/** Gives the plain form of the cell in a row, or nothing for a bad cell. */
type RowCaster = (text: string, row: number) => string | undefined;

function formatCaster(column: Column, field: Field): RowCaster {
  const [castText, castValue] = [cellCaster(field), typedCellCaster(field)];
  const isTyped = typedCellTest(column);
  return (text, row) => (isTyped(row) ? castValue(text) : castText(text));
}

function plainCaster(column: Column, field: Field): RowCaster {
  const cast = cellCaster(field);
  const convert = conversion(column.field, field);
  if (convert === undefined) return cast;
  return (text) => {
    const converted = convert(text);
    return converted === undefined ? undefined : cast(converted);
  };
}

interface CastCells {
  readonly data: ColumnData;
  /** The rows that could not be read. */
  readonly bad: Int32Array;
}

function castRows(
  input: ColumnData,
  width: number,
  cast: RowCaster,
  watcher?: Pick<FutureYears, 'see'>,
): CastCells {
  const bad = new RowList();
  const data = rewriteCells(input, width, (text, row) => {
    const plain = cast(text, row);
    if (plain === undefined) bad.push(row);
    else watcher?.see(text, plain);
    return plain ?? text;
  });
  return { data, bad: bad.finish() };
}

/** A watcher must see every row, but each distinct text still need be cast only once. */
function castingOnce(input: ColumnData, cast: RowCaster): RowCaster {
  if (!input.repeatsEntries) return cast;
  const cursor = new CellCursor(input);
  const plainAt = oncePerText(input, (row) => cast(cursor.text(row), row));
  return (_, row) => plainAt(row);
}

/**
 * Casts each distinct text once. The bad rows are looked for only if there is a bad text.
 * @param byText Must take no account of the row.
 */
function castTexts(input: ColumnData, width: number, byText: RowCaster): CastCells {
  const cast = (text: string): string | undefined => byText(text, 0);
  const seen = { bad: false };
  const data = rewriteTexts(input, width, (text) => {
    const plain = cast(text);
    seen.bad ||= plain === undefined;
    return plain ?? text;
  });
  const [bad, cursor] = [new RowList(), new CellCursor(input)];
  const isBad = oncePerText(
    input,
    (row) => !cursor.isNull(row) && cast(cursor.text(row)) === undefined,
  );
  if (seen.bad) for (let row = 0; row < input.rowCount; row++) if (isBad(row)) bad.push(row);
  return { data, bad: bad.finish() };
}

/** What a cast's result still knows of how its cells came. */
function historyOf(column: Column, field: Field, data: ColumnData): Partial<Column> {
  // Whoever asks for text may then say how that text is to be read.
  if (isText(field) && hasTypedCells(column)) return {};
  if (haveSameCells(data, column.data))
    return { source: column.source, cameTyped: column.cameTyped };
  // Once a format has been applied the cells are values, so the same cast again changes nothing.
  return hasFormat(field) || column.cameTyped ? { cameTyped: true } : {};
}

/**
 * Watches a cast that takes the points of a number field for group marks. That is right for a file's
 * `1.200`, but not for a number that a step computed, and the column does not tell which it holds.
 */
class Regrouping {
  private example: string | undefined;

  static of({ field: before, source }: Column, { groupChar }: Field): Regrouping | undefined {
    const readsPlainNumbers = before.type === 'number' && source === undefined;
    return readsPlainNumbers && groupChar === '.' ? new Regrouping() : undefined;
  }

  see(text: string, plain: string): void {
    if (text !== plain) this.example ??= `${text} into ${plain}`;
  }

  doubt(name: string): string | undefined {
    if (this.example === undefined) return undefined;
    return `field ${quote(name)} held numbers already, and --groupChar=. turned ${this.example}`;
  }
}

/**
 * Reads a column as `field` declares, and rewrites it into plain form. If no text changes, the
 * cells are shared. Missing values and constraints are left to `missing.ts` and `constraints/`.
 * @param width The number of columns of the table.
 */
export function castColumn(column: Column, field: Field, width = 1): Cast {
  const readsOwnText = hasFormat(field) || field.type === 'string';
  const input = readsOwnText ? writtenText(column, width) : column.data;
  const watcher = futureYearsOf(field) ?? Regrouping.of(column, field);
  const acceptsAll = isText(field) && plainField(field).format === undefined;
  const cast = hasFormat(field) ? formatCaster(column, field) : plainCaster(column, field);
  const castAll = (): CastCells => {
    // One text may be read in two ways if only some cells came typed.
    if (hasFormat(field) && hasTypedCells(column)) return castRows(input, width, cast, watcher);
    if (watcher === undefined && input.repeatsEntries) return castTexts(input, width, cast);
    return castRows(input, width, castingOnce(input, cast), watcher);
  };
  const { data, bad } = acceptsAll ? { data: input, bad: new Int32Array(0) } : castAll();
  // A format that fits no cell of a column that has the type already was applied earlier.
  const fitsNone = bad.length > 0 && bad.length === input.rowCount - input.nullCount;
  if (fitsNone && hasFormat(field) && column.field.type === field.type && !column.source) {
    const again = castColumn(column, plainField(field), width);
    if (again.faults.rows.length === 0) return again;
  }
  const cursor = new CellCursor(input);
  // Bad cells are still the file's text, which a later cast with another format may read.
  const history =
    bad.length > 0 && !haveSameCells(data, column.data) ? {} : historyOf(column, field, data);
  return {
    column: { ...history, field: plainField(field), data },
    faults: {
      fields: [field.name],
      rows: bad,
      explain: (row) => typeViolation(field, cursor.text(row)),
    },
    doubt: watcher?.doubt(field.name),
  };
}
