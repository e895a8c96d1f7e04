import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { addressesAsNames, certificatesIn, HOSTS } from '../support/certificates.js';
import { databaseAt } from '../support/database.js';
import { MYSQLD, startMariaDb, startMySql, startPostgres } from '../support/database-servers.js';
import { sandbox } from '../support/sandbox.js';

let server: Awaited<ReturnType<typeof startPostgres>>;
let files: ReturnType<typeof certificatesIn>;

/** In the options of these tests, `@name` is a file in the server's folder. */
const withPaths = (text: string) => text.replaceAll('@', `${server.dir}/`);

/** The version of TLS in use, "plain" or "refused". */
function outcome(url: string, query: string) {
  const found = databaseAt(url).query(query);
  return found.then(({ rows }) => rows[0][0] || 'plain').catch(() => 'refused');
}

function useServer(start: () => Promise<typeof server>) {
  beforeAll(async () => {
    server = await start();
    files = certificatesIn(server.dir);
    files.issue('good', 'server', 'IP:127.0.0.1');
    files.issue('client', 'holder');
    files.makeStranger();
    files.revoke('none.crl');
    files.revoke('good.crl', 'good');
    files.revoke('other.crl', undefined, 'other');
    const lists = ['other.crl', 'none.crl'].map((name) => readFileSync(files.at(name)));
    writeFileSync(files.at('both.crl'), Buffer.concat(lists));
    mkdirSync(files.at('hashed'));
    for (const name of ['ca.crt', 'good.crl'])
      copyFileSync(files.at(name), files.at(`hashed/${name}`));
    files.openssl('rehash hashed');
  }, 120_000);
  beforeEach(() => void vi.stubEnv('HOME', sandbox().dir));
  afterEach(() => void vi.unstubAllEnvs());
  afterAll(() => server?.stop());
}

describe('PostgreSQL', () => {
  const VERSION = 'SELECT version FROM pg_stat_ssl WHERE pid = pg_backend_pid()';
  const urlWith = (options: string) =>
    `${server.admin.url.replace('+psycopg2', '')}?${withPaths(options)}`;
  const psql = (url: string, query: string) =>
    spawnSync('psql', ['-XAtw', url, '-c', query], { encoding: 'utf8' });

  async function serve(name: string) {
    const loadTime = () => psql(server.socketUrl, 'SELECT pg_conf_load_time()').stdout;
    const before = loadTime();
    files.serve(name);
    psql(server.socketUrl, 'SELECT pg_reload_conf()');
    await vi.waitUntil(() => loadTime() !== before, 20_000);
  }

  /** Settings in capitals are variables, and the others are options of the URL. */
  function urlAndVariables(settings: string) {
    const all = settings.split(' ').map((each) => each.split('='));
    for (const [name, value] of all) if (/^PG/.test(name)) vi.stubEnv(name, withPaths(value));
    const options = all.filter(([name]) => /^[a-z]/.test(name));
    return urlWith(options.map((each) => each.join('=')).join('&'));
  }

  async function expectLikePsql(url: string, expected: string) {
    const { status, stdout } = psql(url, VERSION);
    const theirs = status === 0 ? stdout.trim() || 'plain' : 'refused';
    expect({ dfs: await outcome(url, VERSION), psql: theirs }).toEqual({
      dfs: expected,
      psql: expected,
    });
  }

  useServer(startPostgres);
  beforeAll(async () => {
    const roles = ['trusted', 'clear', 'plain_only', 'tls_only', 'holder'];
    await server.admin.run(...roles.map((role) => `CREATE ROLE ${role} LOGIN PASSWORD 'word'`));
    const entries = [
      'local all all scram-sha-256',
      'host all trusted 127.0.0.1/32 trust',
      'host all clear 127.0.0.1/32 password',
      'hostnossl all plain_only 127.0.0.1/32 trust',
      'hostssl all tls_only 127.0.0.1/32 trust',
      'hostssl all holder 127.0.0.1/32 cert',
      'host all tester 127.0.0.1/32 scram-sha-256',
    ];
    writeFileSync(files.at('data/pg_hba.conf'), `${entries.join('\n')}\n`);
    files.openssl('pkey -in client.key -aes128 -passout pass:phrase -out locked.key');
    await serve('good');
  });

  it.each([
    ['', 'TLSv1.3'],
    ['sslmode=allow', 'plain'],
    ['sslmode=allow user=tls_only', 'TLSv1.3'],
    ['user=plain_only', 'plain'],
    ['user=plain_only sslmode=require', 'refused'],
    ['user=plain_only PGREQUIRESSL=1', 'refused'],
    ['PGSSLMODE=disable', 'plain'],
    ['PGSSLMODE=disable sslmode=require', 'TLSv1.3'],
    ['PGSSLMODE=verify-ca', 'refused'],
    ['PGSSLMODE=verify-full', 'refused'],
    ['PGSSLMODE=verify-full PGSSLROOTCERT=@ca.crt', 'TLSv1.3'],
    ['PGSSLMODE=require PGSSLROOTCERT=@other.crt', 'refused'],
    ['PGSSLROOTCERT=@other.crt', 'plain'],
    ['sslmode=require sslrootcert=@ca.crt PGSSLROOTCERT=@other.crt', 'TLSv1.3'],
    ['sslmode=verify-ca sslrootcert=@ca.crt PGSSLCRL=@good.crl', 'refused'],
    ['sslmode=verify-ca sslrootcert=@ca.crt PGSSLCRLDIR=@hashed', 'refused'],
    ['sslmode=verify-ca sslrootcert=@ca.crt sslcrl=@both.crl', 'TLSv1.3'],
    ['PGSSLMAXPROTOCOLVERSION=TLSv1.2', 'TLSv1.2'],
    [
      'ssl_min_protocol_version=TLSv1.3 ssl_max_protocol_version=TLSv1.2 sslmode=require',
      'refused',
    ],
    ['user=holder', 'refused'],
    ['user=holder PGSSLCERT=@client.crt PGSSLKEY=@client.key', 'TLSv1.3'],
    ['user=holder sslcert=@client.crt sslkey=@locked.key sslpassword=phrase', 'TLSv1.3'],
    ['channel_binding=require', 'TLSv1.3'],
    ['channel_binding=disable', 'TLSv1.3'],
    ['channel_binding=requir', 'refused'],
    ['channel_binding=require sslmode=disable', 'refused'],
    ['channel_binding=require user=clear password=word', 'refused'],
    ['PGCHANNELBINDING=require user=trusted', 'refused'],
    ['PGGSSENCMODE=require', 'refused'],
    ['gssencmode=disable', 'TLSv1.3'],
    ['PGSERVICE=lab', 'refused'],
  ])('takes "%s" as psql does', (settings, expected) =>
    expectLikePsql(urlAndVariables(settings), expected),
  );

  // These are newer than the psql that the tests can count on, or are stricter than it on purpose.
  it.each([
    ['require_auth=scram-sha-256', 'TLSv1.3'],
    ['require_auth=scram-sha-256 user=trusted', 'refused'],
    ['require_auth=none,md5 user=trusted', 'TLSv1.3'],
    ['require_auth=!md5 user=clear password=word', 'TLSv1.3'],
    ['PGREQUIREAUTH=!password user=clear password=word', 'refused'],
    ['user=holder sslcert=@client.crt sslkey=@client.key sslcertmode=disable', 'refused'],
    ['PGSSLROOTCERT=system', 'refused'],
    ['sslrootcert=@other.crt', 'refused'],
    ['sslrootcert=@other.crt sslmode=prefer', 'refused'],
  ])('takes "%s"', async (settings, expected) => {
    expect(await outcome(urlAndVariables(settings), VERSION)).toBe(expected);
  });

  it('uses the files in ~/.postgresql', async () => {
    mkdirSync('.postgresql');
    const put = (name: string, as: string) => copyFileSync(files.at(name), `.postgresql/${as}`);
    put('other.crt', 'root.crt');
    await expectLikePsql(urlWith('sslmode=require'), 'refused');
    put('ca.crt', 'root.crt');
    put('client.crt', 'postgresql.crt');
    put('client.key', 'postgresql.key');
    await expectLikePsql(urlWith('sslmode=verify-full&user=holder'), 'TLSv1.3');
    put('good.crl', 'root.crl');
    await expectLikePsql(urlWith('sslmode=verify-full'), 'refused');
  });

  it('does not encrypt a socket, and so cannot bind one', async () => {
    await expectLikePsql(`${server.socketUrl}&sslmode=require`, 'plain');
    await expectLikePsql(`${server.socketUrl}&channel_binding=require`, 'refused');
  });

  it.each([...HOSTS, ...addressesAsNames(true)])(
    'checks a certificate of %s (%s) against %s',
    async (name, others, host, matches) => {
      files.issue('tried', name, others);
      await serve('tried');
      const url = urlWith(`host=${host}&sslmode=verify-full&sslrootcert=@ca.crt`);
      await expectLikePsql(url, matches ? 'TLSv1.3' : 'refused');
    },
  );
});

function mySqlKindTests(start: typeof startMySql, statusSchema: string, reload: string) {
  const status = (name: string) =>
    `SELECT variable_value FROM ${statusSchema}.session_status WHERE variable_name = '${name}'`;
  const VERSION = status('Ssl_version');
  const urlWith = (options: string) => `${server.admin.url}?${withPaths(options)}`;

  async function serve(name: string) {
    files.serve(name);
    await server.admin.run(reload);
  }

  useServer(start);
  beforeAll(async () => {
    const holder = "holder@'127.0.0.1'";
    await server.admin.run(
      `CREATE USER ${holder} IDENTIFIED BY 'word' REQUIRE X509`,
      `GRANT SELECT ON *.* TO ${holder}`,
    );
    await serve('good');
  });

  it.each([
    ['', 'TLSv1.3'],
    ['ssl-mode=DISABLED', 'plain'],
    ['ssl-mode=VERIFY_CA', 'refused'],
    ['ssl-ca=@ca.crt', 'TLSv1.3'],
    ['ssl-ca=@other.crt', 'refused'],
    ['ssl_ca=@other.crt&ssl_mode=required', 'refused'],
    ['ssl_capath=@hashed', 'TLSv1.3'],
    ['ssl_ca=@ca.crt&ssl_crl=@none.crl', 'TLSv1.3'],
    ['ssl_ca=@ca.crt&ssl_crl=@good.crl', 'refused'],
    ['ssl_ca=@ca.crt&ssl_crlpath=@hashed', 'refused'],
    ['tls_version=TLSv1.2', 'TLSv1.2'],
    ['user=holder&password=word', 'refused'],
    ['user=holder&password=word&ssl_cert=@client.crt&ssl_key=@client.key', 'TLSv1.3'],
    ['unix_socket=@socket', 'plain'],
    ['unix_socket=@socket&ssl_mode=required', 'TLSv1.3'],
    ['unix_socket=@socket&ssl_ca=@other.crt', 'refused'],
  ])('takes "%s"', async (options, expected) => {
    expect(await outcome(urlWith(options), VERSION)).toBe(expected);
  });

  it.each([
    ['tls_ciphersuites', 'TLS_CHACHA20_POLY1305_SHA256'],
    ['tls_version=TLSv1.2&ssl_cipher', 'ECDHE-ECDSA-CHACHA20-POLY1305'],
  ])('uses the cipher that %s names', async (option, cipher) => {
    expect(await outcome(urlWith(`${option}=${cipher}`), status('Ssl_cipher'))).toBe(cipher);
  });

  it.each([...HOSTS, ...addressesAsNames(false)])(
    'checks a certificate of %s (%s) against %s',
    async (name, others, host, matches) => {
      files.issue('tried', name, others);
      await serve('tried');
      const url = urlWith(`host=${host}&ssl_mode=verify_identity&ssl_ca=@ca.crt`);
      expect(await outcome(url, VERSION)).toBe(matches ? 'TLSv1.3' : 'refused');
    },
  );
}

describe('MariaDB', () => mySqlKindTests(startMariaDb, 'information_schema', 'FLUSH SSL'));

describe.skipIf(!MYSQLD)('MySQL', () =>
  mySqlKindTests(startMySql, 'performance_schema', 'ALTER INSTANCE RELOAD TLS'),
);
