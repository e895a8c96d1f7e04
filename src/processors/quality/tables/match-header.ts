/** Lining up a header with the fields of a schema. */
import type { FieldsMatch, NamedProperties } from '../../../schema/descriptor.js';

export interface HeaderMatch {
  readonly field?: NamedProperties | undefined;
  readonly isExtra: boolean;
  /** The name that belongs in this place, if the header has another. */
  readonly expected?: string | undefined;
}

export interface AbsentField {
  readonly name: string;
  /** Its place in the schema, counted from 1. */
  readonly number: number;
}

export interface Matching {
  /** One for each column. */
  readonly matches: readonly HeaderMatch[];
  /** The fields that have no column. */
  readonly absent: readonly AbsentField[];
  /** Those of them that should have one. */
  readonly missing: readonly AbsentField[];
}

/** For each column the place of its field. A header may hold the fields' titles. */
function byName(
  header: readonly string[],
  fields: readonly NamedProperties[],
): (number | undefined)[] {
  const free = new Map(fields.map(({ name }, at) => [name.trim(), at]));
  const take = (name: string): number | undefined => {
    const at = free.get(name.trim());
    free.delete(name.trim());
    return at;
  };
  return header
    .map(take)
    .map((at, i) => at ?? (fields.at(i)?.title === header[i] ? take(fields[i].name) : undefined));
}

/**
 * Columns go by name, so that one that is left out is one error and not one for each later column.
 * In the mode `exact`, a column of an unknown name stands for the unmatched field in its place.
 */
export function matchHeader(
  header: readonly string[],
  fields: readonly NamedProperties[],
  mode: FieldsMatch,
): Matching {
  const named = byName(header, fields);
  const taken = new Set(named);
  const isFree = (at: number): boolean => mode === 'exact' && at < fields.length && !taken.has(at);
  const places = named.map((at, i) => at ?? (isFree(i) ? i : undefined));
  const inOrder = named.filter((at) => at !== undefined).sort((a, b) => a - b);
  const allowsExtra = mode === 'subset' || mode === 'partial';
  let turn = 0;
  const matches = places.map((at, i): HeaderMatch => {
    if (at === undefined) return { isExtra: !allowsExtra };
    const due = named[i] === undefined ? at : inOrder[turn++];
    const isWrong = mode === 'exact' && due !== named[i];
    return { field: fields[at], isExtra: false, expected: isWrong ? fields[due].name : undefined };
  });
  const used = new Set(places);
  const absent = fields.flatMap(({ name }, at) => (used.has(at) ? [] : [{ name, number: at + 1 }]));
  const allowsAbsent = mode === 'superset' || (mode === 'partial' && absent.length < fields.length);
  return { matches, absent, missing: allowsAbsent ? [] : absent };
}
