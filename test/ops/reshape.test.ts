import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_FIELDS } from '../../src/table/field.js';
import { agreesWithDuckDb, randomTable } from '../support/duckdb-oracle.js';
import { steps } from '../support/steps.js';
import { type Cell, table } from '../support/tables.js';

const nd = { missing: 'nd' };
const column = (field: string, ...cells: Cell[]) =>
  table(
    't',
    [field],
    cells.map((cell) => [cell]),
  );

describe('against DuckDB', () => {
  const unnested = (list: string) =>
    `SELECT nullif(item, ''), n FROM t LEFT JOIN
     (SELECT i, unnest(${list}) item, generate_subscripts(${list}, 1) j FROM t) USING (i) ORDER BY i, j`;

  it('explode of text', () =>
    agreesWithDuckDb(
      [randomTable('t', ['tags', 'n:integer'], { tags: ['a', 'a;b', 'b; a;b', ';é;;'] })],
      "explode tags --delimiter=';'",
      unnested("string_split(tags, ';')"),
    ));

  it('explode of arrays', () =>
    agreesWithDuckDb(
      [randomTable('t', ['tags:array', 'n:integer'], { tags: ['[]', '[1.50]', '[2, null, 2]'] })],
      'explode tags',
      unnested('tags::JSON::VARCHAR[]'),
    ));

  it('flatten', () => {
    const loc = ['{}', '{"at": {"lat": 2}}', '{"at": null, "code": "b"}'];
    const first: Cell[] = ['{"code": "a", "at": {"lat": 1.50}}', 1];
    const t = randomTable('t', ['loc:object', 'n:integer'], { loc });
    return agreesWithDuckDb(
      [t.map((drawn) => ({ ...drawn, rows: [first, ...drawn.rows] }))],
      'flatten',
      "SELECT loc ->> '$.code', loc ->> '$.at.lat', n FROM t ORDER BY i",
    );
  });

  it('transpose', () => {
    const t = randomTable('t', ['a:integer', 'b:number', 'c']).filter(
      ({ rows }) => rows.length >= 3,
    );
    const named = t.map(({ fields, rows }) => ({
      name: 't',
      fields: ['id', ...fields],
      rows: rows.slice(0, 3).map((row, i) => [`r${i}`, ...row]),
    }));
    return agreesWithDuckDb(
      [named],
      'transpose',
      `PIVOT (FROM (SELECT id, a::VARCHAR a, b::VARCHAR b, c FROM t) UNPIVOT INCLUDE NULLS (cell FOR field IN (a, b, c)))
       ON id IN ('r0', 'r1', 'r2') USING first(cell) ORDER BY field`,
    );
  });
});

describe('explode', () => {
  it('keeps markers, drops the key, and tells of spaces', async () => {
    const input = {
      ...table(
        't',
        ['id', 'tags'],
        [
          [1, 'a; 07'],
          [2, nd],
        ],
      ),
      schema: { primaryKey: 'id' },
    };
    const { rows, notes, last } = await steps(input, "explode tags ';'");
    expect([rows, last.schema]).toEqual([
      [
        ['1', 'a'],
        ['1', ' 07'],
        ['2', nd],
      ],
      {},
    ]);
    expect(notes[0]).toBe('t: kept the spaces around 1 part; --strip removes them');
    expect((await steps(input, "explode tags ';' --strip")).rows[1]).toEqual(['1', '07']);
  });

  it.each([
    ['x:array', ['[1, 2.50]'], 'x:number', ['1', '2.50']],
    ['x:array', ['["2021-07-04"]', '[]'], 'x:date', ['2021-07-04', null]],
    ['x:array', ['[{"a": 1}]'], 'x:object', ['{"a": 1}']],
    ['x:list', ['a,,b'], 'x:string', ['a', null, 'b']],
    ['x', ['["1", "2"]', 'three'], 'x:string', ['1', '2', 'three']],
  ])('gives the items of %s %j their type', async (field, cells, typed, items) => {
    const { fields, rows } = await steps(column(field, ...cells), 'explode x');
    expect([fields, rows.flat()]).toEqual([[typed], items]);
  });

  it.each([
    ['x', 'explode x', '"x" (string) holds no arrays'],
    ['x:array', 'explode x ,', 'needs no --delimiter'],
  ])('refuses %s in %s', (field, line, message) =>
    expect(steps(column(field, 'a,b'), line)).rejects.toThrow(message),
  );
});

describe('flatten', () => {
  it('types the properties, keeps markers, and loses no value that is not an object', async () => {
    const cells = [
      '{"a": "007", "b": 1, "on": "2021-07-04", "z": null}',
      nd,
      '{"b": {"c": [1.10]}}',
      'lost?',
    ];
    const { fields, rows } = await steps(column('o', ...cells), 'flatten --separator=_');
    expect(fields).toEqual([
      'o:string',
      'o_a:string',
      'o_b:integer',
      'o_b_c:array',
      'o_on:date',
      'o_z:string',
    ]);
    expect(rows).toEqual([
      [null, '007', '1', null, '2021-07-04', null],
      [nd, nd, nd, nd, nd, nd],
      [null, null, null, '[1.10]', null, null],
      ['lost?', null, null, null, null, null],
    ]);
  });

  it('says when there is nothing to flatten', async () => {
    const { notes } = await steps(column('x:array', '[{"a": 1}]'), ['flatten', 'flatten x']);
    expect(notes).toEqual([
      't: no field holds objects',
      't: "x" holds no properties, so it stays; explode makes a row of each item',
    ]);
  });

  it('refuses two fields of one name', async () => {
    const input = column('o:object', '{"a.b": 1, "a": {"b": 2}}');
    await expect(steps(input, 'flatten')).rejects.toThrow('two fields named "o.a.b"');
  });
});

describe('transpose', () => {
  it('gives the same cells back when done twice', async () => {
    const cell = fc.constantFrom<Cell>('1.10', '007', 'a', '3', null, nd);
    const grids = fc.array(fc.tuple(cell, cell), { maxLength: 4 });
    const property = fc.asyncProperty(grids, async (grid) => {
      const rows = grid.map((row, i) => [`r${i}`, ...row]);
      expect(
        (await steps(table('t', ['id', 'a', 'b'], rows), ['transpose', 'transpose'])).rows,
      ).toEqual(rows);
    });
    await fc.assert(property, { seed: 15, numRuns: 30 });
  });

  it('infers types, but never reads a number again by the text beside it', async () => {
    const input = table(
      't',
      ['id', 'a:number', 'b'],
      [
        ['n', 1, 2],
        ['x', '1.200', '1.300,5'],
      ],
    );
    const { fields, rows } = await steps(input, 'transpose');
    expect([fields[1], rows[0]]).toEqual(['n:integer', ['a', '1', '1.200']]);
  });

  it.each([
    [column('id', 'a', 'a'), 't, row 2, field "id": "a" is in row 1 too'],
    [column('id', 'id'), '"id" is in the header too'],
    [column('id', ...new Array(MAX_FIELDS).fill('a')), 'a table can have 50,000 fields'],
  ])('refuses a header that cannot be (%#)', (input, message) =>
    expect(steps(input, 'transpose')).rejects.toThrow(message),
  );
});
