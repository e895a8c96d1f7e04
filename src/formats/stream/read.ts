import { asDfsError, DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { isPlainObject, omit, type Properties } from '../../base/objects.js';
import { plainField } from '../../schema/caster.js';
import { declaredFields } from '../../schema/descriptor.js';
import { cellText } from '../../schema/parse.js';
import { commonType, typeOfValue } from '../../schema/value-type.js';
import { ColumnWriter } from '../../table/column-writer.js';
import { type Field, type FieldType, isFieldType } from '../../table/field.js';
import { newResource, type Resource } from '../../table/resource.js';
import { parseJson } from '../../values/json-read.js';
import { toPlain } from '../../values/plain.js';
import { pad } from '../../values/temporal.js';
import type { Value } from '../../values/value.js';
import { withAnyAsRead } from '../datapackage/fields.js';
import { PACKAGE_FACTS, RESOURCE_FACTS } from '../datapackage/file-facts.js';
import type { Source } from '../reader.js';
import { openText } from '../text/decode.js';
import { linesOf } from '../text/text-file.js';
import { withoutTags } from './tagged.js';

/** A resource of text, and the schema that is still to be applied to it. */
interface StreamedTable {
  readonly resource: Resource;
  readonly schema: Properties;
}

interface Streamed {
  readonly meta: Properties;
  readonly tables: readonly StreamedTable[];
}

/** Gives the object on the next line, or nothing at a blank line. */
type Next = () => Map<string, Value> | undefined;

function badStream(message: string): DfsError {
  const hint = 'unstream reads what stream wrote. For plain JSON Lines, use load.';
  return new DfsError('bad-stream', message, { hint });
}

function textOf(field: Field, value: Exclude<Value, null>): string {
  const isPair = field.type === 'yearmonth' && Array.isArray(value);
  return isPair ? `${pad(Number(value[0]), 4)}-${pad(Number(value[1]))}` : cellText(field, value);
}

/** Cells are kept as text, but an `any` field whose values are all of one type gets that type. */
function readRows(name: string, fields: readonly Field[], next: Next): Resource {
  const writers = fields.map(() => new ColumnWriter(fields.length));
  const names = new Set(fields.map((field) => field.name));
  const types = new Map<Field, FieldType>();
  let rowCount = 0;
  for (let record; (record = next()) !== undefined; rowCount++) {
    for (const key of record.keys()) {
      if (!names.has(key)) throw badStream(`the schema of ${name} has no field ${quote(key)}`);
    }
    for (const [i, field] of fields.entries()) {
      const value = withoutTags(record.get(field.name) ?? null);
      if (value === null) writers[i].pushNull();
      else writers[i].push(textOf(field, value));
      if (value !== null && field.type === 'any')
        types.set(field, commonType(types.get(field), typeOfValue(value)));
    }
  }
  const columns = fields.map((field, i) => ({
    field: { name: field.name, type: types.get(field) ?? 'string' },
    data: writers[i].finish(),
  }));
  return newResource(name, columns, rowCount);
}

function readTable(descriptor: Properties, next: Next): StreamedTable {
  const { name, schema } = descriptor;
  if (typeof name !== 'string' || !isPlainObject(schema)) {
    throw badStream('a resource lacks its name or schema');
  }
  // The rows hold values, so a format that their file once had no longer applies.
  const fields = declaredFields(schema).map((field) =>
    plainField({ ...field, type: isFieldType(field.type) ? field.type : 'any' }),
  );
  const meta = omit(descriptor, ['name', 'schema', ...RESOURCE_FACTS]);
  const resource = { ...readRows(name, fields, next), meta };
  return { resource, schema: { ...schema, fields: withAnyAsRead(fields, resource, false) } };
}

function readTables(lines: Generator<string>, label: string): Streamed {
  let number = 0;
  const next: Next = () => {
    const line = lines.next();
    number++;
    if (line.done) throw badStream('the stream ends too early');
    if (line.value.trim() === '') return undefined;
    const value = parseJson(line.value);
    if (value instanceof Map) return value;
    throw badStream('expected a JSON object');
  };
  try {
    const descriptor = toPlain(next() ?? new Map()) as Properties;
    const { resources } = descriptor;
    if (!Array.isArray(resources) || !resources.every(isPlainObject)) {
      throw badStream('expected a descriptor with a list of "resources"');
    }
    const tables = resources.map((resource) => readTable(resource, next));
    for (const line of lines) {
      number++;
      if (line.trim() !== '') throw badStream('more follows the last resource');
    }
    return { meta: omit(descriptor, ['resources', ...PACKAGE_FACTS]), tables };
  } catch (error) {
    throw asDfsError(error).at(`${label}, line ${number}`);
  }
}

/** Reads what `writeStream` or DataFlows' `stream` wrote. */
export async function readStream(source: Source, host: Host): Promise<Streamed> {
  const lines = linesOf(await openText(source, { encoding: 'utf-8' }, host));
  return readTables(lines, source.label);
}
