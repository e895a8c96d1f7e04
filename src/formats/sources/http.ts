import type { IncomingMessage } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';
import { asDfsError, DfsError, messageOf, systemCode } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { redactLocation } from '../../base/secrets.js';
import { MAX_REDIRECTS, pastLimit } from '../limits.js';
import type { Source } from '../reader.js';
import { decompress } from './decompress.js';
import { namesOf } from './download-name.js';
import { get } from './request.js';
import { spool } from './spool.js';

export interface HttpOptions {
  readonly http_headers?: ReadonlyMap<string, string> | undefined;
  /** Seconds of silence after which a download fails. */
  readonly http_timeout?: number | undefined;
}

const DEFAULT_TIMEOUT = 30;

/** Seconds before each further try. */
const RETRY_PAUSES = [0.25, 1];
/** The most seconds that a server may ask dfs to wait, unless `http_timeout` is longer. */
const LONGEST_WAIT = 120;
const [ACCEPTED, PARTIAL] = [202, 206];
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const REDIRECTS = [301, 302, 303, 307, 308];
const OWN_HEADERS = { 'user-agent': 'dfs', accept: '*/*', 'accept-encoding': 'gzip' };

const NETWORK_REASONS: ReadonlyMap<string, string> = new Map([
  ['ENOTFOUND', 'there is no server of that name'],
  ['EAI_AGAIN', 'the name of the server could not be looked up'],
  ['ECONNREFUSED', 'the server refused the connection'],
  ['ECONNRESET', 'the connection was cut off before the whole answer had come'],
  ['ERR_INVALID_URL', 'this is not a valid URL'],
  ['ERR_INVALID_CHAR', 'an HTTP header has a character that headers cannot have'],
  ['ERR_INVALID_HTTP_TOKEN', 'the name of an HTTP header is not valid'],
]);

/** A failure that another try may not meet. */
class Passing extends DfsError {
  /** The seconds that the server asked dfs to wait. */
  wait?: number | undefined;
}

function explain(error: unknown): DfsError {
  const code = systemCode(error) ?? '';
  const failure = asDfsError(error);
  if (failure.code !== 'unexpected') return failure;
  const reason = NETWORK_REASONS.get(code) ?? `the download failed (${messageOf(error)})`;
  return new (code === 'ECONNRESET' ? Passing : DfsError)('download-failed', reason, {
    cause: error,
  });
}

interface Answer {
  readonly response: IncomingMessage;
  /** The URL that gave it. */
  readonly url: URL;
}

/** Node gives a header one character for each byte. Escaped, the bytes go back as they came. */
function redirectTarget(location: string, from: URL): URL {
  const escaped = location.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  const url = new URL(escaped, from);
  if (/^https?:$/.test(url.protocol)) return url;
  throw new DfsError('download-failed', `the server redirects to a ${url.protocol} address`);
}

/** The user's headers and password go to the origin that the user named, and to no other. */
async function followRedirects(first: URL, options: HttpOptions): Promise<Answer> {
  const homeHeaders = { ...OWN_HEADERS, ...Object.fromEntries(options.http_headers ?? []) };
  for (let url = first, hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const sent = url.origin === first.origin ? homeHeaders : OWN_HEADERS;
    const response = await get(url, sent, options.http_timeout ?? DEFAULT_TIMEOUT);
    const { statusCode = 0, headers } = response;
    if (!REDIRECTS.includes(statusCode) || headers.location === undefined) return { response, url };
    response.destroy();
    url = redirectTarget(headers.location, url);
    if (url.origin === first.origin)
      [url.username, url.password] = [first.username, first.password];
  }
  throw pastLimit(`there are more than ${MAX_REDIRECTS} redirects`);
}

/** The seconds that `Retry-After` asks for. A date is measured by the server's own clock. */
function askedWait({ headers }: IncomingMessage): number | undefined {
  const asked = headers['retry-after'] ?? '';
  if (/^\d+(?:\.\d+)?$/.test(asked)) return Number(asked);
  // The oldest form of an HTTP date names no zone, and is in GMT too.
  const timeOf = (date = ''): number =>
    /\d:\d\d/.test(date) ? Date.parse(date.replace(/(?<= \d{4})$/, ' GMT')) : NaN;
  const seconds = (timeOf(asked) - (timeOf(headers.date) || Date.now())) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, Math.ceil(seconds));
}

function hintFor({ response, url }: Answer, asked: URL): string | undefined {
  if (response.statusCode === ACCEPTED) return 'Try again when it is ready.';
  if (response.statusCode !== 401 && response.statusCode !== 403) return undefined;
  if (url.origin === asked.origin)
    return `Send credentials with --http_headers='Authorization: Bearer ...'`;
  return `The answer came after a redirect to ${url.origin}, and credentials go only to the origin that you name.`;
}

function refusal(answer: Answer, asked: URL): DfsError {
  const { statusCode = 0, statusMessage = '' } = answer.response;
  const meaning = statusCode === ACCEPTED ? ', so the data is not ready yet' : '';
  const message = `the server answered ${statusCode} ${statusMessage}`.trim() + meaning;
  const details = { hint: hintFor(answer, asked) };
  const wait = askedWait(answer.response);
  const mayPass =
    statusCode === ACCEPTED ? wait !== undefined : PASSING_STATUSES.includes(statusCode);
  if (!mayPass) return new DfsError('download-failed', message, details);
  return Object.assign(new Passing('download-failed', message, details), { wait });
}

async function tryDownload(location: string, options: HttpOptions, host: Host): Promise<Source> {
  const asked = new URL(location);
  const { response, url } = await followRedirects(asked, options);
  const { statusCode = 0, headers } = response;
  if (statusCode < 200 || statusCode > 299 || [ACCEPTED, PARTIAL].includes(statusCode)) {
    response.destroy();
    throw refusal({ response, url }, asked);
  }
  const label = redactLocation(location);
  const body = await spool(
    response,
    host.progress(label, Number(headers['content-length']) || undefined),
  );
  const isPacked = /gzip/i.test(headers['content-encoding'] ?? '');
  return {
    path: isPacked ? await decompress('gzip', body, label, host) : body,
    label,
    ...namesOf(asked, url, headers['content-disposition']),
    mediaType: headers['content-type'],
    url,
  };
}

/** The seconds to wait after `tries` tries have failed. Throws if there is to be no other. */
function waitAfter(failure: DfsError, tries: number, options: HttpOptions): number {
  if (!(failure instanceof Passing)) throw failure;
  if (tries > RETRY_PAUSES.length) {
    failure.message += ` (tried ${tries} times)`;
    throw failure;
  }
  const { wait = 0, message } = failure;
  if (wait <= Math.max(LONGEST_WAIT, options.http_timeout ?? 0))
    return Math.max(wait, RETRY_PAUSES[tries - 1]);
  throw new DfsError('download-failed', `${message}, and asks for a wait of ${wait} s`, {
    hint: 'Try again then, or let dfs wait that long with --http_timeout=SECONDS.',
  });
}

async function keepTrying(location: string, options: HttpOptions, host: Host): Promise<Source> {
  for (let tries = 1; ; tries++) {
    try {
      return await tryDownload(location, options, host);
    } catch (error) {
      const failure = explain(error);
      const seconds = waitAfter(failure, tries, options);
      if (seconds > RETRY_PAUSES[tries - 1])
        host.note(
          `${redactLocation(location)}: ${failure.message}; waiting ${seconds} s, as it asks`,
        );
      await pause(seconds * 1000);
    }
  }
}

export function download(location: string, options: HttpOptions, host: Host): Promise<Source> {
  return keepTrying(location, options, host).catch((error: unknown) => {
    throw asDfsError(error).at(redactLocation(location));
  });
}
