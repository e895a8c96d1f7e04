import type { PeerCertificate } from 'node:tls';
import type { Client } from 'pg';
import { messageOf, systemCode } from '../../../base/errors.js';
import { hostMismatch } from '../tls.js';
import { type DatabaseUrl, waitOption } from '../url.js';
import { logIn, loginRules } from './login.js';
import { PostgresSettings } from './settings.js';

/** The server has no entry in pg_hba.conf for this kind of connection, or one that rejects it. */
const NOT_ADMITTED = '28000';

/** Node's codes for a handshake that failed, and for a certificate that did not pass its check. */
const TLS_FAILURE = /^ERR_SSL_|^EPROTO$|CERT|CRL|SIGNATURE|^INVALID_(?:CA|PURPOSE)$/;

function lacksTls(error: unknown): boolean {
  return messageOf(error).includes('does not support SSL');
}

async function open(url: DatabaseUrl, settings: PostgresSettings, tls: boolean): Promise<Client> {
  const { default: pg } = await import('pg');
  const { port, user, password, database, options } = url;
  const { host, mode } = settings;
  const rules = loginRules(settings);
  const checkServerIdentity = (_: string, certificate: PeerCertificate): Error | undefined =>
    mode === 'verify-full' ? hostMismatch('postgresql', host, certificate) : undefined;
  const client = new pg.Client({
    host,
    port,
    user,
    password,
    database,
    ssl: tls && { ...settings.tlsOptions(), checkServerIdentity },
    sslnegotiation: tls ? settings.negotiation : 'postgres',
    enableChannelBinding: tls && rules.binding !== 'disable',
    connectionTimeoutMillis: waitOption(url, 'connect_timeout'),
    application_name: options.get('application_name') ?? 'dfs',
    options: options.get('options'),
    types: { getTypeParser: () => (text: string) => text },
  });
  // A lost connection also fails the statement that is running.
  client.on('error', () => undefined);
  try {
    await logIn(client, rules);
    return client;
  } catch (error) {
    await client.end();
    throw messageOf(error).includes('password must be')
      ? new Error('the server wants a password')
      : error;
  }
}

/** Connects as libpq does: `prefer` tries TLS and then none, and `allow` the other way round. */
export async function connect(url: DatabaseUrl): Promise<Client> {
  const settings = new PostgresSettings(url);
  const { mode } = settings;
  const startsWithTls = mode !== 'disable' && mode !== 'allow';
  try {
    return await open(url, settings, startsWithTls);
  } catch (first) {
    const code = systemCode(first) ?? '';
    const mayGiveUpTls = TLS_FAILURE.test(code) && !settings.namesAuthority;
    const isWorthRetrying = lacksTls(first) || code === NOT_ADMITTED || mayGiveUpTls;
    if (!isWorthRetrying || (mode !== 'allow' && mode !== 'prefer')) throw first;
    return open(url, settings, !startsWithTls).catch((second: unknown) => {
      const tellsNothing = lacksTls(second) || systemCode(second) === NOT_ADMITTED;
      throw tellsNothing && !lacksTls(first) ? first : second;
    });
  }
}
