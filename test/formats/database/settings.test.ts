import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { databaseAt } from '../../support/database.js';
import { sandbox } from '../../support/sandbox.js';

beforeEach(() => void vi.stubEnv('HOME', sandbox({ 'empty.pem': '' }).dir));
afterEach(() => void vi.unstubAllEnvs());

// Each is refused before a connection is tried.
it.each([
  ['postgresql', 'gssencmode=require', "cannot honour the URL's gssencmode"],
  ['postgresql', 'sslcertmode=require', 'cannot honour'],
  ['postgresql', 'sslmod=require', 'unknown option "sslmod"'],
  ['postgresql', 'sslsni=0', 'cannot honour'],
  ['postgresql', 'requirepeer=postgres', 'cannot honour'],
  ['postgresql', 'sslmode=verify-ca', 'needs the certificate of an authority'],
  ['postgresql', 'sslmode=prefer&sslrootcert=system', 'does not go with prefer'],
  ['postgresql', 'sslnegotiation=direct', 'does not go with prefer'],
  ['postgresql', 'sslrootcert=ca.pem', 'ca.pem: no such file'],
  ['postgresql', 'sslrootcert=empty.pem', 'holds no certificate'],
  ['postgresql', 'sslcert=empty.pem', 'needs its key'],
  ['postgresql', 'sslcrl=empty.pem', 'holds no revocation list'],
  ['postgresql', 'sslcrldir=.', 'has no file to use'],
  ['postgresql', 'ssl_min_protocol_version=1.3', 'no TLS version "1.3"'],
  ['postgresql', 'require_auth=md5,!password', 'cannot mix'],
  ['postgresql', 'channel_binding=yes', 'no channel_binding "yes"'],
  ['mysql', 'ssl-mode=VERIFY_CA', 'needs the certificate of an authority'],
  ['mysql', 'ssl-fips-mode=ON', 'unknown option "ssl_fips_mode"'],
  ['mysql', 'tls_version=TLSv1.1', 'must include TLSv1.2'],
])('refuses a %s URL with %s', async (engine, options, message) => {
  const url = `${engine}://127.0.0.1:1/d?${options}`;
  await expect(databaseAt(url).tables()).rejects.toThrow(message);
});

it.each(['PGSERVICE', 'PGHOSTADDR', 'PGREQUIREPEER', 'PGGSSENCMODE'])(
  'refuses %s',
  async (name) => {
    vi.stubEnv(name, 'require');
    const tables = databaseAt('postgresql://127.0.0.1:1/d').tables();
    await expect(tables).rejects.toThrow(`cannot honour ${name}`);
  },
);
