/** One field of `boolean_add_computed_field`. */
import type { Host } from '../../../base/host.js';
import { compileTemplate } from '../../../expressions/format/template.js';
import { compileMath } from '../../../expressions/statement/index.js';
import { isNullWord } from '../../../expressions/statement/terms.js';
import type { UserFunction } from '../../../expressions/user-function.js';
import { readingFields } from '../../../ops/fields-read.js';
import { eachRow, namingFields } from '../../../ops/rows.js';
import { formatGaps } from '../../../ops/fill.js';
import { TableRow } from '../../../ops/table-row.js';
import { ColumnReader } from '../../../schema/column-reader.js';
import { ValueWriter } from '../../../schema/value-writer.js';
import type { FieldType } from '../../../table/field.js';
import { fieldNames, findColumn, putColumns, type Resource } from '../../../table/resource.js';
import { fieldTemplates, templateProperty } from '../../../table/templates.js';
import type { Value } from '../../../values/value.js';
import { textWriter } from './cell-text.js';
import { markerFinder, rewrittenField } from './rewrite.js';
import { rowTest, scopedView } from './scope.js';

/** A value, and the rows that get it. */
export interface Case {
  readonly condition: UserFunction | undefined;
  readonly value: string;
  readonly isMath: boolean;
}

export interface ComputedField {
  readonly name: string;
  readonly type: FieldType;
  readonly missing: readonly string[] | undefined;
}

class CaseRow extends TableRow {
  cellsOf(names: readonly string[]): ColumnReader[] {
    return names.flatMap((name) => this.readers.get(name) ?? []);
  }
}

/** The fields that a case reads. */
export function fieldsOf({ condition, value, isMath }: Case, known: readonly string[]): string[] {
  const { fields } = isMath ? compileMath(value) : compileTemplate(value, known);
  return [...(condition?.fields ?? []), ...fields];
}

function caseWriter(
  resource: Resource,
  { value, isMath }: Case,
  writer: ValueWriter,
  missing: ComputedField['missing'],
): (row: number) => void {
  if (isNullWord(value)) return () => writer.pushNull();
  const source = isMath ? compileMath(value) : compileTemplate(value, fieldNames(resource));
  const row = new CaseRow(scopedView(resource, source.fields, missing));
  const markerAt = markerFinder(row.cellsOf(source.fields));
  const writeText = textWriter(writer, resource, missing);
  return (index) => {
    const marker = markerAt(index);
    if (marker !== undefined) writer.pushNull(marker);
    else if ('fill' in source) writeText(source.fill(row.at(index)));
    else writer.push(namingFields(source.fields, () => source.call(row.at(index))) as Value);
  };
}

/** Only the last case that holds for a row is worked out, so an earlier one cannot fail on it. */
function applyLast(
  resource: Resource,
  target: ComputedField,
  cases: readonly Case[],
  host: Pick<Host, 'note'>,
): Resource {
  const { name, type, missing } = target;
  const old = findColumn(resource, name);
  const kept = old && new ColumnReader(old);
  const templates = cases.flatMap(({ value, isMath }) => (isMath ? [] : formatGaps(value)));
  const filledFrom =
    type === 'string' && templateProperty(...templates, ...fieldTemplates(old?.field));
  const field = rewrittenField(old, { name, type, ...filledFrom });
  const writer = new ValueWriter(field, resource.columns.length);
  const choices = cases.toReversed().map((each) => ({
    holds: each.condition && rowTest(resource, each.condition, missing, host),
    write: caseWriter(resource, each, writer, missing),
  }));
  eachRow(resource, (row) => {
    for (const { holds, write } of choices) if (holds?.(row) ?? true) return write(row);
    if (kept === undefined) writer.pushNull();
    else writer.copy(kept, row);
  });
  const known = fieldNames(resource);
  const read = cases.flatMap((each) => fieldsOf(each, known));
  return putColumns(resource, [readingFields(writer.finish(), resource, read, old)]);
}

/** A case that reads the target sees what the cases before it wrote, so it starts another pass. */
export function computeField(
  resource: Resource,
  target: ComputedField,
  cases: readonly Case[],
  host: Pick<Host, 'note'>,
): Resource {
  const { name } = target;
  const known = [...fieldNames(resource), name];
  const readsTarget = cases.map((each) => fieldsOf(each, known).includes(name));
  for (let start = 0, end = 1; end <= cases.length; end++) {
    if (end < cases.length && !readsTarget[end]) continue;
    resource = applyLast(resource, target, cases.slice(start, end), host);
    start = end;
  }
  return resource;
}
