/** Completion inside an expression, a lambda or a query: fields, and a field's values after `==`. */
import { isBareName, spelledField } from '../../expressions/field-spelling.js';
import { isNumericType } from '../../schema/value-type.js';
import { type Choice, NO_CHOICE } from './choice.js';
import { currentColumn, offers, someValues } from './offers.js';

export type Language = 'expression' | 'sql';

/** A field in any of its spellings: `{a b}`, `row["a b"]`, SQL's `"a b"`, or a bare name. */
const FIELD = String.raw`(?:\{(?<braced>[^{}]+)\}|row\[["'](?<key>[^"']+)["']\]|"(?<quoted>[^"]+)"|(?<bare>[\p{L}_][\p{L}\d_.]*))`;
/** The values that are already in a list: `in ("A", `. */
const LIST_SO_FAR = String.raw`\s(?:not\s+)?in\s*[([](?:\s*(?:"[^"]*"|'[^']*'|[\d.-]+)\s*,)*`;
const VALUE_SO_FAR = String.raw`\s*(?<typed>"[^"]*|'[^']*|[\d.-]*)$`;

const BEFORE_VALUE: Readonly<Record<Language, RegExp>> = {
  expression: new RegExp(String.raw`${FIELD}(?:\s*[=!]==?|${LIST_SO_FAR})${VALUE_SO_FAR}`, 'u'),
  sql: new RegExp(String.raw`${FIELD}(?:\s*(?:[=!]?=|<>)|${LIST_SO_FAR})${VALUE_SO_FAR}`, 'iu'),
};

/** @param quote The quote that text can stand in here, if there is one. */
function valueChoice(
  code: string,
  language: Language,
  quote: string | undefined,
): Choice | undefined {
  const groups = BEFORE_VALUE[language].exec(code)?.groups as
    Partial<Record<string, string>> | undefined;
  if (groups === undefined) return undefined;
  const { typed = '', braced, key, quoted, bare = '' } = groups;
  const column =
    currentColumn(braced ?? key ?? quoted ?? bare) ?? currentColumn(bare.replace(/^.*\./, ''));
  if (column === undefined) return undefined;
  if (isNumericType(column.field.type)) return { typed, names: someValues(column, typed) };
  if (column.field.type === 'boolean') return { typed, names: ['True', 'False'] };
  // In a lambda, a quoted value is always text, so it could never equal a date. Offer it only for
  // text.
  if (quote === undefined || (key !== undefined && column.field.type !== 'string'))
    return NO_CHOICE;
  return {
    typed,
    names: someValues(column, typed.slice(1)),
    spell: (value) => quote + value + quote,
  };
}

/** A field that has been opened with `{` or `row["`. */
export function openedFieldChoice(raw: string): Choice | undefined {
  const match = /\{([^{}"']*)$|row(?:\[|\.get\()\\?(["'])([^"']*)$/.exec(raw) as
    (string | undefined)[] | null;
  if (match === null) return undefined;
  const [, inBraces, quote, inQuotes] = match;
  const closer = quote === undefined ? '}' : quote + (/\[\\?["'][^"']*$/.test(raw) ? ']' : ')');
  return {
    typed: inBraces ?? inQuotes ?? '',
    names: offers('field', ''),
    spell: (name) => name + closer,
  };
}

function sqlNameChoice(code: string, openQuote: string, shellQuote: string): Choice {
  if (openQuote.startsWith("'")) return NO_CHOICE;
  const word = /[\p{L}\d_]*$/u.exec(code)?.[0] ?? '';
  const isTable = /\b(?:from|join)\s+$/i.test(
    code.slice(0, code.length - (openQuote || word).length),
  );
  const names = offers(isTable ? 'resource' : 'field', '');
  if (openQuote !== '') return { typed: openQuote, names, spell: (name) => `"${name}"` };
  const isPlain = (name: string): boolean => /^[\p{L}_][\p{L}\d_]*$/u.test(name);
  return {
    typed: word,
    names: names.filter((name) => isPlain(name) || shellQuote === "'"),
    spell: (name) => (isPlain(name) ? name : `"${name}"`),
  };
}

/** @param raw The word at the cursor from its opening quote on, if it has one. */
export function codeChoice(raw: string, language: Language): Choice {
  const shellQuote = /^['"]?/.exec(raw)?.[0] ?? '';
  const code = raw.slice(shellQuote.length);
  const isInQuotes = shellQuote !== '' && !code.includes(shellQuote);
  if (!isInQuotes) {
    const isFirstWord = language === 'expression' && /^[\p{L}\d_.]*$/u.test(raw);
    return isFirstWord ? { typed: raw, names: offers('field', '').filter(isBareName) } : NO_CHOICE;
  }
  // Text needs the other quote than the one around the shell's word. SQL allows only `'` for text.
  const textQuote = shellQuote === '"' ? "'" : language === 'sql' ? undefined : '"';
  const value = valueChoice(code, language, textQuote);
  if (value !== undefined) return value;
  const openQuote = /["'].*$/s.exec(code.replace(/"[^"]*"|'[^']*'/g, ''))?.[0] ?? '';
  if (language === 'sql') return sqlNameChoice(code, openQuote, shellQuote);
  if (openQuote !== '' || /^\s*lambda\b|=>/.test(code)) return NO_CHOICE;
  const typed = /[\p{L}\d_.]*$/u.exec(code)?.[0] ?? '';
  return { typed, names: offers('field', ''), spell: spelledField };
}
