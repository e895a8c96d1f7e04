import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { withDatabase } from '../../../src/formats/database/connect.js';
import { parseDatabaseUrl } from '../../../src/formats/database/url.js';
import { databaseAt } from '../../support/database.js';
import { ROOT, sandbox } from '../../support/sandbox.js';
import { table } from '../../support/tables.js';

const db = databaseAt('sqlite:///a.db');
const impatient = databaseAt('sqlite:///a.db?timeout=0.05');
const one = (cell: string) => table('a', ['x'], [[cell]]);

const OTHER_PROGRAM = `
  const db = new (require(process.argv[1]))('a.db');
  require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
    const [sql, delay] = JSON.parse(line);
    setTimeout(() => {
      try { db.exec(sql); console.log('ok'); } catch (error) { console.log(error.message); }
    }, delay);
  });`;

/** Another process that holds a.db open. Locks only work between processes. */
async function otherProgram() {
  const driver = createRequire(import.meta.url).resolve('libsql');
  const child = spawn(process.execPath, ['-e', OTHER_PROGRAM, driver]);
  const [answers, ended] = [createInterface({ input: child.stdout }), once(child, 'exit')];
  const kill = async () => void (child.kill('SIGKILL'), await ended);
  onTestFinished(kill);
  async function run(sql: string, delay = 0) {
    child.stdin.write(`${JSON.stringify([sql, delay])}\n`);
    expect(await once(answers, 'line')).toEqual(['ok']);
  }
  await run('');
  return { run, kill };
}

beforeEach(() => void sandbox());

describe.each(['DELETE', 'PERSIST', 'WAL'])('beside a program in the journal mode %s', (mode) => {
  it('writes in place, waits for its writes, and never sees half of one', async () => {
    await db.dump(one('a'));
    const { ino } = statSync('a.db');
    const other = await otherProgram();
    await db.dump(one('b'), 't --mode=append');
    await other.run(`PRAGMA journal_mode = ${mode}; INSERT INTO t VALUES ('c')`);
    await db.dump(one('d'), 't --mode=append');

    await other.run("BEGIN IMMEDIATE; INSERT INTO t SELECT max(x) || '+' FROM t");
    expect((await db.rows()).join()).toBe('a,b,c,d');
    await expect(impatient.dump(one('lost'))).rejects.toMatchObject({ code: 'database-busy' });
    await Promise.all([other.run('COMMIT', 300), db.dump(one('e'), 't --mode=append')]);

    expect((await db.rows()).join()).toBe('a,b,c,d,d+,e');
    expect((await db.query('SELECT * FROM pragma_integrity_check')).rows).toEqual([['ok']]);
    expect(statSync('a.db').ino).toBe(ino);
  });
});

it('keeps no lock after a step, even one that failed halfway through its rows', async () => {
  await db.dump(one('a'));
  const other = await otherProgram();
  const many = 'SELECT value FROM t, generate_series(1, 1000)';
  const failed = withDatabase(parseDatabaseUrl(db.url), 'read', (database) =>
    database.select(many, () => {
      throw new Error('the disk is full');
    }),
  );
  await expect(failed).rejects.toThrow('the disk is full');
  await other.run('PRAGMA journal_mode = WAL');
  await db.dump(one('b'), 't --mode=update --update_keys=x');
  await db.rows();
  await other.run('PRAGMA journal_mode = DELETE');
});

it('leaves no file beside a WAL database, and does not touch the log of a killed program', async () => {
  const other = await otherProgram();
  await other.run("PRAGMA journal_mode = WAL; CREATE TABLE t (x); INSERT INTO t VALUES ('a')");
  await other.kill();
  const bytes = () => ['a.db', 'a.db-wal'].map((name) => readFileSync(name, 'hex'));
  const before = bytes();
  expect([await db.rows(), bytes()]).toEqual([[['a']], before]);
  await db.dump(one('b'), 't --mode=append');
  expect([await db.rows(), readdirSync('.')]).toEqual([[['a'], ['b']], ['a.db']]);
});

it('does not apply the log of a deleted database to a new one', async () => {
  const other = await otherProgram();
  await other.run('PRAGMA journal_mode = WAL; CREATE TABLE old (x)');
  await other.kill();
  rmSync('a.db');
  await db.dump(one('a'));
  expect(await db.tables()).toEqual(['t']);
});

it('adds to a database that another program made while it was making its own', async () => {
  await databaseAt('sqlite:///first.db').dump(one('a'), 'theirs');
  await withDatabase(parseDatabaseUrl(db.url), 'write', async (database) => {
    if (!existsSync('a.db')) copyFileSync('first.db', 'a.db');
    await database.create('ours', 'x');
  });
  expect(await db.tables()).toEqual(['ours', 'theirs']);
});

it('lets the writes of one process take turns', async () => {
  await Promise.all(['a', 'b', 'c'].map((x) => impatient.dump(one(x), 't --mode=append')));
  expect(await db.rows()).toEqual([['a'], ['b'], ['c']]);
});

it('undoes a write that was killed after it had changed the file', async () => {
  const box = sandbox({ 'b.csv': 'x\nb\n' });
  await db.dump(one('a'));
  await db.run(
    'CREATE TABLE filler (x)',
    `CREATE TRIGGER endless AFTER INSERT ON t BEGIN
      INSERT INTO filler SELECT zeroblob(1000000) FROM generate_series(1, 40);
      SELECT count(*) FROM generate_series(1, 1e15); END`,
  );
  const { size } = statSync('a.db');
  box.ok('dfs load b.csv');
  const words = [join(ROOT, 'bin/dfs'), 'dump_to_sql', 't', db.url, '--mode=append'];
  const child = spawn(process.execPath, words, { env: box.env, stdio: 'ignore' });
  await vi
    .waitUntil(() => statSync('a.db').size > size, 30_000)
    .finally(() => child.kill('SIGKILL'));
  await once(child, 'exit');
  expect([await db.rows(), statSync('a.db').size]).toEqual([[['a']], size]);
  expect(readdirSync('.').sort()).toEqual(['.dfs-checkpoints', 'a.db', 'b.csv']);
});
