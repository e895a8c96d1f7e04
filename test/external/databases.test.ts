import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { shellQuote } from '../../src/base/words.js';
import { databaseAt, everyFile, type TestDatabase } from '../support/database.js';
import { commonTests } from '../support/database-common.js';
import {
  freePort,
  MYSQLD,
  PASSWORD,
  startMariaDb,
  startMySql,
  startPostgres,
} from '../support/database-servers.js';
import { sandbox } from '../support/sandbox.js';
import { table } from '../support/tables.js';

type Server = Awaited<ReturnType<typeof startPostgres>>;

let server: Server;
let db: TestDatabase;

const cell = (type: string, text: string) => table('a', [`x:${type}`], [[text]]);

/** What holds on every server. */
function serverTests(start: () => Promise<Server>, traits?: Parameters<typeof commonTests>[1]) {
  beforeAll(async () => void (server = await start()), 120_000);
  afterAll(() => server?.stop());
  commonTests(async () => (db = await server.empty()), traits);

  it.each([
    ['DECIMAL(5,2)', 'number', '1.005'],
    ['INTEGER', 'number', '2.5'],
    ['FLOAT(10)', 'number', '0.123456789'],
    ['VARCHAR(2)', 'string', 'ab  '],
    ['CHAR(5)', 'string', 'ab '],
    ['DATE', 'datetime', '2021-07-04T16:05:00'],
    ['TIME(0)', 'time', '16:05:30.6'],
    ['TIME(6)', 'time', '16:05:30+02:00'],
  ])('refuses to let %s change the %s %j', async (column, type, text) => {
    await db.run(`CREATE TABLE t (x ${column})`);
    await expect(db.dump(cell(type, text), 't --mode=append')).rejects.toThrow('cannot keep');
  });

  it('fails on a number out of range, and a name too long', async () => {
    await db.run('CREATE TABLE t (x SMALLINT)');
    await expect(db.dump(cell('integer', '99999'), 't --mode=append')).rejects.toThrow(
      /out of range/i,
    );
    await expect(db.dump(table('a', ['x'.repeat(65)], []))).rejects.toThrow('is longer than');
  });

  it('keeps the instant of a zoned time, and as text what no type holds', async () => {
    const zoned = await db.dump(cell('datetime', '2021-07-04T01:00:00.5+02:00'));
    expect([await db.rows(), zoned.notes.length]).toEqual([[['2021-07-03T23:00:00.5Z']], 1]);
    const fine = await db.dump(cell('datetime', '2021-07-04T01:00:00.123456789'));
    expect(fine.notes.join()).toContain('stored as text');
    expect(await db.rows()).toEqual([['2021-07-04T01:00:00.123456789']]);
  });

  it('connects by socket', async () => {
    expect(await databaseAt(server.socketUrl).tables()).toEqual([]);
  });

  it('lets no password reach a file or a message', async () => {
    const box = sandbox({ 'a.csv': 'x\n1\n' });
    const raw = db.url.replace(encodeURIComponent(PASSWORD), PASSWORD);
    const wrong = db.url.replace('hunter2', 'hunter22');
    const closed = db.url.replace(/:\d+\//, `:${await freePort()}/`);
    const kwargs = JSON.stringify({ engine: raw });
    const lines = [
      ['load', 'a.csv'],
      ['dump_to_sql', 't', db.url],
      ['dump_to_sql', 't', `--kwargs=${kwargs}`],
      ['load', raw, '--table=t'],
      ['dump_to_path', 'out'],
      ['history'],
      ['script'],
      ['load', db.url, '--table=none'],
      ['load', wrong, '--table=t'],
      ['load', closed, '--table=t'],
      ['dump_to_sql', 't', `--kwargs=${kwargs.slice(0, -1)}`],
      ['dump_to_sql', 't', `--batch_size=${db.url.replace('@', `${'x'.repeat(80)}@`)}`],
    ];
    const results = lines.map((words) =>
      box.sh(`DFS_DEBUG=1 dfs ${words.map(shellQuote).join(' ')}`),
    );
    expect(results.map(({ status }) => status)).toEqual([0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2]);
    expect(JSON.stringify(results)).not.toContain('hunter2');
    expect(everyFile()).not.toContain('hunter2');
  });
}

describe('PostgreSQL', () => serverTests(startPostgres));

/** What holds on MySQL and on MariaDB. */
function mySqlKindTests(
  start: () => Promise<Server>,
  traits: { jsonAsText: boolean; notLatin1: string },
) {
  const { jsonAsText, notLatin1 } = traits;
  serverTests(start, { jsonAsText });

  it.each([
    ['FLOAT', 'number', '0.1234567'],
    ['BIGINT UNSIGNED', 'integer', '18446744073709551615'],
    ['BIT(9)', 'integer', '257'],
    ['TINYINT(1)', 'integer', '2'],
    ['YEAR', 'year', '2021'],
    ["ENUM('a','it''s')", 'string', "it's"],
    ['TEXT', 'string', 'a\0b'],
    ['INTEGER AUTO_INCREMENT PRIMARY KEY', 'integer', '0'],
  ])('keeps a value of %s', async (column, type, text) => {
    await db.run(`CREATE TABLE t (x ${column})`);
    await db.dump(cell(type, text), 't --mode=append');
    expect(await db.load('--table=t')).toMatchObject({ fields: [`x:${type}`], rows: [[text]] });
  });

  it.each([
    ['(x TEXT CHARSET latin1)', '😀', notLatin1],
    ["(x ENUM('a'))", 'A', 'cannot keep'],
    ['(x DATETIME)', '2021-07-04T12:00:00Z', 'cannot keep'],
    ['(x TINYTEXT)', `a${' '.repeat(300)}`, 'would change'],
    ['(x TEXT) ENGINE = MyISAM', 'a', 'cannot undo'],
  ])('refuses to append to %s what would change or stay', async (definition, text, message) => {
    await db.run(`CREATE TABLE t ${definition}`);
    await expect(db.dump(cell('string', text), 't --mode=append')).rejects.toThrow(message);
    expect(await db.rows()).toEqual([]);
  });

  it('keeps durations in a TIME column, as far as it reaches', async () => {
    await db.run('CREATE TABLE t (x TIME(1))');
    const rows = [['-PT0.5S'], ['P1DT13H5M24S']];
    await db.dump(table('a', ['x:duration'], rows), 't --mode=append');
    expect(await db.load('--table=t')).toMatchObject({ fields: ['x:duration'], rows });
    for (const text of ['P1M', 'PT839H', 'PT0.55S']) {
      const dump = db.dump(cell('duration', text), 't --mode=append');
      await expect(dump).rejects.toThrow('cannot keep');
    }
  });

  it('rewrites neither a view nor a table that another refers to', async () => {
    await db.run(
      'CREATE TABLE t (x INT PRIMARY KEY)',
      'CREATE TABLE c (x INT, FOREIGN KEY (x) REFERENCES t (x))',
      'CREATE VIEW v AS SELECT 1',
    );
    await expect(db.dump(cell('integer', '1'))).rejects.toThrow('"c" refers to it');
    await expect(db.dump(cell('integer', '1'), 'v')).rejects.toThrow('a view');
  });

  it('drops what a killed write left', async () => {
    await db.run('CREATE TABLE dfs_0123456789abcdef_new0 (x INT)');
    await db.dump(cell('integer', '1'));
    expect(await db.tables()).toEqual(['t']);
  });

  it('refuses a query that would write a file or lift READ ONLY', async () => {
    await db.dump(cell('integer', '1'));
    for (const query of [
      `SELECT 1 INTO OUTFILE '${server.dir}/out'`,
      'SET STATEMENT tx_read_only = 0 FOR DROP TABLE t',
    ]) {
      await expect(db.query(query)).rejects.toMatchObject({ code: 'bad-query' });
    }
  });

  it('fails plainly when the server ends the connection', async () => {
    const failure = expect(db.query('SELECT SLEEP(20) AS nap')).rejects.toThrow();
    const sleeping = "SELECT id FROM information_schema.processlist WHERE state = 'User sleep'";
    let rows;
    do ({ rows } = await db.query(sleeping));
    while (rows.length === 0);
    await db.run(`KILL ${rows[0][0]}`);
    await failure;
  });
}

describe('MariaDB', () =>
  mySqlKindTests(startMariaDb, {
    jsonAsText: false,
    notLatin1: 'Incorrect string value',
  }));

describe.skipIf(!MYSQLD)('MySQL', () => {
  mySqlKindTests(startMySql, {
    jsonAsText: true,
    notLatin1: 'into latin1_swedish_ci impossible',
  });

  it.each([
    '[0.12345678901234567890123]',
    '[{"a": 18446744073709551616}]',
    '[-9223372036854775809]',
    '["\\"", 9007199254740993.0]',
    '[1e-400]',
  ])('refuses to let JSON round a number of %s', async (text) => {
    await db.run('CREATE TABLE t (x JSON)');
    await expect(db.dump(cell('array', text), 't --mode=append')).rejects.toThrow('cannot keep');
  });

  it('keeps the numbers that JSON holds, and updates by such a column', async () => {
    const text = '[18446744073709551615, -9223372036854775808, 0.1, "\\" 0.12345678901234567890"]';
    await db.run('CREATE TABLE t (x JSON)');
    await db.dump(cell('array', text), 't --mode=append');
    await db.dump(cell('array', text), 't --mode=update --update_keys=x');
    expect(await db.load('--table=t')).toMatchObject({ fields: ['x:array'], rows: [[text]] });
  });

  it('reads and writes a VECTOR as an array of floats', async () => {
    await db.run(
      'CREATE TABLE t (x VECTOR(3))',
      "INSERT INTO t VALUES (TO_VECTOR('[0.1,-2,300]'))",
    );
    // These twelve characters have the size of three floats.
    await db.dump(cell('array', '[1, 20, 300]'), 't --mode=append');
    for (const text of ['[0.123456789]', '["a"]', '[]', '[[1]]']) {
      await expect(db.dump(cell('array', text), 't --mode=append')).rejects.toThrow('cannot keep');
    }
    const rows = [['[0.1, -2, 300]'], ['[1, 20, 300]']];
    expect(await db.load('--table=t')).toMatchObject({ fields: ['x:array'], rows });
  });

  it('updates on a server that requires primary keys', async ({ onTestFinished }) => {
    const requireKeys = (value: string) => db.run(`SET GLOBAL sql_require_primary_key = ${value}`);
    await db.run('CREATE TABLE t (x INT PRIMARY KEY, y TEXT)', "INSERT INTO t VALUES (1, 'old')");
    await requireKeys('ON');
    onTestFinished(() => requireKeys('OFF'));
    const rows = [
      ['1', 'a'],
      ['2', 'b'],
    ];
    await db.dump(table('a', ['x:integer', 'y'], rows), 't --mode=update --update_keys=x');
    expect(await db.rows()).toEqual(rows);
  });

  it('logs in without TLS only with the public key of the server', async () => {
    // The server forgets who has logged in, and asks for the password itself.
    await db.run('FLUSH PRIVILEGES');
    const plain = `${db.url}?ssl_mode=disable`;
    await expect(databaseAt(plain).tables()).rejects.toThrow('needs TLS, or the public key');
    const key = `${server.dir}/data/public_key.pem`;
    expect(await databaseAt(`${plain}&server_public_key=${key}`).tables()).toEqual([]);
  });
});
