/** Attributes come from these tables alone, so a lambda never sees a JavaScript property. */
import { Mapping } from '../runtime/collections.js';
import { pythonError, typeError } from '../runtime/errors.js';
import { invoke, type Members, type Method, type Property } from '../runtime/native.js';
import {
  Callable,
  type Keywords,
  Namespace,
  type Py,
  type Tuple,
  typeName,
} from '../runtime/objects.js';
import { signatureOf } from '../runtime/signature.js';
import { repr } from '../runtime/text.js';
import { DATE_MEMBERS, DATETIME_MEMBERS, TIME_MEMBERS, TIMEDELTA_MEMBERS } from './datetime.js';
import { DICT_MEMBERS, SET_MEMBERS } from './dict.js';
import { LIST_MEMBERS, SEQUENCE_MEMBERS } from './list.js';
import { DECIMAL_MEMBERS, FLOAT_MEMBERS, INT_MEMBERS } from './number.js';
import { MATCH_MEMBERS, PATTERN_MEMBERS } from './regex.js';
import { formatMethods } from './str-format.js';
import { STR_MEMBERS } from './str.js';

type Member = Method<Py> | Property<Py>;

function namedItems(names: string): Members<Tuple> {
  return Object.fromEntries(
    names.split(' ').map((name, i) => [name, ({ items }: Tuple) => items[i]]),
  );
}

function declared(): Record<string, Members<never>> {
  return {
    str: { ...STR_MEMBERS, ...formatMethods(getAttribute) },
    list: LIST_MEMBERS,
    tuple: SEQUENCE_MEMBERS,
    range: SEQUENCE_MEMBERS,
    dict: DICT_MEMBERS,
    set: SET_MEMBERS,
    int: INT_MEMBERS,
    bool: INT_MEMBERS,
    float: FLOAT_MEMBERS,
    Decimal: DECIMAL_MEMBERS,
    DecimalTuple: namedItems('sign digits exponent'),
    date: DATE_MEMBERS,
    time: TIME_MEMBERS,
    datetime: DATETIME_MEMBERS,
    timedelta: TIMEDELTA_MEMBERS,
    IsoCalendarDate: namedItems('year week weekday'),
    struct_time: namedItems('tm_year tm_mon tm_mday tm_hour tm_min tm_sec tm_wday tm_yday'),
    Pattern: PATTERN_MEMBERS,
    Match: MATCH_MEMBERS,
  };
}

let tables: ReadonlyMap<string, ReadonlyMap<string, Member>> | undefined;

/** Members by the name of their type. Built on first use, as most lambdas call no method. */
function membersByType(): NonNullable<typeof tables> {
  return (tables ??= new Map(
    Object.entries(declared()).map(([type, members]) => [
      type,
      new Map(Object.entries(members as Members<Py>)),
    ]),
  ));
}

/** The attributes of one type, or of all. */
export function attributeNames(type?: string): string[] {
  const all = [...membersByType()].filter(([name]) => type === undefined || name === type);
  return [...new Set(all.flatMap(([, members]) => [...members.keys()]))];
}

function callMember(
  name: string,
  [parameters, run]: Method<Py>,
  self: Py,
  args: readonly Py[],
  keywords?: Keywords,
): Py {
  return run(self, ...signatureOf(parameters).bind(name, args, keywords));
}

/** A member of a module or a type, such as `math.pi` or `str.strip`. */
export function namespaceMember(owner: Namespace, name: string): Py | undefined {
  const method = membersByType().get(owner.name)?.get(name);
  if (owner.members.has(name) || typeof method !== 'object') return owner.members.get(name);
  return new Callable(name, ([self = null, ...args], keywords) => {
    if (typeName(self) === owner.name) return callMember(name, method, self, args, keywords);
    throw typeError(`${owner.name}.${name}() doesn't apply to a '${typeName(self)}' object`);
  });
}

function noAttribute(value: Py, name: string): Error {
  let hint: string | undefined;
  if (value instanceof Mapping && value.has(name)) hint = `Read a field as row[${repr(name)}].`;
  else if (value !== null && attributeNames('str').includes(name))
    hint = 'Convert it with str() first.';
  else if (typeof value === 'string')
    hint = 'This cell is text. Give its field a type with set_type.';
  else if (value === null && name.startsWith('group'))
    hint = 'The regex did not match. Test first: m[1] if (m := re.search(...)) else None';
  return pythonError(
    'AttributeError',
    `'${typeName(value)}' object has no attribute '${name}'`,
    hint,
  );
}

/** What DataFlows' Package, Resource and Field objects have as attributes, and a descriptor as keys. */
export const DESCRIPTOR_KEYS = 'descriptor resources schema fields name type format'.split(' ');

function descriptorPart(value: Py, name: string): Py | undefined {
  if (!(value instanceof Mapping) || !DESCRIPTOR_KEYS.includes(name)) return undefined;
  if (name === 'descriptor') return value;
  return value.get(name) ?? (name === 'format' ? 'default' : undefined);
}

export function getAttribute(value: Py, name: string): Py {
  const member = membersByType().get(typeName(value))?.get(name);
  if (typeof member === 'function') return member(value);
  if (member !== undefined)
    return new Callable(name, (args, keywords) => callMember(name, member, value, args, keywords));
  const found =
    value instanceof Namespace ? namespaceMember(value, name) : descriptorPart(value, name);
  if (found === undefined) throw noAttribute(value, name);
  return found;
}

export function callMethod(value: Py, name: string, args: readonly Py[], keywords?: Keywords): Py {
  const member = membersByType().get(typeName(value))?.get(name);
  if (typeof member === 'object') return callMember(name, member, value, args, keywords);
  return invoke(getAttribute(value, name), args, keywords);
}
