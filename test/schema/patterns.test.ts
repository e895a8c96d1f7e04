import { describe, expect, it } from 'vitest';
import { constraintFaults } from '../../src/schema/constraints/index.js';
import type { FieldType } from '../../src/table/field.js';
import { columnOf } from '../support/tables.js';

/** What is said of each cell that breaks the constraints. */
function faultsOf(type: FieldType, constraints: object, cells: string[]) {
  const all = constraintFaults({ field: { name: 'x', type, constraints }, data: columnOf(cells) });
  return all.flatMap((faults) => [...faults.rows].map((row) => faults.explain(row).message));
}

describe('pattern', () => {
  it.each([
    ['\\p{L}+', 'Ærø梨', 'a1'],
    ['\\p{Lu}\\P{Lu}*', 'Émile 2', 'ÉM'],
    ['[\\p{L}\\p{Zs}-]+', 'a b-c', 'a_b'],
    ['[^\\P{Nd}5]', '4', '5'],
    ['\\p{IsGreek}+', 'αβ', 'ab'],
    ['\\i\\c*', '_a-1.b', '1a'],
    ['\\I\\C', '1 ', '1a'],
    ['[a-z-[aeiou]]+', 'xyz', 'xaz'],
    ['[a-z-[a-f-[c]]]{2}', 'cz', 'bz'],
    ['[^a-[b]]', 'c', 'b'],
    ['\\d{3}-[A-Z]', '123-A', '123-a'],
    ['[+-[]x', '[x', 'ax'],
    ['\\\\p', '\\p', 'p'],
    ['(?i)(?P<a>p)(?P=a)', 'pP', 'pq'],
  ])('%s takes %s and not %s', (pattern, good, bad) => {
    expect(faultsOf('string', { pattern }, [good, bad])).toEqual([
      `"${bad}" does not match the pattern ${pattern}`,
    ]);
  });

  it('refuses a category that it does not know', () => {
    expect(() => faultsOf('string', { pattern: '\\p{Q}' }, [])).toThrow('unknown category');
  });
});

describe('jsonSchema', () => {
  const tree = { type: 'object', properties: { kids: { items: { $ref: '#/$defs/tree' } } } };
  const draft7 = 'http://json-schema.org/draft-07/schema#';

  it.each<[object, string, string, string]>([
    [
      { $defs: { tree }, $ref: '#/$defs/tree' },
      '{"kids":[{}]}',
      '{"kids":[1]}',
      '/kids/0 must be object',
    ],
    [
      { $schema: draft7, properties: { a: { items: [{ const: 1 }] } } },
      '{"a":[1,2]}',
      '{"a":[2]}',
      '"const"',
    ],
    [{ properties: { a: { prefixItems: [{ const: 1 }] } } }, '{"a":[1,2]}', '{"a":[2]}', '"const"'],
    [{ patternProperties: { '^a': false, '^b': true } }, '{"b":1}', '{"a":1}', '/a'],
    [{ additionalProperties: { multipleOf: 0.01 } }, '{"a":19.99}', '{"a":0.015}', 'multiple of'],
    [{ additionalProperties: false, 'x-note': 1 }, '{}', '{"b":1}', '("b")'],
    [{ required: ['toString'], $async: true }, '{"toString":1}', '{}', '"required"'],
  ])('%j', (jsonSchema, good, bad, message) => {
    expect(faultsOf('object', { jsonSchema }, [good])).toEqual([]);
    expect(faultsOf('object', { jsonSchema }, [bad])).toEqual([expect.stringContaining(message)]);
  });

  it.each<[unknown, string]>([
    [{ $ref: 'other.json' }, 'the jsonSchema does not hold "other.json"'],
    [{ type: 'thing' }, 'the jsonSchema cannot be used'],
    [{ $ref: '#' }, 'the jsonSchema cannot be used'],
    ['shape.json', 'jsonSchema must be a JSON object'],
  ])('refuses %j', (jsonSchema, message) => {
    expect(() => faultsOf('object', { jsonSchema }, ['{}'])).toThrow(message);
  });
});
