import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import Driver from 'libsql';
import { describe, expect, it, vi } from 'vitest';
import { databaseAt } from '../../support/database.js';
import { commonTests } from '../../support/database-common.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const db = databaseAt('sqlite:///a.db');
const one = (cell: string) => table('a', ['x'], [[cell]]);

describe('SQLite', () => {
  commonTests(async () => db);

  it('keeps NUL characters', async () => {
    await db.dump(one('a\0b'));
    expect(await db.rows()).toEqual([['a\0b']]);
  });

  it('types a column by what it holds', async () => {
    await db.run('CREATE TABLE t (a INTEGER, b, c BOOLEAN, d DATE, e TEXT)');
    await db.run("INSERT INTO t VALUES (1, 1, 1, '2021-07-04', '1'), ('nd', 2.5, 2, 'July', '2')");
    const { fields, notes } = await db.load('--table=t');
    expect(fields).toEqual(['a:string', 'b:number', 'c:integer', 'd:string', 'e:string']);
    expect(notes).toHaveLength(2);
    expect((await db.load('--table=t --infer_strategy=full')).fields[4]).toBe('e:integer');
  });

  it('never guesses at numbers that share a column with text', async () => {
    await db.run(
      'CREATE TABLE t (a REAL, b, c TEXT)',
      "INSERT INTO t VALUES (1.125, 1.125, '1.234,5'), ('2,5', 'nd', '2,5')",
    );
    expect(await db.load('--table=t --infer_strategy=full --missing_values=nd')).toMatchObject({
      fields: ['a:number', 'b:number', 'c:number'],
      rows: [
        ['1.125', '1.125', '1234.5'],
        ['2.5', { missing: 'nd' }, '2.5'],
      ],
    });
    const { pkg } = await db.load('--table=t');
    const { rows } = await steps(pkg, 'set_type a number --decimalChar=, --groupChar=.');
    expect(rows.map(([a]) => a)).toEqual(['1.125', '2.5']);
  });

  it('refuses names that differ only by case', async () => {
    await expect(db.dump(table('a', ['ph', 'pH'], []))).rejects.toThrow('"pH" is the same as "ph"');
    expect(readdirSync('.')).toEqual([]);
  });

  it("overrules a table's own way with conflicts, and spares tables that refer to it", async () => {
    await db.run(
      'CREATE TABLE t (x TEXT PRIMARY KEY ON CONFLICT IGNORE)',
      "INSERT INTO t VALUES ('a')",
    );
    await db.run(
      'CREATE TABLE c (x TEXT REFERENCES t ON DELETE CASCADE)',
      "INSERT INTO c VALUES ('a')",
    );
    await expect(db.dump(one('a'), 't --mode=append')).rejects.toThrow('UNIQUE');
    await db.dump(one('a'));
    expect(await db.rows('c')).toEqual([['a']]);
  });

  it('makes no file by loading, and overwrites no other kind of file', async () => {
    await expect(db.rows()).rejects.toThrow('a.db: there is no such database file');
    expect(readdirSync('.')).toEqual([]);
    writeFileSync('a.db', 'x,y\n');
    await expect(db.dump(one('a'))).rejects.toThrow('not a SQLite database');
  });

  it('writes through a link, and keeps the mode of the file', async () => {
    await databaseAt('sqlite:///real.db').dump(one('a'));
    chmodSync('real.db', 0o640);
    symlinkSync('real.db', 'a.db');
    await db.dump(one('b'));
    expect([lstatSync('a.db').isSymbolicLink(), statSync('real.db').mode & 0o777]).toEqual([
      true,
      0o640,
    ]);
  });

  it('stores whole numbers as integers, and text with a NUL in any column', async () => {
    await db.run('CREATE TABLE t (x, y INTEGER)');
    await db.dump(table('a', ['x:integer', 'y'], [['1', '2\0a']]), 't --mode=append');
    expect((await db.query('SELECT typeof(x), y FROM t')).rows).toEqual([['integer', '2\0a']]);
  });

  it('keeps text that is not UTF-8 as bytes', async () => {
    await db.dump(one('a'));
    expect((await db.query("SELECT CAST(x'61ff' AS TEXT) AS x")).rows).toEqual([['Yf8=']]);
  });

  it('reads and writes a database in UTF-16', async () => {
    const other = new Driver('a.db');
    other.exec("PRAGMA encoding = 'UTF-16be'; CREATE TABLE t (é TEXT); INSERT INTO t VALUES ('ü')");
    other.close();
    await db.dump(table('a', ['é'], [['😀']]), 't --mode=append');
    expect(await db.load('--table=t')).toMatchObject({
      fields: ['é:string'],
      rows: [['ü'], ['😀']],
    });
  });

  it.each(['fts4(x)', 'fts5(x)', 'rtree(x, low, high)'])('uses a table of %s', async (module) => {
    await db.run(`CREATE VIRTUAL TABLE t USING ${module}`);
    await db.dump(table('a', ['x:integer'], [['7']]), 't --mode=append');
    expect((await db.rows())[0][0]).toBe('7');
  });

  it('opens a file whose name has the signs of a URI', async () => {
    const odd = databaseAt('sqlite:///file:a%20%23%3Fmode=memory.db');
    await odd.dump(one('a'));
    expect([await odd.rows(), readdirSync('.')]).toEqual([[['a']], ['file:a #?mode=memory.db']]);
  });

  it('gives a new database the mode that the umask allows', () => {
    const box = sandbox({ 'a.csv': 'x\n1\n' });
    box.ok('dfs load a.csv; umask 027; dfs dump_to_sql t sqlite:///a.db');
    expect(statSync('a.db').mode & 0o777).toBe(0o640);
  });

  it('computes as SQLite does', async () => {
    const cases = [
      ['log(100)', '2'],
      ['log(2, 8)', '3'],
      ['pow(2, 3)', '8'],
      ['mod(7.5, 2)', '1.5'],
      ['floor(7.5) / 2', '3.5'],
      ["sqrt('nd')", null],
      ['ln(0)', null],
      ["if(1, 'a' || char(0) || 'é', 0)", 'a\0é'],
      ['9_007_199_254_740_993', '9007199254740993'],
    ];
    await db.dump(one('a'));
    // Each has a query of its own, since the functions in a query decide which driver runs it.
    for (const [expression, expected] of cases)
      expect((await db.query(`SELECT ${expression} FROM t`)).rows, expression).toEqual([
        [expected],
      ]);
    expect(readdirSync('.')).toEqual(['a.db']);
  });

  it("gives SQLite's own results through views, and keeps the numbers of rows", async () => {
    await db.run(
      'CREATE TABLE t (x)',
      'INSERT INTO t (rowid, x) VALUES (7, 100)',
      'CREATE VIEW inner_view AS SELECT rowid AS n, "LOG" /* base 10 */ (x) AS x FROM t',
      'CREATE VIEW outer_view AS SELECT * FROM inner_view',
      'CREATE VIEW squares AS SELECT pow(x, 2) AS x FROM t',
    );
    expect(await db.rows('outer_view')).toEqual([['7', '2']]);
    expect(await db.rows('squares')).toEqual([['10000']]);
    await expect(db.query('SELECT nope(1)')).rejects.toThrow('no such function: nope');
    await expect(db.query('DELETE FROM t WHERE log(x) > 0')).rejects.toThrow('syntax error');
  });

  it('refuses to write through a trigger whose log() would have another base', async () => {
    await db.run(
      "CREATE TABLE log (x TEXT DEFAULT 'log(1)')",
      'CREATE INDEX i ON log (x)',
      'CREATE TABLE t (x TEXT)',
      'CREATE TRIGGER copy AFTER INSERT ON t BEGIN INSERT INTO log (x) VALUES (log(new.x)); END',
      'CREATE TABLE roots (x TEXT CHECK (sqrt(x) > 0))',
    );
    await expect(db.dump(one('1'), 't --mode=append')).rejects.toThrow('"copy" calls log()');
    await db.dump(one('1'), 'log --mode=append');
    expect(await db.rows('log')).toEqual([['1']]);
    expect((await db.dump(one('1'), 'roots --mode=append')).notes.join()).toContain('sqrt()');
  });

  it('lets neither a query nor a view write a file', async () => {
    const call = "SELECT writefile('out', 'x')";
    await db.run(`CREATE VIEW t AS ${call}`);
    await expect(db.query(call)).rejects.toThrow('writefile');
    await expect(db.rows()).rejects.toThrow('writefile');
    expect(readdirSync('.')).toEqual(['a.db']);
  });

  it('tells how to name a database', async () => {
    await expect(steps(one('a'), 'dump_to_sql t')).rejects.toThrow('no database is named');
    await db.dump(one('a'));
    await expect(steps(null, 'load a.db')).rejects.toMatchObject({
      hint: expect.stringContaining('load sqlite:///a.db --table'),
    });
  });

  it('takes the URL from the environment', async () => {
    vi.stubEnv('DATAFLOWS_DB_ENGINE', `sqlite:///${process.cwd()}/a.db`);
    const { rows } = await steps(one('a'), [
      'dump_to_sql --table=t',
      'load env://DATAFLOWS_DB_ENGINE --table=t',
    ]);
    vi.unstubAllEnvs();
    expect(rows).toEqual([['a']]);
  });

  it.each([
    ['t --mode=update', 'a has no key to update by'],
    ['t --update_keys=x', 'update_keys is for the update mode'],
    ['t --updated_column=x', 'two fields named "x"'],
    ['t --indexes=y', 'a has no field "y"'],
    [`'{"t":{"resource-name":"b"}}'`, 'there is no resource "b"'],
    [`'{"t":{"mood":"append"}}'`, 'unknown key "mood"'],
    [`'{}'`, 'at least one table'],
  ])('refuses dump_to_sql %s', async (options, message) => {
    await expect(db.dump(one('a'), options)).rejects.toThrow(message);
  });
});
