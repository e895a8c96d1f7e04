import { checkedAt, DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import { retyped } from '../../ops/edit/field-writer.js';
import { fieldName, object, wholeNumber } from '../../params/types.js';
import { optional, type ParamType, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { eachRow } from '../../ops/rows.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { declaredMarkers } from '../../schema/missing.js';
import { losesZeros } from '../../schema/types/integer.js';
import { ValueWriter } from '../../schema/value-writer.js';
import { traceColumn } from '../../table/lineage/derivation.js';
import { type Column, putColumns, requireColumn, type Resource } from '../../table/resource.js';
import { textWriter } from './shared/cell-text.js';
import { cellArgument, entries } from './shared/loose.js';
import { mapHaving, missingValues, resourcesWithField } from './shared/scope.js';

/** The new texts of one field, by row from 0. */
type Edits = Map<number, string>;

const rowEdits = entries({
  field: required(fieldName, 'The field to edit.'),
  value: optional(cellArgument, 'The new value.'),
});

const editsByField: ParamType<Map<string, Edits>> = {
  ...object,
  async check(data) {
    const fields = new Map<string, Edits>();
    for (const [key, list] of Object.entries(await object.check(data))) {
      await checkedAt(`row ${quote(key)}`, async () => {
        const row = (await wholeNumber(1).check(key)) - 1;
        if (Array.isArray(list) && list.length === 0) return;
        for (const { field, value = '' } of await rowEdits.check(list)) {
          fields.set(field, (fields.get(field) ?? new Map<number, string>()).set(row, value));
        }
      });
    }
    return fields;
  },
};

function edit(
  resource: Resource,
  name: string,
  edits: Edits,
  missing: readonly string[] | undefined,
  host: Pick<Host, 'note'>,
): Column {
  const beyond = [...edits.keys()].find((row) => row >= resource.rowCount);
  if (beyond !== undefined) {
    const message = `there is no row ${beyond + 1}: ${resource.name} has ${count(resource.rowCount, 'row')}`;
    throw new DfsError('unknown-row', message);
  }
  const { field: old, data } = requireColumn(resource, name);
  const markers = [...declaredMarkers(old, resource.schema), ...(missing ?? [])];
  const isPadded = (text: string): boolean => losesZeros(old.type, text) && !markers.includes(text);
  const field = [...edits.values()].some(isPadded)
    ? retyped(old, 'string', resource.name, host)
    : old;
  const reader = new ColumnReader({ field, data });
  const writer = new ValueWriter(field, resource.columns.length);
  const write = textWriter(writer, resource, missing);
  eachRow(resource, (row) => {
    const text = edits.get(row);
    if (text === undefined) writer.copy(reader, row);
    else write(text);
  });
  return traceColumn(writer.finish(), { way: 'edited', parts: [data] });
}

export default defineProcessor({
  name: 'edit_cells',
  kind: 'transform',
  summary: 'Set single cells, by row number and field.',
  details:
    "A value must fit the field's type, except that leading zeros make an integer field a string. An empty value, or one of the resource's missing-value markers, makes the cell null.",
  params: {
    edited: required(
      editsByField,
      'For each row number, counted from 1, a list of {"field", "value"}.',
    ),
    resources: resourcesWithField,
    missing_values: missingValues,
  },
  positional: ['edited', 'resources'],
  examples: [
    {
      about: 'Mend one reading',
      given: { casts: 'id,depth\n1,50\n2,5000\n' },
      command: `edit_cells '{"2": [{"field": "depth", "value": "500"}]}'`,
      gives: 'id,depth\n1,50\n2,500\n',
    },
  ],
  run(pkg, { edited, resources, missing_values: missing }, context) {
    return mapHaving(pkg, resources, [...edited.keys()].at(0), context, (resource) =>
      putColumns(
        resource,
        [...edited].map(([name, edits]) => edit(resource, name, edits, missing, context)),
      ),
    );
  },
});
