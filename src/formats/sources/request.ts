/** One GET request, sent straight to the server or through a proxy. */
import type { ClientRequest, IncomingMessage, RequestOptions } from 'node:http';
import { isIP, type Socket } from 'node:net';
import { unescape } from 'node:querystring';
import { DfsError, messageOf, systemCode } from '../../base/errors.js';
import { type Proxy, proxyFor, withoutBrackets } from './proxy.js';

type Headers = Readonly<Record<string, string>>;

/** The `Basic` credentials for the user and password in a URL, under this header's name. */
function loginOf({ username, password }: URL, header: string): Headers {
  if (username === '' && password === '') return {};
  const login = Buffer.from(`${unescape(username)}:${unescape(password)}`);
  return { [header]: `Basic ${login.toString('base64')}` };
}

/** What the certificate of the server at `url` must be for. TLS sends a name, but never an address. */
function identityOf(url: URL): { host: string; servername: string } {
  const host = withoutBrackets(url.hostname);
  return { host, servername: isIP(host) === 0 ? host : '' };
}

/** Resolves once the head of the answer has come. Silence after that makes its body fail. */
async function send(to: URL, options: RequestOptions, seconds: number): Promise<IncomingMessage> {
  const { request } =
    to.protocol === 'https:' ? await import('node:https') : await import('node:http');
  return new Promise((resolve, reject) => {
    let response: IncomingMessage | undefined;
    const answered = (answer: IncomingMessage): void => resolve((response = answer));
    const agent = options.createConnection === undefined ? false : undefined;
    const sent: ClientRequest = request(to.origin, { ...options, agent, timeout: seconds * 1000 });
    sent.on('response', answered).on('connect', answered).on('error', reject);
    sent.setTimeout(seconds * 1000, () => {
      const hint = 'Wait longer with --http_timeout=SECONDS.';
      const message = `timed out: the server sent nothing for ${seconds} s`;
      (response ?? sent).destroy(new DfsError('download-failed', message, { hint }));
    });
    sent.end();
  });
}

function proxyFailure({ variable }: Proxy, what: string, hint?: string): DfsError {
  return new DfsError('download-failed', `the proxy in ${variable} ${what}`, { hint });
}

async function askProxy(
  proxy: Proxy,
  options: RequestOptions & { headers: Headers },
  seconds: number,
): Promise<IncomingMessage> {
  const headers = { ...options.headers, ...loginOf(proxy.url, 'proxy-authorization') };
  const all = { ...options, ...identityOf(proxy.url), headers };
  const response = await send(proxy.url, all, seconds).catch((error: unknown) => {
    // The caller tries again after a cut connection, and explains a header that is not valid.
    const isOther = /^(?:ECONNRESET|ERR_INVALID_)/.test(systemCode(error) ?? '');
    if (isOther || error instanceof DfsError) throw error;
    throw proxyFailure(proxy, `cannot be reached (${messageOf(error)})`);
  });
  const { statusCode = 0, statusMessage = '' } = response;
  if (statusCode !== 407 && (options.method !== 'CONNECT' || statusCode < 300)) return response;
  response.socket.destroy();
  const login = `Put the login in its URL: ${proxy.variable}=http://USER:PASSWORD@HOST:PORT`;
  const answer = `answered ${statusCode} ${statusMessage}`.trim();
  throw proxyFailure(proxy, answer, statusCode === 407 ? login : undefined);
}

/** An encrypted connection to the server, which the proxy passes on and cannot read. */
async function tunnel(url: URL, proxy: Proxy, seconds: number): Promise<Socket> {
  const path = `${url.hostname}:${url.port || 443}`;
  const options = { method: 'CONNECT', path, headers: { host: path } };
  const { socket } = await askProxy(proxy, options, seconds);
  socket.setTimeout(0);
  const { connect } = await import('node:tls');
  return connect({ socket, ...identityOf(url) }).setTimeout(seconds * 1000);
}

/** Fails after `seconds` of silence. */
export async function get(url: URL, given: Headers, seconds: number): Promise<IncomingMessage> {
  const path = url.pathname + url.search;
  const headers = { host: url.host, ...loginOf(url, 'authorization'), ...given };
  const proxy = proxyFor(url, process.env);
  if (proxy === undefined) return send(url, { path, headers }, seconds);
  if (url.protocol === 'http:')
    return askProxy(proxy, { path: url.origin + path, headers }, seconds);
  const socket = await tunnel(url, proxy, seconds);
  return send(url, { path, headers, createConnection: () => socket }, seconds);
}
