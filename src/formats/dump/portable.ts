/** Fields as readers of Table Schema v1, DataFlows among them, need them described. */
import { DfsError } from '../../base/errors.js';
import { isPlainObject, omit } from '../../base/objects.js';
import { OWN_CONSTRAINTS, OWN_TYPE } from '../datapackage/file-facts.js';
import type { Field, FieldType } from '../../table/field.js';
import { MappedColumn } from '../../table/row-maps/mapped-column.js';
import { type Column, renameColumns, type Resource } from '../../table/resource.js';
import { stringifyJson } from '../../values/json-write.js';

/** The first shape of each type is the only one that those readers take with no `format`. */
const SHAPES: Readonly<Record<string, readonly (readonly [RegExp, string])[] | undefined>> = {
  datetime: [
    [/^.{10}T.{8}Z$/, 'default'],
    [/^.{10}T\d\d:\d\d:\d\d$/, '%Y-%m-%dT%H:%M:%S'],
  ],
  time: [[/^\d\d:\d\d:\d\d$/, 'default']],
};

/** The format that fits every cell. */
function formatOf({ field, data }: Column, shapes = SHAPES[field.type]): string {
  if (shapes === undefined) return 'default';
  // What fits all the cells of a file fits any of its rows, and the file is quicker to read.
  if (data instanceof MappedColumn && !data.map.isSelection && data.nullCount < data.rowCount) {
    const format = formatOf({ field, data: data.base }, shapes);
    if (format !== 'any') return format;
  }
  let shape: (typeof shapes)[number] | undefined;
  for (const cells of data) {
    for (let i = 0; i < cells.length; i++) {
      if (cells.isNull(i)) continue;
      const text = cells.text(i);
      shape ??= shapes.find(([pattern]) => pattern.test(text));
      if (!shape?.[0].test(text)) return 'any';
    }
  }
  return shape?.[1] ?? 'default';
}

const ORDERED: FieldType[] = ['integer', 'number', 'date', 'time', 'datetime', 'year', 'yearmonth'];
const SIZED: FieldType[] = ['string', 'array', 'object'];

function isPortable(constraint: string, type: FieldType): boolean {
  if (['minimum', 'maximum'].includes(constraint)) return ORDERED.includes(type);
  if (['minLength', 'maxLength'].includes(constraint)) return SIZED.includes(type);
  if (constraint === 'pattern') return type === 'string';
  return constraint === 'enum' ? type !== 'list' : ['required', 'unique'].includes(constraint);
}

/** Those readers parse the values of a constraint in the one format that the cells have. */
function fitsFormat(setting: unknown, { type, format = 'default' }: Field): boolean {
  const pattern = SHAPES[type]?.find(([, name]) => name === format)?.[0];
  return [setting]
    .flat()
    .every((item) => typeof item !== 'string' || (pattern?.test(item) ?? true));
}

function withPortableConstraints(field: Field): Field {
  const { constraints, type } = field;
  if (!isPlainObject(constraints)) return field;
  const names = Object.keys(constraints);
  const portable = names.filter(
    (name) => isPortable(name, type) && fitsFormat(constraints[name], field),
  );
  if (portable.length === names.length) return field;
  const own = omit(constraints, portable);
  return { ...field, constraints: omit(constraints, Object.keys(own)), [OWN_CONSTRAINTS]: own };
}

/** The profile of v1 takes only text as an example, even in a field of numbers. */
function withTextExample(field: Field): Field {
  const { example = '' } = field;
  return typeof example === 'string' ? field : { ...field, example: stringifyJson(example) };
}

/** A v1 reader refuses the whole schema for one type or constraint that came with v2. */
export function portableField(original: Field): Field {
  const field = withTextExample(withPortableConstraints(original));
  return field.type === 'list' ? { ...field, type: 'string', [OWN_TYPE]: 'list' } : field;
}

/** A column for a text format. */
export function portableColumn(column: Column): Column {
  const { field, data } = column;
  if (field.type === 'list') return { data, field: portableField(field) };
  const format = formatOf(column);
  return format === 'default' ? column : { data, field: { ...field, format } };
}

/** A column for a workbook, where a time that it has no cell for is ISO text. */
export function sheetColumn(column: Column): Column {
  if (formatOf(column) === 'default') return column;
  return { ...column, field: { ...column.field, format: 'any' } };
}

/** As a number, the year 0987 would lose its first digit, and be no year to a reader. */
export function withEarlyYearsAsText(resource: Resource): Resource {
  const columns = resource.columns.map(({ field, data }): Column => {
    const isEarly =
      field.type === 'year' && formatOf({ field, data }, [[/^[1-9]/, 'default']]) === 'any';
    return { data, field: isEarly ? { ...field, type: 'string' } : field };
  });
  return { ...resource, columns };
}

/** Readers match a header to the schema by name, so a title in the header is the field's name. */
export function titlesAsNames(resource: Resource): Resource {
  const titles = resource.columns.flatMap(({ field: { name, title } }) =>
    typeof title === 'string' && title !== '' ? [[name, title] as const] : [],
  );
  try {
    return renameColumns(resource, new Map(titles));
  } catch (error) {
    if (error instanceof DfsError) error.hint = 'With use_titles, titles must differ.';
    throw error;
  }
}
