import { asDfsError, DfsError, messageOf, systemCode } from '../../base/errors.js';
import type { DatabaseSession } from './database.js';
import type { Engine } from './url.js';

const SESSIONS: Readonly<Record<Engine, () => Promise<{ readonly default: DatabaseSession }>>> = {
  sqlite: () => import('./sqlite/session.js'),
  postgresql: () => import('./postgres/session.js'),
  mysql: () => import('./mysql/session.js'),
};

const NETWORK_REASONS: ReadonlyMap<string, string> = new Map([
  ['ECONNREFUSED', 'the connection was refused'],
  ['ECONNRESET', 'the server closed the connection'],
  ['EPIPE', 'the server closed the connection'],
  ['PROTOCOL_CONNECTION_LOST', 'the server closed the connection'],
  // PostgreSQL's driver gives this error no code, so its message stands here.
  ['Connection terminated unexpectedly', 'the server closed the connection'],
  ['ENOTFOUND', 'there is no such host'],
  ['ETIMEDOUT', 'the server did not answer in time'],
]);

/** The driver's error is left out as a cause, since it may carry the settings of the connection. */
function explain(error: unknown): DfsError {
  const reason = NETWORK_REASONS.get(systemCode(error) ?? messageOf(error));
  if (reason !== undefined) {
    const hint = 'Check the host and the port, and that the server is running.';
    return new DfsError('no-connection', reason, { hint });
  }
  const known = asDfsError(error);
  if (known.code !== 'unexpected') return known;
  const { detail, hint } = error as { detail?: string; hint?: string };
  return new DfsError('database-error', messageOf(error), { hint: hint ?? detail });
}

export const withDatabase: DatabaseSession = async (url, access, work) => {
  const { default: session } = await SESSIONS[url.engine]();
  try {
    return await session(url, access, work);
  } catch (error) {
    throw explain(error).at(url.label);
  }
};
