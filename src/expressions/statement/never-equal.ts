/** Tells the user of a `==` or `!=` whose sides are of types that can never be equal. */
import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { isText } from '../../schema/caster.js';
import { declaredMarkers, markersIn } from '../../schema/missing.js';
import { plainParser } from '../../schema/parse.js';
import { kindOfType } from '../../schema/row-keys/comparable.js';
import { typeOfValue } from '../../schema/value-type.js';
import { everyText } from '../../table/cells/every-text.js';
import { type Column, findColumn, type Resource } from '../../table/resource.js';
import { valueText } from '../../values/text.js';
import type { UserFunction } from '../user-function.js';
import { isEquality, type Literal, type Operand } from './comparison.js';
import { isStatement } from './index.js';

const typeOf = ({ field }: Column): string => `${quote(field.name)} is of type ${field.type}`;

/** A literal may also spell a marker, or a bad cell that `on_error=ignore` let through. */
export function canEqual(
  { field, data }: Column,
  { value, text }: Literal,
  resource: Resource,
): boolean {
  if (kindOfType(field.type) === kindOfType(typeOfValue(value))) return true;
  const markers = ['', ...declaredMarkers(field, resource.schema), ...markersIn(data)];
  if (markers.includes(valueText(value))) return true;
  const mayBeBadCell = typeof value === 'string' && plainParser(field)(text) === undefined;
  return mayBeBadCell && !everyText(data, (cell) => cell !== text);
}

function literalMismatch(column: Column, { value, text }: Literal): string {
  if (isText(column.field)) {
    return `${typeOf(column)}. Write '${text}' in quotes, or change the type with set_type`;
  }
  const isOfType = typeof value === 'string' && plainParser(column.field)(text) !== undefined;
  if (!isOfType) return `${typeOf(column)}, and ${quote(text)} is not`;
  return `${typeOf(column)}, and what is in quotes is text. filter_rows reads it by the field's type`;
}

/** Why the two sides can never be equal, or undefined if they can. */
function mismatch(side: Operand, other: Operand, resource: Resource): string | undefined {
  const [column, second] = [side, other].map(({ field }) => {
    const found = field === undefined ? undefined : findColumn(resource, field);
    return found && found.data.nullCount < found.data.rowCount ? found : undefined;
  });
  if (column === undefined) return undefined;
  if (second !== undefined && kindOfType(column.field.type) !== kindOfType(second.field.type)) {
    return `${typeOf(column)} and ${typeOf(second)}. Give them one type with set_type`;
  }
  if (other.literal === undefined || canEqual(column, other.literal, resource)) return undefined;
  return literalMismatch(column, other.literal);
}

export function noteNeverEqual(
  condition: UserFunction,
  resource: Resource,
  host: Pick<Host, 'note'>,
): void {
  if (!isStatement(condition)) return;
  for (const { left, operator, right, source } of condition.comparisons) {
    if (!isEquality(operator)) continue;
    const reason = mismatch(left, right, resource) ?? mismatch(right, left, resource);
    const outcome = operator === '==' ? 'can never hold' : 'always holds';
    if (reason !== undefined) host.note(`${resource.name}: ${source} ${outcome}, as ${reason}`);
  }
}
