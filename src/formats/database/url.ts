/** SQLAlchemy's URLs: `dialect+driver://user:password@host:port/database?option=value`. */
import { quote, UsageError } from '../../base/errors.js';
import { suggest } from '../../base/suggest.js';
import { schemeOf } from '../sources/open.js';

export type Engine = 'sqlite' | 'postgresql' | 'mysql';

const ENGINES: ReadonlyMap<string, Engine> = new Map([
  ['sqlite', 'sqlite'],
  ['postgresql', 'postgresql'],
  ['postgres', 'postgresql'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);

export interface DatabaseUrl {
  readonly engine: Engine;
  /** What messages call it. It holds no login and no options. */
  readonly label: string;
  readonly user?: string | undefined;
  readonly password?: string | undefined;
  readonly host?: string | undefined;
  readonly port?: number | undefined;
  /** For SQLite, the path of the file. */
  readonly database: string;
  readonly options: ReadonlyMap<string, string>;
}

/** Up to the last `@`, so that no part of a password is taken for the host. */
const LOGIN = /^([^:/?]*)(?::(.*))?@/s;
/** An `@` from here on is part of an option. */
const OPTIONS = /(?<=\/[^/?@]*)\?[\w-]+=.*/s;
const PLACE = /^(?:\[([^\]]+)\]|([^:/?]*))(?::(\d*))?(?:\/([^?]*))?(?:\?(.*))?$/s;

export function engineOf(location: string): Engine | undefined {
  return ENGINES.get(schemeOf(location)?.split('+')[0] ?? '');
}

/** No message repeats the URL: where the password of a malformed one ends is anyone's guess. */
function badUrl(message: string): UsageError {
  return new UsageError('bad-database-url', message, {
    hint: 'Write sqlite:///file.db, postgresql://user:password@host:port/name or mysql://user:password@host:port/name.',
  });
}

/** A `%` that starts no escape stands for itself, as in Python. */
function decode(text = ''): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );
}

function portOf(text: string | undefined): number | undefined {
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 65_535) return Number(text);
  throw badUrl('expected a port from 1 to 65535 in the database URL');
}

function fileUrl(rest: string): DatabaseUrl {
  const [path, query] = rest.split('?');
  if (!/^\/./.test(path) || path === '/:memory:') {
    throw badUrl('expected a file after sqlite:/// (a fourth slash starts an absolute path)');
  }
  const database = decode(path.slice(1));
  return {
    engine: 'sqlite',
    label: database,
    database,
    options: new Map(new URLSearchParams(query)),
  };
}

function serverUrl(engine: Engine, rest: string): DatabaseUrl {
  const login = LOGIN.exec(rest.replace(OPTIONS, ''));
  const place = PLACE.exec(rest.slice(login?.[0].length));
  if (place === null) throw badUrl('the database URL is malformed');
  const options = new Map(new URLSearchParams(place[5]));
  const part = (option: string, written?: string): string | undefined => {
    const value = options.get(option) ?? decode(written);
    options.delete(option);
    return value || undefined;
  };
  const [host, port] = [part('host', place[1] ?? place[2]), portOf(part('port', place[3]))];
  const database = part('dbname', place[4]) ?? '';
  const label = `${engine}://${host ?? ''}${port === undefined ? '' : `:${port}`}/${database}`;
  const [user, password] = [part('user', login?.[1]), part('password', login?.[2])];
  return { engine, label, user, password, host, port, database, options };
}

export function parseDatabaseUrl(location: string): DatabaseUrl {
  const [engine, scheme] = [engineOf(location), schemeOf(location)];
  if (engine === undefined) {
    const got = scheme === undefined ? '' : `, got one of ${quote(scheme)}`;
    throw badUrl(`expected the URL of a SQLite, PostgreSQL or MySQL database${got}`);
  }
  const rest = location.slice(`${scheme}://`.length);
  return engine === 'sqlite' ? fileUrl(rest) : serverUrl(engine, rest);
}

/** An option that was passed over could leave a connection without the encryption it asks for. */
export function checkOptions({ options }: DatabaseUrl, known: readonly string[]): void {
  const unknown = [...options.keys()].find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new UsageError('bad-database-url', `the URL has the unknown option ${quote(unknown)}`, {
    hint: suggest(unknown, known, 'options'),
  });
}

/** An option that gives seconds, in milliseconds. */
export function waitOption({ options }: DatabaseUrl, name: string): number {
  const seconds = Number(options.get(name) ?? 30);
  if (seconds >= 0 && seconds <= 1e6) return seconds * 1000;
  throw new UsageError('bad-database-url', `expected seconds as the URL's ${name}`, {
    hint: `Give a number from 0 to 1000000, as in ${name}=30.`,
  });
}
