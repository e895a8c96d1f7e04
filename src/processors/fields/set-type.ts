import { UsageError } from '../../base/errors.js';
import { readingFields } from '../../ops/fields-read.js';
import { matchFields } from '../../params/names.js';
import { checkResources, onError } from '../../engine/on-error.js';
import { fieldOptions, fieldProperties, fieldType } from '../../params/field.js';
import { otherProperties } from '../../params/field.js';
import { callable } from '../../params/function.js';
import type { Callable } from '../../expressions/user-function.js';
import { fieldName, flag } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { lastResourceOnly, selectResources } from '../../params/resources.js';
import { retypeColumns } from '../../ops/retype.js';
import { deriveColumns, namingFields } from '../../ops/rows.js';
import { TableRow } from '../../ops/table-row.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { withOtherSpellings } from '../../schema/marker-spellings.js';
import { writtenText } from '../../schema/typed-cells.js';
import type { Column, Resource } from '../../table/resource.js';
import { haveSameCells } from '../../table/cells/same-cells.js';

/** As in Python, `field_name` and `row` go by their names; other parameters go by position. */
function transformed(resource: Resource, column: Column, fn: Callable): Column {
  const { field } = column;
  const data = writtenText(column, resource.columns.length);
  const isRewritten = !haveSameCells(data, column.data);
  const own: Column = { field: isRewritten ? { ...field, type: 'string' } : field, data };
  const [reader, view] = [new ColumnReader(own), new TableRow(resource)];
  const all = fn.params[1] === 'row' ? [view, field.name] : [field.name, view];
  const others = fn.language === 'python' ? all.slice(0, fn.params.length - 1) : all;
  const [result] = deriveColumns(resource, [{ name: field.name }], (row, [writer]) => {
    view.at(row);
    const value = namingFields([field.name], () => fn.call(reader.value(row), ...others));
    if (value === view) throw new UsageError('bad-value', 'transform gave the row, not a value');
    if (value === null && reader.isNull(row)) writer.copy(reader, row);
    else writer.push(value as Parameters<typeof writer.push>[0]);
  });
  readingFields(result, resource, view.fieldsRead, own);
  return { field: { ...field, type: result.field.type }, data: result.data };
}

const params = {
  name: required(fieldName, 'The name of the field, or a regex for several.'),
  type: optional(fieldType, 'A Table Schema type. Without it, the field keeps its own.'),
  ...fieldOptions,
  transform: optional(
    callable,
    'A function (value, field_name, row) that gives the value to cast. It gets nulls too.',
  ),
  on_error: onError,
  resources: lastResourceOnly,
  regex: optional(flag, 'Whether a name that equals no field is a regex.', { default: true }),
};

export default defineProcessor({
  name: 'set_type',
  kind: 'transform',
  summary: "Set a field's type, read its cells as that type, and check its constraints.",
  synonyms: ['cast', 'astype', 'retype', 'to_numeric', 'to_datetime', 'parse'],
  details:
    'Cells that are written in a format are rewritten once into plain form: 1.204,50 becomes ' +
    '1204.50 and 04/07/2021 becomes 2021-07-04. If you give a format or the type string, ' +
    "set_type starts from the file's own text, even if load has typed the field already.\n\n" +
    'The constraint unique is stored but not checked; validate checks it.\n\n' +
    'If the type is given as --type, the second argument is resources, as in Python.',
  params,
  positional: ['name', 'type'],
  pythonOrder: ['name', 'resources', 'regex', 'on_error', 'transform'],
  extra: otherProperties,
  examples: [
    {
      about: 'Read dates with the day first',
      given: { invoices: 'id,paid\n1,04/07/2021\n2,11/01/2022\n' },
      command: 'set_type paid date --format=%d/%m/%Y',
      gives: 'id,paid\n1,2021-07-04\n2,2022-01-11\n',
    },
    {
      about: 'Read prices without their currency',
      given: { parts: 'part,price\nrope,$12.50\ntar,-$3\n' },
      command: 'set_type price number --bareNumber=no',
      gives: 'part,price\nrope,12.50\ntar,-3\n',
    },
    {
      about: 'Set bad rows aside in casts_rejects',
      given: { casts: 'id,depth\n1,12.5\n2,about 40\n' },
      command: 'set_type depth number --on_error=reject',
      gives: 'id,depth\n1,12.5\n',
    },
  ],
  run(pkg, args, context) {
    const { name, transform, on_error: policy } = args;
    const changes = fieldProperties(args, params, context);
    if (Object.keys(changes).length === 0 && transform === undefined) {
      const hint = 'Give one after the name, for example: set_type depth number';
      throw new UsageError('missing-argument', 'a type is required', { hint });
    }
    const resources = selectResources(pkg, args.resources);
    const matches = matchFields(resources, [name], args.regex);
    return checkResources(pkg, resources, { policy, host: context }, (resource) => {
      const names = new Set(matches.get(resource));
      const columns = resource.columns
        .filter(({ field }) => names.has(field.name))
        .map((column) => (transform ? transformed(resource, column, transform) : column));
      const { missingValues: given } = changes;
      if (!Array.isArray(given)) return retypeColumns(resource, columns, changes);
      const missingValues = withOtherSpellings(given, { ...resource, columns }, context);
      return retypeColumns(resource, columns, { ...changes, missingValues });
    });
  },
});
