/** Which names of variables, query values and HTTP headers stand before a credential. */

/** These mark a credential wherever they stand in a name, as in `clientSecret` or `x-api-key`. */
const PARTS =
  /passw(?:or)?d|passphrase|passcode|pwd|secret|token|signature|credential|apikey|accesskey|authori[sz]ation|authentication|bearer|jwt|hmac|cookie|session|sessid|appid/;

/** These count only as whole words, so that `author` and `design` are not hidden. */
const WORDS = /^(?:o?auth\d?|sig|pass|pw|creds?|otp|sas|sid|ticket)$/;

/** Names that end in `key` but say how to sort or what to select. */
const PLAIN_KEYS =
  /^(?:sort|order|group|primary|partition|row|taxon|species|genus|dataset|series|ssl)key$/;

function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/);
}

/** Whether a value of this name is likely to be a password, a token or a key. */
export function isSecretName(name: string): boolean {
  const words = wordsOf(name);
  const joined = words.join('');
  if (PARTS.test(joined) || words.some((word) => WORDS.test(word))) return true;
  return (/key\d*$/.test(joined) || words.includes('key')) && !PLAIN_KEYS.test(joined);
}

/** Servers invent their own headers for credentials, so only the well-known others are shown. */
const PLAIN_HEADERS =
  /^(?:accept(?:-\w+)?|content-(?:type|language)|user-agent|cache-control|pragma|range|if-[\w-]+|host|origin|referer|x-requested-with)$/i;

export function isSecretHeader(name: string): boolean {
  return !PLAIN_HEADERS.test(name.trim());
}
