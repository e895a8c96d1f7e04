/**
 * Hides the credentials in URLs and HTTP headers. `URL` cannot take them apart for this: it rewrites
 * the text, and it refuses the URLs that most need hiding, such as one with `/` in its password.
 */
import { isPlainObject } from './objects.js';
import { isSecretHeader, isSecretName } from './secret-names.js';

export const HIDDEN = '***';

/** The start and the end of a secret in a text. */
type Span = readonly [start: number, end: number];

const SCHEME = /[a-z][\w+.-]{0,30}:\/\//gi;
const VALID_HOST = /^(?:[^:@\s]+|\[[\da-f:.]+\])(?::\d*)?$/i;
/** OAuth and Azure put a credential in `code`, where a short value is a country or a station. */
const LONG_CODE = /^code=.{16}/i;

function decoded(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}

/** The password after the `scheme://` that ends at `start`. Over HTTP a lone name is a token. */
function loginSpan(url: string, scheme: string, start: number): Span[] {
  if (/^(?:file|sqlite[\w+]*|env):/i.test(scheme)) return [];
  const rest = url.slice(start);
  const [authority] = rest.split(/[/?#]/, 1);
  const isWeb = /^(?:https?|s3):/i.test(scheme);
  const endsInHost = VALID_HOST.test(authority.slice(authority.lastIndexOf('@') + 1));
  const end = (isWeb && endsInHost ? authority : rest).lastIndexOf('@');
  if (end <= 0) return [];
  const colon = rest.slice(0, end).indexOf(':');
  if (isWeb && (colon === -1 || colon === end - 1)) return [[start, start + end]];
  return colon === -1 ? [] : [[start + colon + 1, start + end]];
}

/** The values of the query, the fragment and the path's parameters whose names mark a credential. */
function valueSpans(url: string): Span[] {
  return [...url.matchAll(/[?&;#](?=(([^?&;#=]*)=)([^&]+))/g)].flatMap((match) => {
    const [, label, name, value] = match;
    const inner = decoded(value);
    const holdsUrl = inner !== value && inner.includes('://') && redactUrl(inner) !== inner;
    const isSecret = isSecretName(decoded(name)) || LONG_CODE.test(label + value) || holdsUrl;
    const start = match.index + 1 + label.length;
    return isSecret ? [[start, start + value.length] as const] : [];
  });
}

function redactUrl(url: string): string {
  const logins = [...url.matchAll(SCHEME)].flatMap(({ 0: scheme, index }) =>
    loginSpan(url, scheme, index + scheme.length),
  );
  let [shown, passed] = ['', 0];
  for (const [start, end] of [...logins, ...valueSpans(url)].sort((a, b) => a[0] - b[0])) {
    if (start >= passed) shown += url.slice(passed, start) + HIDDEN;
    passed = Math.max(passed, end);
  }
  return shown + url.slice(passed);
}

/** A path, a URL or a list of them, without its secrets. A URL may hold spaces and quotes. */
export function redactLocation(location: string): string {
  if (!location.includes('://')) return location;
  return location
    .split(/(\s*[,;|\s]\s*(?=(?:https?|s3):\/\/))/i)
    .map((part) => (part.includes('://') ? redactUrl(part) : part))
    .join('');
}

/** Within other text, a URL ends at a space or at the quote that it started with. */
const URL_IN_TEXT =
  /(?<=(["']))[a-z][\w+.-]{0,30}:\/\/(?:\\.|(?!\1).)*|\b[a-z][\w+.-]{0,30}:\/\/\S*[^\s.,:;)"']/gi;
const AUTHORIZATION =
  /(\bauthorization\\?["']?\s*:\s*\\?["']?(?:bearer|basic|token) +)[^\s"'\\]+/gi;

/**
 * Hides the secrets that can be made out in any other text, such as a message, a lambda or a shell
 * command. Nothing says where a URL ends there, so a parameter that takes one must declare it.
 */
export function redactText(text: string): string {
  const shown = text.replace(AUTHORIZATION, `$1${HIDDEN}`);
  return shown.includes('://') ? shown.replace(URL_IN_TEXT, redactLocation) : shown;
}

/** For a value of unknown meaning. One that starts as a URL does is a URL to its end. */
export function redactValue(text: string): string {
  return /^\s*[a-z][\w+.-]+:\/\//i.test(text) ? redactLocation(text) : redactText(text);
}

export function redactHeader(name: string, value: unknown): string {
  return isSecretHeader(name) ? HIDDEN : redactValue(String(value));
}

/** HTTP headers as an object, as `Name: value`, or as a list of those. */
export function redactHeaders(headers: unknown): unknown {
  if (headers === null || headers === undefined) return headers;
  if (Array.isArray(headers)) return headers.map(redactHeaders);
  if (isPlainObject(headers)) {
    const entries = Object.entries(headers);
    return Object.fromEntries(entries.map(([name, value]) => [name, redactHeader(name, value)]));
  }
  const [, name, gap, value] = /^([\w-]+)(\s*[:=]\s*)(.+)$/s.exec(String(headers)) ?? [];
  return name === undefined ? HIDDEN : name + gap + redactHeader(name, value);
}

export const HEADERS_NAME = /^http[_-]headers$/;

/** Data of any depth, with `redact` applied to each text, and with any HTTP headers hidden. */
export function redactData(data: unknown, redact: (text: string) => string = redactValue): unknown {
  if (typeof data === 'string') return redact(data);
  if (Array.isArray(data)) return data.map((item) => redactData(item, redact));
  if (!isPlainObject(data)) return data;
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [
      key,
      HEADERS_NAME.test(key) ? redactHeaders(value) : redactData(value, redact),
    ]),
  );
}
