/** Throwaway servers on loopback, with their data in a temporary folder. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { vi } from 'vitest';
import { databaseAt } from './database.js';

export const PASSWORD = "hunter2 p@ss/'w%rd";
const LOGIN = `tester:${encodeURIComponent(PASSWORD)}`;
const DEBIAN_POSTGRES = '/usr/lib/postgresql';
const NOBODY = 65_534;
/** MySQL's own server. It is named in full, because MariaDB installs a `mysqld` too. */
export const MYSQLD = process.env.DFS_TEST_MYSQLD;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A folder with a certificate, and the means to run programs in it. No server runs as root. */
function home() {
  const dir = mkdtempSync(join(tmpdir(), 'dfs-server-'));
  const owner = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  if (owner) chownSync(dir, owner.uid, owner.gid);
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
  const folders = [
    ...versions.map((version) => `${DEBIAN_POSTGRES}/${version}/bin`),
    process.env.PATH,
    '/usr/sbin',
  ];
  const options = {
    ...owner,
    cwd: dir,
    env: { PATH: folders.join(delimiter), HOME: dir, TMPDIR: dir },
  };
  const run = (program: string, words: string) =>
    execFileSync(program, words.split(' '), { ...options, stdio: 'pipe' });
  run(
    'openssl',
    'req -x509 -newkey rsa:2048 -nodes -subj /CN=elsewhere -keyout tls.key -out tls.crt',
  );
  chmodSync(join(dir, 'tls.key'), 0o600);
  // The server's first certificate is also the authority for those that tests make.
  run('cp', 'tls.crt ca.crt');
  run('cp', 'tls.key ca.key');

  async function start(program: string, words: string[], signal: NodeJS.Signals, url: string) {
    const child = spawn(program, words, { ...options, stdio: 'ignore' });
    const ended = once(child, 'exit');
    async function stop() {
      child.kill(signal);
      await ended;
      rmSync(dir, { recursive: true, force: true });
    }
    const admin = databaseAt(url);
    await vi
      .waitFor(() => admin.tables(), { timeout: 45_000, interval: 200 })
      .catch(async (error) => {
        await stop();
        throw error;
      });
    return { dir, admin, stop };
  }
  return { dir, run, start };
}

export async function startPostgres() {
  const [{ dir, run, start }, port] = [home(), await freePort()];
  writeFileSync(join(dir, 'password'), PASSWORD);
  run(
    'initdb',
    '-D data -U tester --pwfile=password -A scram-sha-256 -E UTF8 --no-locale --no-sync',
  );
  const settings = [
    ...[
      'listen_addresses=127.0.0.1',
      `port=${port}`,
      `unix_socket_directories=${dir}`,
      'fsync=off',
    ],
    ...['ssl=on', `ssl_cert_file=${dir}/tls.crt`, `ssl_key_file=${dir}/tls.key`],
    `ssl_ca_file=${dir}/ca.crt`,
    // Settings that dfs must not depend on.
    ...['TimeZone=Asia/Kolkata', 'DateStyle=German', 'extra_float_digits=0', 'bytea_output=escape'],
  ];
  const url = `postgresql+psycopg2://${LOGIN}@127.0.0.1:${port}/postgres`;
  const server = await start(
    'postgres',
    ['-D', 'data', ...settings.map((each) => `--${each}`)],
    'SIGINT',
    url,
  );
  return {
    ...server,
    socketUrl: `postgres://${LOGIN}@/postgres?host=${dir}&port=${port}`,
    async empty() {
      await server.admin.run('DROP SCHEMA IF EXISTS public, lab CASCADE', 'CREATE SCHEMA public');
      return server.admin;
    },
  };
}

/** MariaDB and MySQL differ in how the data folder is made, and little else. */
async function startMySqlKind(mysqld?: string) {
  const [{ dir, run, start }, port] = [home(), await freePort()];
  const data = `--no-defaults --datadir=${dir}/data`;
  const common = `${data} ${mysqld ? '--mysqlx=off' : '--innodb-log-file-size=16M'}`;
  if (mysqld) run(mysqld, `${data} --initialize-insecure`);
  else
    run('mariadb-install-db', `${common} --skip-test-db --auth-root-authentication-method=socket`);
  const accounts = ["tester@'127.0.0.1'", 'tester@localhost'].flatMap((account) => [
    `CREATE USER ${account} IDENTIFIED BY "${PASSWORD}";`,
    `GRANT ALL ON *.* TO ${account} WITH GRANT OPTION;`,
  ]);
  writeFileSync(
    join(dir, 'init.sql'),
    [...accounts, 'CREATE DATABASE lab;', 'CREATE DATABASE spare;', ''].join('\n'),
  );
  const settings = [
    ...[
      'bind-address=127.0.0.1',
      `port=${port}`,
      `socket=${dir}/socket`,
      `init-file=${dir}/init.sql`,
    ],
    ...[
      `ssl-cert=${dir}/tls.crt`,
      `ssl-key=${dir}/tls.key`,
      `ssl-ca=${dir}/ca.crt`,
      'skip-name-resolve',
      'innodb-flush-log-at-trx-commit=0',
    ],
    // Settings that dfs must not depend on.
    ...['sql-mode=', 'default-time-zone=+05:30', 'character-set-server=latin1'],
  ];
  const base = `mysql+pymysql://${LOGIN}@127.0.0.1:${port}`;
  const words = [...common.split(' '), ...settings.map((each) => `--${each}`)];
  const server = await start(mysqld ?? 'mariadbd', words, 'SIGKILL', `${base}/spare`);
  return {
    ...server,
    socketUrl: `mariadb://${LOGIN}@127.0.0.1:${port}/lab?unix_socket=${dir}/socket`,
    async empty() {
      await server.admin.run('DROP DATABASE lab', 'CREATE DATABASE lab');
      return databaseAt(`${base}/lab`);
    },
  };
}

export const startMariaDb = () => startMySqlKind();
export const startMySql = () => startMySqlKind(MYSQLD);
