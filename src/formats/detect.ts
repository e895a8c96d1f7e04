/** Telling a file's format from its name and its first bytes. */
import { quote, UsageError } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import { endingOf, stemOf } from './file-name.js';
import { startOf } from './file-start.js';
import type { Source } from './reader.js';
import { findFormat, READERS } from './readers.js';

type Signs = readonly (readonly [sign: RegExp, format: string])[];

/** No text file starts like these, so they outrank the file's ending. */
/* eslint-disable no-control-regex -- \p{Cc} would load Unicode tables for every file */
const MAGIC: Signs = [
  [/^PAR1[\0-\x1f\x7f-\x9f]/, 'parquet'],
  [/^\xd0\xcf\x11\xe0/, 'xls'],
  [/^PK[\0-\x1f]{2}.{26}mimetype.*opendocument\.spreadsheet/s, 'ods'],
  [/^PK[\0-\x1f]{2}.{26}(?:\[Content_Types\]\.xml|_rels\/|xl\/|docProps\/)/s, 'xlsx'],
];
/* eslint-enable no-control-regex */

const OPENINGS: Signs = [
  [/^\s*\{.*\}[ \t]*\r?\n\s*\{/, 'jsonl'],
  [/^\s*\{\s*"type"\s*:\s*"Feature/, 'geojson'],
  [/^\s*(?:\[\s*(?:[[{]|\]\s*$)|\{\s*")/, 'json'],
  [/^\s*<\?xml/, 'xml'],
  [/^\* Sea-Bird[^]*\n# name 0 = /, 'cnv'],
];

/** Servers give the types of CSV, text and Excel to all sorts of files, so those say nothing. */
const MEDIA_TYPES: Signs = [
  [/^[^;]*\b(?:ndjson|jsonl)\b/i, 'jsonl'],
  [/^[^;]*[/+]json\b/i, 'json'],
  [/^[^;]*\byaml\b/i, 'yaml'],
  [/^(?:text|application)\/xml\b/i, 'xml'],
];

const WEB_PAGE = /^\s*(?:<!--.*?-->\s*)?<(?:!doctype html|html[\s>])/is;

/** The name of the resource that a file gives. */
export function resourceNameOf({ name, fileName }: Source): string {
  return name ?? stemOf(fileName);
}

function formatOf(signs: Signs, start: string): string | undefined {
  const format = signs.find(([sign]) => sign.test(start))?.[1];
  return format && findFormat(format);
}

export function formatOfMagic(start: string): string | undefined {
  return formatOf(MAGIC, start);
}

export function isWebPage(source: Source): boolean {
  return WEB_PAGE.test(startOf(source));
}

export function requireFormat(word: string): string {
  const format = findFormat(word);
  if (format !== undefined) return format;
  const hint = suggest(word, [...Object.keys(READERS), 'datapackage'], 'formats');
  throw new UsageError('unknown-format', `unknown format ${quote(word)}`, { hint });
}

/** The file's format, and whether that is more than its name says. CSV if nothing tells. */
export function detectFormat(source: Source): { format: string; isGuess: boolean } {
  const start = startOf(source);
  const named = findFormat(endingOf(source.fileName));
  const served = formatOf(MEDIA_TYPES, source.mediaType ?? '');
  const shown = formatOfMagic(start) ?? named ?? formatOf(OPENINGS, start) ?? served;
  return { format: shown ?? 'csv', isGuess: shown !== named };
}
