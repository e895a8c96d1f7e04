/** Notes on comparisons that are valid, but that may not give the rows that the user means. */
import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import { isText } from '../../schema/caster.js';
import type { ColumnData } from '../../table/column-data.js';
import { CellCursor } from '../../table/cursor.js';
import { everyText } from '../../table/cells/every-text.js';
import { type Column, findColumn, type Resource } from '../../table/resource.js';
import { valueKey } from '../../values/compare.js';
import { Decimal } from '../../values/decimal.js';
import { isNumeric } from '../../values/value.js';
import type { UserFunction } from '../user-function.js';
import { type Comparison, isEquality, type Literal } from './comparison.js';
import { isStatement } from './index.js';

const MOST_TEXTS_READ = 50_000;
const knownSpellings = new WeakMap<ColumnData, Map<string, string[]>>();

/** The texts of a column that spell each number, by its key. A list of literals asks many times. */
function numberSpellings(data: ColumnData): Map<string, string[]> {
  const known = knownSpellings.get(data);
  if (known !== undefined) return known;
  const texts = new Set<string>();
  everyText(data, (cell) => texts.add(cell).size < MOST_TEXTS_READ);
  const spellings = new Map<string, string[]>();
  for (const text of texts) {
    const number = Decimal.parse(text.trim());
    if (number === undefined) continue;
    const key = valueKey(number);
    spellings.set(key, [...(spellings.get(key) ?? []), text]);
  }
  knownSpellings.set(data, spellings);
  return spellings;
}

/** `zip == 501` on a text field finds neither `00501` nor `501.0`. Says so if there is such a cell. */
export function missedSpelling(
  { field, data }: Column,
  { value, text }: Literal,
): string | undefined {
  if (!isText(field) || !isNumeric(value)) return undefined;
  const missed = numberSpellings(data)
    .get(valueKey(value))
    ?.find((cell) => cell !== text);
  if (missed === undefined) return undefined;
  return `${quote(field.name)} is text, so ${text} does not equal its cell ${quote(missed)}. To compare numbers, change its type with set_type`;
}

/** `"site" == "A"` compares two texts, though SQL would read the first as a field. */
function fieldAsLiteral(
  { left, right, source }: Comparison,
  resource: Resource,
): string | undefined {
  const name = left.literal?.text;
  if (name === undefined || right.readsFields || !findColumn(resource, name)) return undefined;
  return `${source} reads no field. To read the field ${quote(name)}, put it in braces: {${name}}`;
}

/** `{depth} != 5` keeps nulls, which the expression `depth != 5` does not. This counts them. */
class KeptNulls {
  private readonly cursor: CellCursor;
  private rowCount = 0;

  constructor(private readonly column: Column) {
    this.cursor = new CellCursor(column.data);
  }

  took(row: number): void {
    if (this.cursor.isNull(row)) this.rowCount++;
  }

  note(): string | undefined {
    if (this.rowCount === 0) return undefined;
    const { name } = this.column.field;
    return `took ${count(this.rowCount, 'row')} where ${quote(name)} is null, as != holds for a null in a statement. To decide for yourself, test for {${name}} != NULL`;
  }
}

export interface Surprises {
  /** Call this for each row in which the condition holds. */
  took(row: number): void;
  tell(host: Pick<Host, 'note'>): void;
}

export function watchForSurprises(condition: UserFunction, resource: Resource): Surprises {
  const comparisons = isStatement(condition) ? condition.comparisons : [];
  const withNull = comparisons.filter(({ right }) => !right.readsFields && !right.literal);
  const notes = comparisons.map((comparison) => fieldAsLiteral(comparison, resource));
  const unequal = new Set<Column>();
  for (const { left, operator, right } of comparisons) {
    const [name, literal] = [left.field ?? right.field, left.literal ?? right.literal];
    const column = name === undefined ? undefined : findColumn(resource, name);
    if (column === undefined || literal === undefined || !isEquality(operator)) continue;
    notes.push(missedSpelling(column, literal));
    const isNullTested = withNull.some((each) => each.left.field === name);
    if (operator === '!=' && column.data.nullCount > 0 && !isNullTested) unequal.add(column);
  }
  const kept = [...unequal].map((column) => new KeptNulls(column));
  return {
    took(row) {
      for (const each of kept) each.took(row);
    },
    tell(host) {
      for (const note of new Set([...notes, ...kept.map((each) => each.note())])) {
        if (note !== undefined) host.note(`${resource.name}: ${note}`);
      }
    },
  };
}
