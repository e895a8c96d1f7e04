/** A descriptor or any other JSON-like object whose keys come from users. */
export type Properties = Readonly<Record<string, unknown>>;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Assigns a key that may be `__proto__`. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else {
    const property = { value, enumerable: true, writable: true, configurable: true };
    Object.defineProperty(target, key, property);
  }
}

/** Reads a key that may be `constructor`. */
export function getOwn(source: Properties, key: string): unknown {
  return Object.hasOwn(source, key) ? source[key] : undefined;
}

export function omit(source: Properties, keys: readonly string[]): Record<string, unknown> {
  return Object.fromEntries(Object.entries(source).filter(([key]) => !keys.includes(key)));
}

/** Only the data knows the type of a cell, and `unknown` would need a cast at every use. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;
