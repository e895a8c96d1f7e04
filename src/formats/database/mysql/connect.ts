/** Connects with the security options of MySQL's own client. */
import { readFileSync } from 'node:fs';
import { DEFAULT_CIPHERS, type TLSSocket } from 'node:tls';
import type { Connection } from 'mysql2';
import { DfsError, messageOf, systemCode } from '../../../base/errors.js';
import {
  badSetting,
  chosen,
  hostMismatch,
  modeNamed,
  TLS_VERSIONS,
  type TlsMode,
  type TlsOptions,
  trustOptions,
} from '../tls.js';
import { checkOptions, type DatabaseUrl, waitOption } from '../url.js';

const OPTIONS = [
  ...['ssl_mode', 'ssl', 'ssl_ca', 'ssl_capath', 'ssl_crl', 'ssl_crlpath', 'ssl_cert', 'ssl_key'],
  ...['ssl_cipher', 'tls_ciphersuites', 'tls_version', 'server_public_key'],
  ...['unix_socket', 'connect_timeout', 'charset'],
];

type Options = DatabaseUrl['options'];

/** The parts of the driver's connection that its types leave out. */
interface Handshaking {
  readonly stream: TLSSocket;
  startTLS(onSecure: (error?: Error) => void): void;
}

function modeOf(options: Options): TlsMode {
  const named = options.get('ssl_mode') ?? options.get('ssl');
  if (named !== undefined) return modeNamed(named);
  return options.has('ssl_ca') || options.has('ssl_capath') ? 'verify-ca' : 'prefer';
}

function versionOptions(list: string | undefined): Partial<TlsOptions> {
  if (list === undefined) return {};
  const versions = list.split(',').map((each) => chosen('TLS version', each.trim(), TLS_VERSIONS));
  // MySQL has dropped the versions before 1.2, so those that are left have no gap between them.
  const usable = versions.filter((each) => each >= 'TLSv1.2').sort();
  if (usable.length === 0) throw badSetting('tls_version must include TLSv1.2 or TLSv1.3');
  return { minVersion: usable[0], maxVersion: usable[usable.length - 1] };
}

/** Node takes the ciphers of TLS 1.2 and the suites of TLS 1.3 in one list. */
function cipherOptions(options: Options): Partial<TlsOptions> {
  const [ciphers, suites] = [options.get('ssl_cipher'), options.get('tls_ciphersuites')];
  if (ciphers === undefined && suites === undefined) return {};
  const defaults = (areSuites: boolean): string[] =>
    DEFAULT_CIPHERS.split(':').filter((name) => name.startsWith('TLS_') === areSuites);
  return { ciphers: [suites ?? defaults(true), ciphers ?? defaults(false)].flat().join(':') };
}

function tlsOptions(options: Options, mode: TlsMode): TlsOptions {
  const trust = {
    ca: options.get('ssl_ca') === 'system' ? undefined : options.get('ssl_ca'),
    caFolder: options.get('ssl_capath'),
    crl: options.get('ssl_crl'),
    crlFolder: options.get('ssl_crlpath'),
  };
  // One file may hold both the certificate and its key.
  const cert = options.get('ssl_cert') || options.get('ssl_key');
  const key = options.get('ssl_key') || cert;
  return {
    ...trustOptions(mode, trust, 'ssl_ca'),
    ...(cert && key && { cert: readFileSync(cert), key: readFileSync(key) }),
    ...versionOptions(options.get('tls_version')),
    ...cipherOptions(options),
  };
}

/**
 * Checks the certificate's host between the handshake and the login. The driver's own check would
 * compare it with "localhost" whenever the host is an IP address.
 */
function checkHostOf(connection: Handshaking, host: string): void {
  const startTLS = connection.startTLS.bind(connection);
  connection.startTLS = (onSecure) =>
    startTLS((error) =>
      onSecure(error ?? hostMismatch('mysql', host, connection.stream.getPeerCertificate())),
    );
}

async function open(url: DatabaseUrl, mode: TlsMode): Promise<Connection> {
  const { default: mysql } = await import('mysql2');
  const { host = 'localhost', port, user, password, database, options } = url;
  const publicKey = options.get('server_public_key');
  const connection = mysql.createConnection({
    host,
    port,
    user,
    password,
    database,
    socketPath: options.get('unix_socket'),
    ssl: mode === 'disable' ? undefined : tlsOptions(options, mode),
    ...(publicKey && { serverPublicKey: readFileSync(publicKey) }),
    connectTimeout: waitOption(url, 'connect_timeout'),
    charset: 'utf8mb4',
    flags: ['-LOCAL_FILES'],
    maxPreparedStatements: 16,
    rowsAsArray: true,
    // The parser that is made with eval refuses a column named __proto__.
    disableEval: true,
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
    // The driver would make objects of shapes, and drop their reference system.
    typeCast: (field, next) => (field.type === 'GEOMETRY' ? field.buffer() : next()),
  });
  // A lost connection also fails the statement that is running.
  connection.on('error', () => undefined);
  try {
    if (mode === 'verify-full') checkHostOf(connection as unknown as Handshaking, host);
    await connection.promise().connect();
    return connection;
  } catch (error) {
    connection.destroy();
    // The driver replaces this error's code when the server switches the login method.
    if (!messageOf(error).includes('RSA public key')) throw error;
    throw new DfsError('no-connection', 'this login needs TLS, or the public key of the server', {
      hint: "Add ssl_mode=require to the URL, or server_public_key=FILE with the server's public_key.pem.",
    });
  }
}

export async function connect(given: DatabaseUrl): Promise<Connection> {
  // MySQL's client spells its options with dashes or with underscores.
  const options = new Map(
    [...given.options].map(([name, value]) => [name.replaceAll('-', '_'), value]),
  );
  const url = { ...given, options };
  checkOptions(url, OPTIONS);
  if (url.database === '')
    throw badSetting('the URL names no database', 'End it with the name: mysql://HOST/DATABASE');
  const mode = modeOf(options);
  if (mode === 'disable') return open(url, mode);
  if (options.get('ssl_ca') === 'system') return open(url, 'verify-full');
  if (mode !== 'allow' && mode !== 'prefer') return open(url, mode);
  // A socket on this machine is encrypted only on demand.
  if (options.has('unix_socket')) return open(url, 'disable');
  return open(url, mode).catch((error: unknown) => {
    if (systemCode(error) !== 'HANDSHAKE_NO_SSL_SUPPORT') throw error;
    return open(url, 'disable');
  });
}
