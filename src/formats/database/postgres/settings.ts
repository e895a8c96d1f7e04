/** libpq's settings for a secure connection, from the URL, the environment and ~/.postgresql. */
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import {
  badSetting,
  chosen,
  modeNamed,
  TLS_VERSIONS,
  type TlsMode,
  type TlsOptions,
  trustOptions,
} from '../tls.js';
import { checkOptions, type DatabaseUrl } from '../url.js';

/** Each option, and the variable that stands in for it. */
const VARIABLES = {
  sslmode: 'PGSSLMODE',
  requiressl: 'PGREQUIRESSL',
  sslrootcert: 'PGSSLROOTCERT',
  sslcrl: 'PGSSLCRL',
  sslcrldir: 'PGSSLCRLDIR',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslcertmode: 'PGSSLCERTMODE',
  sslsni: 'PGSSLSNI',
  sslnegotiation: 'PGSSLNEGOTIATION',
  ssl_min_protocol_version: 'PGSSLMINPROTOCOLVERSION',
  ssl_max_protocol_version: 'PGSSLMAXPROTOCOLVERSION',
  channel_binding: 'PGCHANNELBINDING',
  require_auth: 'PGREQUIREAUTH',
  gssencmode: 'PGGSSENCMODE',
  requirepeer: 'PGREQUIREPEER',
  service: 'PGSERVICE',
  hostaddr: 'PGHOSTADDR',
} as const;

type Option = keyof typeof VARIABLES;

const OTHER_OPTIONS = [
  ...['ssl', 'sslpassword', 'sslcompression'],
  ...['connect_timeout', 'application_name', 'options', 'client_encoding'],
];

/** The options that the driver cannot honour, with the values that ask nothing of it. */
const UNSUPPORTED: readonly (readonly [Option, ...string[]])[] = [
  ['gssencmode', 'disable', 'prefer'],
  ['sslcertmode', 'disable', 'allow'],
  ['sslsni', '1'],
  ['requirepeer'],
  ['service'],
  ['hostaddr'],
];

export class PostgresSettings {
  readonly host: string;

  constructor(private readonly url: DatabaseUrl) {
    checkOptions(url, [...Object.keys(VARIABLES), ...OTHER_OPTIONS]);
    this.host = url.host ?? (process.env.PGHOST || 'localhost');
    for (const [option, ...harmless] of UNSUPPORTED) {
      const value = this.get(option);
      if (value === undefined || harmless.includes(value)) continue;
      const source = url.options.has(option) ? `the URL's ${option}` : VARIABLES[option];
      const hint =
        harmless.length > 0
          ? `It can be ${harmless.join(' or ')} only.`
          : 'Give the host and the security options in the URL, and leave this one out.';
      throw badSetting(`dfs cannot honour ${source}, so it does not connect`, hint);
    }
  }

  get(option: Option): string | undefined {
    return (this.url.options.get(option) ?? process.env[VARIABLES[option]]) || undefined;
  }

  /** Whether the URL itself asks for the server's certificate to be checked. */
  get namesAuthority(): boolean {
    return Boolean(this.url.options.get('sslrootcert'));
  }

  get mode(): TlsMode {
    const { options } = this.url;
    const named =
      options.get('sslmode') ??
      options.get('ssl') ??
      (options.get('requiressl') === '1' ? 'require' : this.get('sslmode'));
    const mode = named === undefined ? this.defaultMode : modeNamed(named);
    const isOptional = ['disable', 'allow', 'prefer'].includes(mode);
    if (isOptional && this.get('sslrootcert') === 'system') {
      throw badSetting(`sslrootcert=system does not go with ${mode}`, 'Use sslmode=verify-full.');
    }
    if (isOptional && this.negotiation === 'direct') {
      throw badSetting(`sslnegotiation=direct does not go with ${mode}`, 'Use sslmode=require.');
    }
    // As in libpq, a socket on this machine is never encrypted.
    if (this.host.startsWith('/')) return 'disable';
    return this.get('sslrootcert') === 'system' ? 'verify-full' : mode;
  }

  get negotiation(): 'postgres' | 'direct' {
    const given = this.get('sslnegotiation') ?? 'postgres';
    return chosen('sslnegotiation', given, ['postgres', 'direct']);
  }

  tlsOptions(): TlsOptions {
    const [root, crlFolder] = [this.file('sslrootcert', 'root.crt'), this.get('sslcrldir')];
    const usesDefaultList = root !== undefined && root !== 'system' && crlFolder === undefined;
    const crl = usesDefaultList ? this.file('sslcrl', 'root.crl') : this.get('sslcrl');
    const trust = { ca: root === 'system' ? undefined : root, crl, crlFolder };
    const [min, max] = [this.get('ssl_min_protocol_version'), this.get('ssl_max_protocol_version')];
    return {
      ...trustOptions(this.mode, trust, 'sslrootcert'),
      ...this.clientCertificate(),
      minVersion: chosen('TLS version', min ?? 'TLSv1.2', TLS_VERSIONS),
      maxVersion: chosen('TLS version', max ?? 'TLSv1.3', TLS_VERSIONS),
    };
  }

  private get defaultMode(): TlsMode {
    if (this.get('sslrootcert') === 'system') return 'verify-full';
    if (this.namesAuthority) return 'verify-ca';
    return this.get('requiressl') === '1' ? 'require' : 'prefer';
  }

  private clientCertificate(): Partial<TlsOptions> {
    const cert = this.file('sslcert', 'postgresql.crt');
    if (cert === undefined || this.get('sslcertmode') === 'disable') return {};
    const key = this.file('sslkey', 'postgresql.key');
    if (key === undefined) throw badSetting(`${cert} needs its key`, 'Add sslkey=FILE to the URL.');
    const passphrase = this.url.options.get('sslpassword');
    return { cert: readFileSync(cert), key: readFileSync(key), ...(passphrase && { passphrase }) };
  }

  /** The file that the option names, or else libpq's default one if it exists. */
  private file(option: Option, defaultName: string): string | undefined {
    const fallback = join(homedir(), '.postgresql', defaultName);
    return this.get(option) ?? (existsSync(fallback) ? fallback : undefined);
  }
}
