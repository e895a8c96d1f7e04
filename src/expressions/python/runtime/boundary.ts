/** Cells and rows on their way into a lambda, and results on their way out. */
import { Decimal } from '../../../values/decimal.js';
import { valueText } from '../../../values/text.js';
import type { Row, Value } from '../../../values/value.js';
import { floatRepr } from '../../format/float.js';
import { spend, spendOnText } from './budget.js';
import { Dict, Mapping } from './collections.js';
import { typeError } from './errors.js';
import { isIterable, listOf } from './iteration.js';
import { bitLength } from './numbers.js';
import { Float, isScalar, type Py, typeName } from './objects.js';
import { repr } from './text.js';

type Container = Value[] | Map<string, Value>;

/** The cell that each list or dict was copied from. One that is still the same leaves as that cell. */
const origins = new WeakMap<object, Container>();

export function fromValue(value: Value): Py {
  if (!Array.isArray(value) && !(value instanceof Map)) return value;
  const copy = Array.isArray(value)
    ? value.map(fromValue)
    : new Dict([...value].map(([key, item]) => [key, fromValue(item)]));
  origins.set(copy, value);
  return copy;
}

function isSame(a: Container, b: Container): boolean {
  const [x, y] = [a, b].map((each) => (Array.isArray(each) ? each : [...each].flat()));
  return x.length === y.length && x.every((item, i) => item === y[i]);
}

function keyText(key: Py): string {
  if (typeof key === 'string') return key;
  if (isScalar(key) || key instanceof Float) return valueText(toValue(key) ?? 'null');
  throw typeError(`a key of type '${typeName(key)}' cannot be stored`);
}

/** A list can hold one long text or number many times at no cost, until it is written to a cell. */
function toItem(value: Py): Value {
  const content = value instanceof Decimal ? value.coefficient : value;
  if (typeof content === 'string') spendOnText(content.length);
  if (typeof content === 'bigint') spendOnText(2 * bitLength(content));
  return toValue(value);
}

function toContainer(value: Py): Container {
  if (value instanceof Mapping) {
    spend(value.size);
    return new Map(value.entries().map(([key, item]) => [keyText(key), toItem(item)]));
  }
  if (isIterable(value)) return listOf(value).map(toItem);
  const kind = typeName(value);
  const hint =
    kind === 'Match'
      ? 'Take .group() from it, or test it with bool().'
      : kind === 'function'
        ? 'To call it, add ().'
        : undefined;
  throw typeError(`a cell cannot hold a ${kind} object`, hint);
}

export function toValue(value: Py): Value {
  if (isScalar(value)) return value;
  if (value instanceof Float) {
    return Number.isFinite(value.value)
      ? (Decimal.parse(floatRepr(value.value)) as Decimal)
      : new Decimal(value.value);
  }
  const [container, origin] = [toContainer(value), origins.get(value)];
  return origin !== undefined && isSame(container, origin) ? origin : container;
}

/** A row as a dict, for the length of one call. */
export class RowDict extends Mapping {
  /** The lists and dicts that the lambda holds and may change in place, with what their cells hold. */
  private lent: Map<string, readonly [Py, Value]> | undefined = undefined;

  constructor(readonly row: Row) {
    super();
  }

  get(key: Py): Py | undefined {
    if (typeof key !== 'string') return undefined;
    const held = this.lent?.get(key);
    if (held !== undefined) return held[0];
    const cell = this.row.get(key);
    if (!Array.isArray(cell) && !(cell instanceof Map)) return cell;
    const copy = fromValue(cell);
    (this.lent ??= new Map()).set(key, [copy, cell]);
    return copy;
  }

  has(key: Py): boolean {
    return typeof key === 'string' && this.row.has(key);
  }

  set(key: Py, value: Py): void {
    if (typeof key !== 'string')
      throw typeError(`the name of a field must be str, not ${repr(key)}`);
    const cell = toValue(value);
    this.row.set(key, cell);
    if (Array.isArray(value) || value instanceof Dict)
      (this.lent ??= new Map()).set(key, [value, cell]);
    else this.lent?.delete(key);
  }

  delete(key: Py): void {
    this.row.delete(key as string);
    this.lent?.delete(key as string);
  }

  keys(): string[] {
    return [...this.row.keys()];
  }

  /** Writes back what was changed in place, as by `row["tags"].append(x)`. */
  settle(): void {
    if (this.lent === undefined) return;
    for (const [key, [value, cell]] of this.lent) {
      const now = toValue(value);
      if (now !== cell) this.row.set(key, now);
    }
  }
}

export function fromArgument(argument: Value | Row): Py {
  const isRow = typeof argument === 'object' && argument !== null && 'has' in argument;
  return isRow ? new RowDict(argument) : fromValue(argument);
}
