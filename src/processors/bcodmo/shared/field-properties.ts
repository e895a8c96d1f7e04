/** What `set_types` and `update_fields` share. */
import { checkedAt, UsageError } from '../../../base/errors.js';
import type { Properties } from '../../../base/objects.js';
import { fieldOptions, refuseMisspelt } from '../../../params/field.js';
import { fieldPairs } from '../../../params/pairs.js';
import { object } from '../../../params/types.js';
import type { ParamType } from '../../../params/param.js';
import { changedField, retypeColumn } from '../../../schema/retype.js';
import type { Checked } from '../../../schema/violation.js';
import { putColumns, requireColumn, type Resource } from '../../../table/resource.js';

/** The properties that say how cells are read. Others can change without a look at the cells. */
const READING = ['type', ...Object.keys(fieldOptions)];

async function checkProperties(data: unknown): Promise<Properties> {
  const given = typeof data === 'string' ? { type: data } : await object.check(data);
  refuseMisspelt(given, READING);
  if (Object.hasOwn(given, 'name')) {
    throw new UsageError('bad-argument', 'the name cannot be set here', {
      hint: 'Use rename_fields.',
    });
  }
  return Object.fromEntries(
    Object.entries(given).filter(([key, value]) => value !== '' || !READING.includes(key)),
  );
}

/** Properties, or null, by field. A type alone stands for `{"type": ...}`. */
export const propertiesByField: ParamType<Map<string, Properties | null>> = {
  ...fieldPairs('field=type'),
  name: 'field=type or JSON',
  async check(data) {
    const result = new Map<string, Properties | null>();
    for (const [name, given] of Object.entries(await object.check(data))) {
      result.set(name, given === null ? null : await checkedAt(name, () => checkProperties(given)));
    }
    return result;
  },
};

/** @param changes Properties by exact field name. */
export function changeFields(before: Resource, changes: ReadonlyMap<string, Properties>): Checked {
  const results = [...changes].map(([name, properties]) => {
    const column = requireColumn(before, name);
    if (!READING.some((key) => key in properties)) {
      return { column: { ...column, field: changedField(column.field, properties) }, faults: [] };
    }
    return retypeColumn(column, properties, before);
  });
  const columns = results.map(({ column }) => column);
  return {
    before,
    resource: putColumns(before, columns),
    faults: results.flatMap(({ faults }) => faults),
    doubts: results.flatMap(({ doubt }) => doubt ?? []),
  };
}
