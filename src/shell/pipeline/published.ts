/** A spec as it may be published beside its data. */
import { isSecretName } from '../../base/secret-names.js';
import {
  HEADERS_NAME,
  HIDDEN,
  redactHeader,
  redactHeaders,
  redactLocation,
  redactText,
  redactValue,
} from '../../base/secrets.js';
import { isSecretOption, recordedLine } from '../../chain/recorded-words.js';
import type { ReadStep } from '../../chain/step-call.js';
import { parseYaml } from '../../formats/yaml/parse.js';
import { placesIn, type YamlPath } from '../../formats/yaml/places.js';
import type { Value } from '../../values/value.js';

/** The keys under which a spec gives paths or URLs, alone or in a list. */
const LOCATION_KEYS = ['from', 'url', 'source', 'load_source', 'engine', 'datapackage'];

async function publishedText(text: string, path: YamlPath, readStep: ReadStep): Promise<string> {
  const [key, parent] = path.filter((part) => typeof part === 'string').reverse();
  const isOption = parent === 'parameters' || parent === 'kwargs';
  if (HEADERS_NAME.test(parent)) return redactHeader(key, text);
  if (HEADERS_NAME.test(key)) return String(redactHeaders(text));
  if (parent === 'environment' ? isSecretName(key) : isOption && isSecretOption(key)) return HIDDEN;
  if (key === 'command' || /^(?:dfs )?load\s/.test(text))
    return recordedLine(text, { readStep, environment: {} });
  return LOCATION_KEYS.includes(key) ? redactLocation(text) : redactValue(text);
}

/** Every text of a YAML value, with its path. A text that aliases repeat is listed at each path. */
function textsIn(value: Value, path: YamlPath = []): { text: string; path: YamlPath }[] {
  if (Array.isArray(value) || value instanceof Map)
    return [...value.entries()].flatMap(([key, item]) => textsIn(item, [...path, key]));
  return value === null || value === '' ? [] : [{ text: String(value), path }];
}

/**
 * Escapes a value so that it can replace another in the YAML text. `before` is the character in
 * front of the old value, which shows how that was quoted.
 */
function spelt(value: string, before: string, isPlain: boolean): string {
  if (isPlain) return `'${value.replaceAll("'", "''")}'`;
  return before === '"'
    ? JSON.stringify(value).slice(1, -1)
    : before === "'"
      ? value.replaceAll("'", "''")
      : value;
}

/** The same text, but for the secrets of its URLs, HTTP headers and variables. */
export async function specWithoutSecrets(spec: string, readStep: ReadStep): Promise<string> {
  const places = [...placesIn(spec)];
  const written = places.flatMap(({ path, scalar }) =>
    scalar ? [{ text: scalar.value, path }] : [],
  );
  const published = new Map<string, string>();
  for (const { text, path } of [...written, ...textsIn(parseYaml(spec))]) {
    const shown = await publishedText(text, path, readStep);
    if (text !== '' && shown !== text) published.set(text, shown);
  }
  let [result, passed] = ['', 0];
  for (const { scalar } of places) {
    const shown = scalar && published.get(scalar.value);
    if (scalar === undefined || shown === undefined) continue;
    const old = spec.slice(scalar.start, scalar.end);
    // The white space around a block keeps the lines after it in their places.
    const indent = /^\s*?( *)\S/.exec(old)?.[1] ?? '';
    const text = spelt(shown.trim(), spec[scalar.start - 1], scalar.isPlain).replaceAll(
      '\n',
      `\n${indent}`,
    );
    result +=
      redactText(spec.slice(passed, scalar.start)) + old.replace(/\S(?:[^]*\S)?/, () => text);
    passed = scalar.end;
  }
  return result + redactText(spec.slice(passed));
}
