/** Laying a schema over a table so that every fault of either is kept, and none stops the rest. */
import { omit, type Properties } from '../../../base/objects.js';
import { fieldNamesOf } from '../../../formats/grid/names.js';
import type { RawTable } from '../../../formats/reader.js';
import { ColumnReader } from '../../../schema/column-reader.js';
import {
  checkField,
  declaredFields,
  fieldsMatchOf,
  type NamedProperties,
} from '../../../schema/descriptor.js';
import { inferResource } from '../../../schema/infer.js';
import { declaredMarkers, markMissing } from '../../../schema/missing.js';
import { constantColumn } from '../../../table/column-writer.js';
import type { Field } from '../../../table/field.js';
import { type Column, fieldNames, type Resource } from '../../../table/resource.js';
import type { Draft, Overrides } from './draft.js';
import { matchHeader, type Matching } from './match-header.js';
import { fromSchema } from './problems.js';
import type { CheckedTable, Problem } from './table.js';
import { asLikely, castTo, type CastColumn } from './typing.js';

/** The reader of a package may have put the columns in the order of the schema. */
function inFileOrder(
  { columns }: Resource,
  names: readonly string[] | undefined,
): readonly Column[] {
  const byName = new Map(columns.map((column) => [column.field.name, column]));
  return names?.map((name, i) => byName.get(name) ?? columns[i]) ?? columns;
}

/** The header, with a repeated name numbered if the schema has a field for each time it comes. */
function namesToMatch(header: readonly string[], fields: readonly NamedProperties[]): string[] {
  const declared = new Set(fields.map(({ name }) => name));
  const distinct = fieldNamesOf(header, { deduplicate_headers: true });
  return header.map((name, i) => (name !== '' && declared.has(distinct[i]) ? distinct[i] : name));
}

/** Records have no order of fields. */
function matchSchema(
  header: readonly string[],
  schema: Properties,
  hasOrder: boolean,
): Matching | undefined {
  const fields = declaredFields(schema);
  const mode = fieldsMatchOf(schema);
  if (fields.length === 0) return undefined;
  return matchHeader(
    namesToMatch(header, fields),
    fields,
    mode === 'exact' && !hasOrder ? 'equal' : mode,
  );
}

/** The columns of a file that no schema describes, typed as `load` would type them. */
function inferAll(columns: readonly Column[], raw: RawTable): CastColumn[] {
  const width = columns.length;
  const isOpen = ({ field }: Column): boolean => raw.untyped.has(field.name);
  const options = { delimiter: raw.delimiter, only: isOpen };
  const { resource } = inferResource({ ...raw.resource, columns }, options);
  return resource.columns.map((column) => asLikely(column, width));
}

/** A checkpoint's types hold, but one that is text may still be worth a warning. */
function keepType(column: Column, width: number): CastColumn {
  const typed = castTo(column, column.field, width);
  const isPlainText = column.field.constraints === undefined && typed.broken === undefined;
  return isPlainText ? { ...typed, spoilt: asLikely(column, width).spoilt } : typed;
}

type Described = Pick<CheckedTable, 'columns' | 'missing' | 'resource'>;

export function describeColumns(
  { raw, layout, source }: Draft & { readonly raw: RawTable },
  overrides: Overrides,
  problems: Problem[],
): Described {
  const schema = overrides.schema ?? raw.schema ?? raw.resource.schema;
  const header = layout.grid?.header ?? fieldNames(raw.resource);
  const width = header.length;
  const hasOrder = layout.grid !== undefined || source === undefined;
  const matching = fromSchema(problems, () => matchSchema(header, schema, hasOrder));
  const common = fromSchema(problems, () => declaredMarkers({}, schema)) ?? [];
  const read = inFileOrder(raw.resource, layout.grid?.names);
  const fields = read.map(({ field: { type } }, i): Field | undefined => {
    const declared = matching?.matches[i].field;
    if (declared === undefined) return undefined;
    const field = fromSchema(problems, () => checkField({ type, ...declared }));
    return field ?? { name: declared.name, type: 'any' };
  });
  const marked = read.map((column, i) => {
    const field = fields[i];
    const own = field?.missingValues ? declaredMarkers(field, {}) : common;
    // A checkpoint's own markers were applied when it was made.
    const markers = [...(field || source ? own : []), ...overrides.markers].filter(Boolean);
    const isRetyped = field !== undefined && column.source !== undefined;
    const text: Column = isRetyped
      ? { field: { name: field.name, type: 'string' }, data: column.source }
      : column;
    return markMissing(text, markers, width);
  });
  const inferred = source !== undefined && matching === undefined && inferAll(marked, raw);
  const columns = marked.map((column, i) => {
    const field = fields[i];
    const typing = field
      ? castTo(column, field, width)
      : inferred
        ? inferred[i]
        : keepType(column, width);
    const { isExtra = false, expected } = matching?.matches[i] ?? {};
    const reader = new ColumnReader(typing.typed);
    return {
      number: i + 1,
      header: header[i],
      data: column.data,
      reader,
      isExtra,
      expected,
      ...typing,
    };
  });
  const absent = (matching?.absent ?? []).map(({ name }): Column => ({
    field: { name, type: 'any' },
    data: constantColumn(null, raw.resource.rowCount, width),
  }));
  const all = [...columns.map(({ typed }) => typed), ...absent];
  const resource = { ...raw.resource, schema: omit(schema, ['fields']), columns: all };
  return { columns, missing: matching?.missing ?? [], resource };
}
