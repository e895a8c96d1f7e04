/** The short form of a join: `--on=station`. */
import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { fieldNames, findColumn, type Resource } from '../../table/resource.js';
import { isFormatString, keyItems, type KeySpec } from '../key-spec.js';
import type { Aggregation } from '../group/aggregates.js';
import { type JoinKey, joinKey } from './key.js';

/** The keys of the source and of the target. An item `a=b` gives each its own name. */
export function keysOn(on: KeySpec, source: Resource, target: Resource): JoinKey[] {
  if (isFormatString(on, source)) return [joinKey(source, on), joinKey(target, on)];
  const items = keyItems(on, source).map((item) =>
    findColumn(source, item) === undefined ? item.split(/=([^]*)/, 2) : [item],
  );
  const sourceNames = items.map(([name]) => name);
  const targetNames = items.map(([name, other = name]) => other);
  return [joinKey(source, sourceNames), joinKey(target, targetNames)];
}

/** The names that these fields of the source get in the target. One that is taken gets a suffix. */
export function namesInTarget(
  names: readonly string[],
  source: Resource,
  target: Resource,
  host: Pick<Host, 'note'>,
): string[] {
  const inTarget = new Set(fieldNames(target));
  const taken = new Set([...inTarget, ...fieldNames(source)]);
  return names.map((name) => {
    if (!inTarget.has(name)) return name;
    let free = `${name}_${source.name}`;
    for (let n = 2; taken.has(free); n++) free = `${name}_${source.name}_${n}`;
    taken.add(free);
    host.note(
      `both resources have a field ${quote(name)}; that of ${source.name} is ${quote(free)}`,
    );
    return free;
  });
}

/** Every field of the source but its key. */
export function allFields(
  { resource: source, columns: key }: JoinKey,
  target: Resource,
  host: Pick<Host, 'note'>,
): Aggregation[] {
  const names = fieldNames(source).filter((name) => !key.some(({ field }) => field.name === name));
  return namesInTarget(names, source, target, host).map((name, i) => ({
    target: name,
    source: names[i],
    aggregate: 'any',
  }));
}
