/** What must hold on every database. */
import fc from 'fast-check';
import { beforeEach, expect, it } from 'vitest';
import { shellQuote } from '../../src/base/words.js';
import type { Resource } from '../../src/table/resource.js';
import type { TestDatabase } from './database.js';
import { sandbox } from './sandbox.js';
import { packageOf, table } from './tables.js';

const stock = (...rows: [string | null, number | string][]) =>
  table('stock', ['sku', 'qty:integer'], rows);

/** `jsonAsText`: the database has no JSON type that keeps the text as it is. */
export function commonTests(
  emptyDatabase: () => Promise<TestDatabase>,
  { jsonAsText = false } = {},
) {
  let db: TestDatabase;
  beforeEach(async () => {
    sandbox();
    db = await emptyDatabase();
  });

  it('gives back every value and its type', async () => {
    const columns = {
      'id:integer': ['1', '2', '3'],
      'text:string': ['', ' 007 \t\\N\r\n\'"`; --', '\ufeff😀é'],
      'big:integer': ['9007199254740993', '-9223372036854775808', null],
      'huge:integer': ['123456789012345678901234567890', '1', null],
      'exact:number': ['0.12345678901234567890123', '-1.00000000000000000000001', null],
      'short:number': ['0.1', '-2.5', '100'],
      'ok:boolean': ['true', 'false', null],
      'day:date': ['1021-07-04', '9999-12-31', null],
      'clock:time': ['16:05:30.000025', '00:00:00', null],
      'local:datetime': ['2021-03-28T02:30:00.000001', '1900-01-01T00:00:00', null],
      'utc:datetime': ['2021-07-04T16:05:30.25Z', '1999-01-01T00:00:00Z', null],
      'span:duration': ['-P1Y2M3DT4H5M6.5S', 'P1DT13H', null],
      'doc:object': ['{"b": 1.10, "a": 9007199254740993}', '{}', null],
      'list:array': ['[1,"😀"]', '[]', null],
      '__proto__:string': [null, null, null],
    };
    const rows = [0, 1, 2].map((row) => Object.values(columns).map((cells) => cells[row]));
    await db.dump(table('a', Object.keys(columns), rows));
    const loaded = await db.load('--table=t --order_by=id');
    expect(loaded.rows).toEqual(rows);
    const fields = Object.keys(columns).map((field) =>
      jsonAsText ? field.replace(/:(object|array)$/, ':string') : field,
    );
    expect(loaded).toMatchObject({ fields, notes: [], uncacheable: true });
  });

  it('gives back any text and any double', async () => {
    const text = fc.string({ unit: 'binary' }).map((each) => each.replaceAll('\0', ''));
    const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
    const pairs = fc.sample(fc.tuple(text, double), 500);
    await db.dump(
      table(
        'a',
        ['n:integer', 's', 'x:number'],
        pairs.map((pair, n) => [n, ...pair]),
      ),
      't --batch_size=64',
    );
    expect((await db.rows()).map(([, s, x]) => [s, Number(x)])).toEqual(pairs);
  });

  it('guesses no decimal mark for numbers, whatever the text beside them', async () => {
    await db.dump(table('a', ['x:number', 'y'], [['1.125', '1.234,5']]));
    const { rows } = await db.load('--table=t --infer_strategy=full');
    expect(rows).toEqual([['1.125', '1234.5']]);
  });

  it('quotes names', async () => {
    const name = 'a"b`c\'d; DROP TABLE x -- ?';
    const data = table('a', [name, 'select', '$1 %s'], [['1', '2', '3']]);
    await db.dump(data, `${shellQuote(name)} --indexes=select`);
    await db.dump(data, `${shellQuote(name)} --mode=update ${shellQuote(`--update_keys=${name}`)}`);
    const { fields, rows } = await db.load(shellQuote(`--table=${name}`));
    expect([fields[0], rows]).toEqual([`${name}:string`, [['1', '2', '3']]]);
  });

  it('rewrites and appends', async () => {
    await db.dump(table('a', ['other'], [['x']]));
    await db.dump(stock(['nut', 1]), 't --indexes=sku,qty --indexes=qty');
    const added = await db.dump(
      stock(['pin', 2]),
      't --mode=append --indexes=qty --updated_column=was',
    );
    expect(added.rows).toEqual([['pin', '2', 'false']]);
    expect(await db.rows()).toEqual([
      ['nut', '1'],
      ['pin', '2'],
    ]);
    expect(await db.tables()).toEqual(['t']);
  });

  it('updates as if row by row, and compares keys exactly', async () => {
    await db.run('CREATE TABLE t (id INTEGER PRIMARY KEY, sku VARCHAR(9), qty INTEGER, note TEXT)');
    await db.run("INSERT INTO t VALUES (7, 'nut', 1, 'kept'), (8, NULL, 2, NULL)");
    const given = table(
      'a',
      ['id:integer', 'sku', 'qty:integer'],
      [
        [7, 'nut', 10],
        [9, 'NUT', 20],
        [10, 'nut ', 30],
        [8, null, 40],
        [9, 'NUT', 50],
      ],
    );
    const { rows, notes } = await db.dump(
      given,
      't --mode=update --update_keys=sku --updated_column=u --updated_id_column=i',
    );
    expect(rows.map((row) => row.slice(3).join())).toEqual([
      'true,7',
      'false,',
      'false,',
      'true,8',
      'true,',
    ]);
    expect(notes.join()).toContain('the last was kept: "sku" (1 repeat)');
    expect((await db.rows()).map(String)).toEqual([
      '7,nut,10,kept',
      '8,,40,',
      '9,NUT,50,',
      '10,nut ,30,',
    ]);
  });

  it('updates by the primary key, which a new table gets and load tells', async () => {
    const keyed = (data: Resource) => ({ ...data, schema: { primaryKey: ['sku'] } });
    await db.dump(keyed(stock(['a', 1], ['A', 2])), 't --mode=update');
    await db.dump(keyed(stock(['A', 3])), 't --mode=update');
    const { rows, last } = await db.load('--table=t --order_by=qty');
    expect([rows.map(String), last.schema.primaryKey]).toEqual([['a,1', 'A,3'], ['sku']]);
    await expect(db.dump(keyed(stock([null, 1])))).rejects.toThrow(
      'row 1, field "sku": its column takes no null',
    );
  });

  it.each(['rewrite', 'append', 'update'])(
    'leaves every table as it was when a later one fails after %s',
    async (mode) => {
      await db.dump(stock(['nut', 1]));
      const twice = { ...stock(['x', 1], ['x', 2]), name: 'twice', schema: { primaryKey: 'sku' } };
      const tables = {
        t: { 'resource-name': 'stock', mode, update_keys: ['sku'], indexes: [['qty']] },
        twice: {},
      };
      const both = packageOf(stock(['nut', 5], ['pin', 6]), twice);
      await expect(db.dump(both, shellQuote(JSON.stringify(tables)))).rejects.toThrow(
        /unique|duplicate/i,
      );
      expect([await db.rows(), await db.tables()]).toEqual([[['nut', '1']], ['t']]);
    },
  );

  it.each([
    ['INTEGER', 'x:string', '007'],
    ['DOUBLE PRECISION', 'x:number', '0.12345678901234567890123'],
    ['DOUBLE PRECISION', 'x:integer', '9007199254740993'],
    ['DECIMAL(30,2)', 'x:number', '1.00000000000000000001'],
  ])('refuses what a column of %s would change (%s %s)', async (type, field, cell) => {
    await db.run(`CREATE TABLE t (x ${type})`);
    const data = table('a', [field], [['1'], [cell]]);
    await expect(db.dump(data, 't --mode=append --batch_size=1')).rejects.toThrow(
      /row 2, field "x": .* cannot keep/,
    );
    expect(await db.rows()).toEqual([]);
  });

  it('tells of spellings and markers that are lost', async () => {
    const { notes } = await db.dump(table('a', ['x:number'], [['1e3'], [{ missing: 'nd' }]]));
    expect(notes).toEqual([
      'table "t": stored by value, not as written: "x" ("1e3" as "1000")',
      'table "t": missing-value markers became NULL: "x" ("nd")',
    ]);
  });

  it('keeps cells that are not of their type', async () => {
    await db.dump(table('a', ['x:integer'], [['1'], ['many']]));
    expect(await db.rows()).toEqual([['1'], ['many']]);
  });

  it('keeps bytes', async () => {
    const { columns, ...rest } = table('a', ['x'], [['AP8='], [''], [null]]);
    await db.dump({
      ...rest,
      columns: [{ ...columns[0], field: { name: 'x', type: 'string', format: 'binary' } }],
    });
    const { rows, last } = await db.load('--table=t');
    expect([rows, last.columns[0].field.format]).toEqual([[['AP8='], [''], [null]], 'binary']);
  });

  it('loads queries, with limits and without rows', async () => {
    await db.dump(stock(['nut', 1], ['pin', 2], ['rod', 3]));
    expect(
      (
        await db.query('SELECT sku, qty + 1 AS n FROM t ORDER BY qty DESC;', '--limit_rows=2')
      ).rows.map(String),
    ).toEqual(['rod,4', 'pin,3']);
    expect((await db.query('SELECT * FROM t WHERE qty > 9 -- none')).fields).toEqual([
      'sku:string',
      'qty:integer',
    ]);
    expect((await db.load('--table=t --limit_rows=0')).rows).toEqual([]);
    await expect(db.query('SELECT qty, qty FROM t')).rejects.toThrow('"qty" in columns 1 and 2');
  });

  it.each([
    'DELETE FROM t',
    'DELETE FROM t RETURNING *',
    'DROP TABLE t',
    'SELECT 1; COMMIT; DELETE FROM t',
    'WITH gone AS (DELETE FROM t RETURNING *) SELECT * FROM gone',
    'SELECT * INTO other FROM t',
  ])('refuses the query %s', async (query) => {
    await db.dump(stock(['nut', 1]));
    await expect(db.query(query)).rejects.toThrow();
    expect([await db.rows(), await db.tables()]).toEqual([[['nut', '1']], ['t']]);
  });

  it('suggests tables and columns', async () => {
    await db.dump(stock(), 'casts');
    await expect(db.load('--table=cats')).rejects.toMatchObject({ hint: 'Did you mean "casts"?' });
    await expect(db.load('')).rejects.toMatchObject({ hint: 'The tables are "casts".' });
    await expect(db.dump(table('a', ['qyt'], []), 'casts --mode=append')).rejects.toMatchObject({
      hint: expect.stringContaining('Did you mean "qty"?'),
    });
  });
}
