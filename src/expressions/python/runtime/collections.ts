/** Dicts and sets, whose keys match by value. */
import { valueKey } from '../../../values/compare.js';
import { Decimal } from '../../../values/decimal.js';
import { spend, tick } from './budget.js';
import { typeError } from './errors.js';
import { Callable, Float, isScalar, type Py, PyObject, Tuple, typeName, Zone } from './objects.js';

/** Marks the hashes of what is not text. */
const MARK = '\0';

function hashOf(key: Py): string {
  tick();
  if (typeof key === 'string' && key[0] !== MARK) return key;
  if (typeof key === 'boolean') return hashOf(Number(key));
  if (key instanceof Float) return hashOf(Decimal.from(key.value));
  if (isScalar(key)) return MARK + valueKey(key);
  if (key instanceof Callable) return `${MARK}<${key.name}`;
  if (key instanceof Zone) return `${MARK}+${key.offset}`;
  if (!(key instanceof Tuple)) throw typeError(`unhashable type: '${typeName(key)}'`);
  spend(key.items.length);
  const parts = key.items.map(hashOf).map((part) => `${part.length}:${part}`);
  return `${MARK}(${parts.join('')}`;
}

/** A dict, or a row that acts as one. */
export abstract class Mapping extends PyObject {
  get typeName(): string {
    return 'dict';
  }

  abstract get(key: Py): Py | undefined;
  abstract has(key: Py): boolean;
  abstract set(key: Py, value: Py): void;
  abstract delete(key: Py): void;
  abstract keys(): Py[];

  get size(): number {
    return this.keys().length;
  }

  entries(): (readonly [Py, Py])[] {
    return this.keys().map((key) => [key, this.get(key) ?? null]);
  }
}

export class Dict extends Mapping {
  private readonly pairs = new Map<string, readonly [Py, Py]>();

  constructor(entries: Iterable<readonly [Py, Py]> = []) {
    super();
    for (const [key, value] of entries) this.set(key, value);
  }

  override get size(): number {
    return this.pairs.size;
  }

  get(key: Py): Py | undefined {
    return this.pairs.get(hashOf(key))?.[1];
  }

  has(key: Py): boolean {
    return this.pairs.has(hashOf(key));
  }

  set(key: Py, value: Py): void {
    spend(1);
    const hash = hashOf(key);
    this.pairs.set(hash, [this.pairs.get(hash)?.[0] ?? key, value]);
  }

  delete(key: Py): void {
    this.pairs.delete(hashOf(key));
  }

  keys(): Py[] {
    return this.entries().map(([key]) => key);
  }

  override entries(): (readonly [Py, Py])[] {
    return [...this.pairs.values()];
  }
}

/** Items keep the order in which they were added. */
export class PySet extends PyObject {
  readonly members = new Dict();

  constructor(items: Iterable<Py> = []) {
    super();
    for (const item of items) this.members.set(item, null);
  }

  get typeName(): string {
    return 'set';
  }

  get items(): Py[] {
    return this.members.keys();
  }

  union(other: PySet): PySet {
    return new PySet([...this.items, ...other.items]);
  }

  intersection(other: PySet): PySet {
    return new PySet(this.items.filter((item) => other.members.has(item)));
  }

  difference(other: PySet): PySet {
    return new PySet(this.items.filter((item) => !other.members.has(item)));
  }

  symmetricDifference(other: PySet): PySet {
    return this.difference(other).union(other.difference(this));
  }

  isSubset(other: PySet): boolean {
    return this.items.every((item) => other.members.has(item));
  }
}

/** A set, or the keys or items of a dict, which act as one. */
export function asSet(value: Py): PySet | undefined {
  if (value instanceof PySet) return value;
  const isView = value instanceof Tuple && /^dict_(?:keys|items)$/.test(value.typeName);
  return isView ? new PySet(value.items) : undefined;
}
