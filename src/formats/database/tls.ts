/** What encrypted connections to PostgreSQL and MySQL have in common. */
import { X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { join } from 'node:path';
import type { PeerCertificate, SecureVersion } from 'node:tls';
import { DfsError, quote, UsageError } from '../../base/errors.js';
import { suggest } from '../../base/suggest.js';
import type { Engine } from './url.js';

const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;

/** The modes have PostgreSQL's names. */
export type TlsMode = (typeof MODES)[number];

const OTHER_NAMES: ReadonlyMap<string, TlsMode> = new Map([
  ['disabled', 'disable'],
  ['false', 'disable'],
  ['preferred', 'prefer'],
  ['required', 'require'],
  ['verify_ca', 'verify-ca'],
  ['verify_identity', 'verify-full'],
  ['true', 'verify-full'],
]);

export const TLS_VERSIONS = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'] as const;

/** The names that `openssl rehash` gives to the files in a folder. */
const HASHED_AUTHORITY = /^[\da-f]{8}\.\d+$/;
const HASHED_REVOCATION_LIST = /^[\da-f]{8}\.r\d+$/;

const REVOCATION_LIST = /-----BEGIN X509 CRL-----[^-]+-----END X509 CRL-----/g;

/** Paths of the files and folders that say which certificates to trust. */
export type Trust = Partial<Record<'ca' | 'caFolder' | 'crl' | 'crlFolder', string | undefined>>;

/** Node's options for a TLS connection. */
export interface TlsOptions {
  readonly rejectUnauthorized: boolean;
  readonly ca?: string[];
  readonly crl?: string[];
  readonly cert?: Buffer;
  readonly key?: Buffer;
  readonly passphrase?: string;
  readonly minVersion?: SecureVersion;
  readonly maxVersion?: SecureVersion;
  readonly ciphers?: string;
}

export function badSetting(message: string, hint?: string): UsageError {
  return new UsageError('bad-database-url', message, { hint });
}

/** Returns the one of `choices` that a setting names, in any case. */
export function chosen<T extends string>(setting: string, given: string, choices: readonly T[]): T {
  const choice = choices.find((each) => each.toLowerCase() === given.toLowerCase());
  if (choice !== undefined) return choice;
  throw badSetting(`there is no ${setting} ${quote(given)}`, suggest(given, choices, 'choices'));
}

export function modeNamed(name: string): TlsMode {
  return OTHER_NAMES.get(name.toLowerCase()) ?? chosen('SSL mode', name, MODES);
}

function readFiles(file: string | undefined, folder: string | undefined, named: RegExp): string[] {
  const names = folder ? readdirSync(folder).filter((name) => named.test(name)) : [];
  if (folder && names.length === 0) {
    throw badSetting(`${folder} has no file to use`, 'Prepare the folder with openssl rehash.');
  }
  const paths = [...(file ? [file] : []), ...names.map((name) => join(folder ?? '', name))];
  return paths.map((path) => readFileSync(path, 'latin1'));
}

/** Node reads only the first list of a file, so each is given by itself. */
function revocationLists({ crl, crlFolder }: Trust): string[] {
  return readFiles(crl, crlFolder, HASHED_REVOCATION_LIST).flatMap((text) => {
    const lists = text.match(REVOCATION_LIST);
    if (lists !== null) return lists;
    throw badSetting(`${crl ?? crlFolder} holds no revocation list in PEM format`);
  });
}

/**
 * The server's certificate is checked whenever an authority is named. `verify-full` without one
 * trusts the public authorities that Node knows.
 * @param caOption The name of the option for the authority, for messages.
 */
export function trustOptions(mode: TlsMode, trust: Trust, caOption: string): TlsOptions {
  const ca = readFiles(trust.ca, trust.caFolder, HASHED_AUTHORITY);
  if (!ca.every((text) => text.includes('CERTIFICATE-----'))) {
    throw badSetting(`${trust.ca ?? trust.caFolder} holds no certificate in PEM format`);
  }
  const crl = revocationLists(trust);
  const rejectUnauthorized = ca.length > 0 || mode === 'verify-full';
  // Public authorities sign for anyone, so their word means nothing unless the name is checked.
  if (!rejectUnauthorized && (mode === 'verify-ca' || crl.length > 0)) {
    throw badSetting(
      `${crl.length > 0 ? 'a revocation list' : mode} needs the certificate of an authority`,
      `Add ${caOption}=FILE to the URL, or use verify-full if a public authority signed for the server.`,
    );
  }
  return { rejectUnauthorized, ...(ca.length > 0 && { ca }), ...(crl.length > 0 && { crl }) };
}

function isForHost(certificate: X509Certificate, host: string, engine: Engine): boolean {
  if (isIP(host) === 0)
    return certificate.checkHost(host, { partialWildcards: false }) !== undefined;
  if (certificate.checkIP(host) !== undefined) return true;
  if (engine !== 'postgresql') return false;
  // libpq also finds an address among the names, or in the subject if no address is listed.
  const listsAddress = /(?:^|, )IP Address:/.test(certificate.subjectAltName ?? '');
  const subject = listsAddress ? 'never' : 'always';
  return certificate.checkHost(host, { subject, wildcards: false }) !== undefined;
}

/** Returns an error unless the engine's own client would take the certificate for this host. */
export function hostMismatch(
  engine: Engine,
  host: string,
  { raw }: PeerCertificate,
): DfsError | undefined {
  const certificate = new X509Certificate(raw);
  if (isForHost(certificate, host, engine)) return undefined;
  const hint = `The certificate is for ${quote(certificate.subjectAltName ?? certificate.subject)}.`;
  return new DfsError('no-connection', "the host does not match the server's certificate", {
    hint,
  });
}
