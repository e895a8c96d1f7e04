import * as v from 'valibot';
import { asDfsError, DfsError, quote, UsageError } from '../../base/errors.js';
import { compileStatement } from '../../expressions/statement/index.js';
import type { UserFunction } from '../../expressions/user-function.js';
import { isFunctionText, predicate } from '../../params/function.js';
import { pairs } from '../../params/pairs.js';
import { checkShape, namedEntries } from '../../params/shape.js';
import { optional, type ParamType } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { allResources, mapResources } from '../../params/resources.js';
import { keepRows } from '../../ops/rows.js';
import { TableRow } from '../../ops/table-row.js';
import { jsonOrText } from '../../params/word.js';
import { readerOf } from '../../schema/column-reader.js';
import { declaredMarkers, markersIn } from '../../schema/missing.js';
import { cellText, plainParser } from '../../schema/parse.js';
import type { Field } from '../../table/field.js';
import { requireColumn, type Resource } from '../../table/resource.js';
import { valueKey } from '../../values/compare.js';
import { Decimal } from '../../values/decimal.js';
import { fromPlain } from '../../values/plain.js';
import { DateTime } from '../../values/temporal.js';
import { valueText } from '../../values/text.js';
import { parseInteger, type Value } from '../../values/value.js';

type Test = (row: number) => boolean;
type Pair = readonly [field: string, value: Value];

const condition: ParamType<UserFunction> = {
  name: 'function or statement',
  fromText: (word) => word,
  check: (data) =>
    typeof data === 'string' && !isFunctionText(data)
      ? compileStatement(data)
      : predicate.check(data),
};

function fromText(word: string): unknown[] {
  const data = jsonOrText(word);
  if (typeof data !== 'string') return [data].flat();
  return pairs(word, 'field=value', 'first').map((pair) => new Map([pair]));
}

const fieldValues: ParamType<Pair[]> = {
  name: 'field=value',
  completes: 'field',
  fromText,
  fromWords: (words) => words.flatMap(fromText),
  check: (data) =>
    checkShape(v.array(namedEntries(v.unknown())), [data].flat()).flatMap((entries) =>
      [...entries].map(([name, value]): Pair => [name, fromPlain(value)]),
    ),
};

/** A given value as the field's cells would hold it. */
function readAs(field: Field, given: Value): Value {
  if (given === null || given === '') return null;
  const day = field.type === 'date' && given instanceof DateTime ? given.utcDay : undefined;
  const text = cellText(field, day ?? given);
  const number = field.type === 'integer' ? Decimal.parse(text) : undefined;
  const whole = number && Math.abs(number.exponent) < 100 ? number.normalized().toFixed() : '';
  const value = plainParser(field)(text) ?? parseInteger(whole) ?? number;
  if (value !== undefined) return value;
  const message = `${quote(text)} is not of type ${field.type}, so no cell can equal it`;
  const hint = 'An empty cell, whatever its marker, is matched by FIELD= or by null in JSON.';
  throw new DfsError('bad-value', message, { hint }).at(`field ${quote(field.name)}`);
}

function keyOf(value: Value): unknown {
  if (value === '') return null;
  return typeof value === 'object' && value !== null ? valueKey(value) : value;
}

function isAmong(resource: Resource, name: string, values: readonly Value[]): Test {
  try {
    const reader = readerOf(resource, name);
    const known = new Set([
      ...declaredMarkers(reader.field, resource.schema),
      ...markersIn(requireColumn(resource, name).data),
    ]);
    const texts = new Set(values.map((value) => valueText(value ?? '')));
    const isMarker = (value: Value): boolean =>
      typeof value === 'string' &&
      value !== '' &&
      known.has(value) &&
      plainParser(reader.field)(value) === undefined;
    const keys = new Set(
      values.filter((value) => !isMarker(value)).map((value) => keyOf(readAs(reader.field, value))),
    );
    return (row) => {
      const value = reader.value(row);
      return keys.has(keyOf(value)) || (value === null && texts.has(reader.text(row)));
    };
  } catch (error) {
    const failure = asDfsError(error);
    throw failure.code === 'bad-value' ? failure.at(resource.name) : failure;
  }
}

function anyHolds(resource: Resource, equals: readonly Pair[], differs: readonly Pair[]): Test {
  const wanted = new Map<string, Value[]>(equals.map(([name]) => [name, []]));
  for (const [name, value] of equals) wanted.get(name)?.push(value);
  const same = [...wanted].map(([name, values]) => isAmong(resource, name, values));
  const other = differs.map(([name, value]) => isAmong(resource, name, [value]));
  return (row) => same.some((test) => test(row)) || other.some((test) => !test(row));
}

function holds(resource: Resource, fn: UserFunction): Test {
  const cells = new TableRow(resource, fn);
  return (row) => fn.test(cells.at(row));
}

export default defineProcessor({
  name: 'filter_rows',
  kind: 'transform',
  summary: 'Keep the rows that meet a condition.',
  details:
    'The conditions of --equals and --not_equals are ORed, even the keys of one JSON object: a ' +
    'row stays if any one of them holds. To require several, write a condition with AND, or ' +
    "filter twice. A value is read by the field's type, so 1 matches 1.0, and an empty value or " +
    'null matches an empty cell. A marker, such as bdl, matches the empty cells that have it.',
  params: {
    condition: optional(
      condition,
      "A lambda, an arrow function, or a statement such as '{lat} > 50 AND {depth} != NULL'.",
    ),
    equals: optional(fieldValues, 'Keep a row whose field has this value. Also a JSON list.'),
    not_equals: optional(fieldValues, 'Keep a row whose field has any other value.'),
    resources: allResources,
  },
  positional: ['condition', 'equals', 'not_equals', 'resources'],
  examples: [
    {
      about: 'Keep rows by a Python lambda',
      given: { casts: 'id,lat\n1,49.5\n2,51.0\n' },
      command: `filter_rows 'lambda row: row["lat"] > 50'`,
      gives: 'id,lat\n2,51.0\n',
    },
    {
      about: 'Require two things',
      given: { casts: 'lat,depth\n49.5,10\n51.0,\n52.5,30\n' },
      command: "filter_rows '{lat} > 50 AND {depth} != NULL'",
      gives: 'lat,depth\n52.5,30\n',
    },
    {
      about: 'Keep the rows that have either value',
      given: { docks: 'id,zone\n1,north\n2,south\n3,east\n' },
      command: 'filter_rows --equals=zone=north --equals=zone=east',
      gives: 'id,zone\n1,north\n3,east\n',
    },
  ],
  run(pkg, { condition: fn, equals, not_equals: differs, resources }) {
    if ((fn === undefined) === ((equals ?? differs) === undefined)) {
      const hint = "For example: filter_rows '{depth} > 10', or filter_rows --equals=zone=north";
      const message = 'expected either a condition, or --equals and --not_equals';
      throw new UsageError('bad-argument', message, { hint });
    }
    return mapResources(pkg, resources, (each) =>
      keepRows(each, fn ? holds(each, fn) : anyHolds(each, equals ?? [], differs ?? [])),
    );
  },
});
