/** Certificates for a throwaway server, from the authority in its folder (ca.crt and ca.key). */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const NEW_KEY = '-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes';

/** A certificate's common name and other names, a host, and whether they match. */
export const HOSTS = [
  ['server', 'IP:127.0.0.1', '127.0.0.1', true],
  ['server', 'IP:127.0.0.1', 'localhost', false],
  ['localhost', 'DNS:localhost', '127.0.0.1', false],
  ['localhost', 'DNS:localhost', 'localhost', true],
  ['localhost', 'DNS:other', 'localhost', false],
  ['localhost', '', 'localhost', true],
  ['127.0.0.1', 'IP:127.0.0.2', '127.0.0.1', false],
] as const;

/** Certificates that have the address only as a name. libpq takes them, and MySQL does not. */
export function addressesAsNames(matches: boolean) {
  return [
    ['127.0.0.1', '', '127.0.0.1', matches],
    ['server', 'DNS:127.0.0.1', '127.0.0.1', matches],
  ] as const;
}

export function certificatesIn(dir: string) {
  const openssl = (words: string) =>
    execFileSync('openssl', words.split(' '), { cwd: dir, stdio: 'pipe' });
  const at = (name: string) => join(dir, name);
  return {
    at,
    openssl,
    /** Makes NAME.crt and NAME.key. */
    issue(name: string, commonName: string, otherNames = '') {
      const listed = otherNames && ` -addext subjectAltName=${otherNames}`;
      const files = `-CA ca.crt -CAkey ca.key -keyout ${name}.key -out ${name}.crt`;
      const leaf = '-addext basicConstraints=CA:FALSE';
      openssl(`req -x509 ${NEW_KEY} ${files} ${leaf} -subj /CN=${commonName}${listed}`);
    },
    /** Makes other.crt, an authority that has signed nothing. */
    makeStranger: () =>
      openssl(`req -x509 ${NEW_KEY} -subj /CN=other -keyout other.key -out other.crt`),
    /** Makes a revocation list, of no certificate or of one. */
    revoke(list: string, name?: string, authority = 'ca') {
      writeFileSync(at('index'), '');
      writeFileSync(at('ca.cnf'), '[ca]\ndefault_ca=it\n[it]\ndatabase=index\ndefault_md=sha256\n');
      const ca = `ca -config ca.cnf -cert ${authority}.crt -keyfile ${authority}.key`;
      if (name) openssl(`${ca} -revoke ${name}.crt`);
      openssl(`${ca} -gencrl -crldays 1 -out ${list}`);
    },
    /** Puts a certificate in the place of the server's own. The server must then reload it. */
    serve(name: string) {
      for (const end of ['crt', 'key'])
        writeFileSync(at(`tls.${end}`), readFileSync(at(`${name}.${end}`)));
    },
  };
}
