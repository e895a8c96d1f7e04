/** A marker that is a number, such as -999, is often written as -999.0 or -9.99e2 in the cells. */
import { quote } from '../base/errors.js';
import type { Host } from '../base/host.js';
import { quoteList } from '../base/suggest.js';
import type { ColumnData } from '../table/column-data.js';
import { everyText } from '../table/cells/every-text.js';
import type { Resource } from '../table/resource.js';
import { Decimal } from '../values/decimal.js';
import { markerTexts, mayHold } from './missing.js';

/** Leading zeros and a plus sign make a code, so `099` is not the marker 99. */
const NUMBER = /^-?(?:0|[1-9]\d*)(?:[.,]\d+)?(?:[eE][+-]?\d{1,3})?$/;
/** `999.000` and `999,000` can also be 999 thousand. */
const MAY_BE_GROUPED = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

function numberOf(text: string): Decimal | undefined {
  return NUMBER.test(text) ? Decimal.parse(text.replace(',', '.'))?.normalized() : undefined;
}

/** Texts of which every usual spelling of the number holds one: `999`, `9.99` or `9,99`. */
function cluesTo(number: Decimal): string[] {
  const digits = String(number.coefficient).replace('-', '');
  const scientific = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  const clues = [digits, scientific, number.toFixed()];
  return [...new Set([...clues, ...clues.map((clue) => clue.replace('.', ','))])];
}

/** Whether the column shows that the point or the comma of `text` is a decimal mark. */
function hasDecimalMark(text: string, data: ColumnData, delimiter?: string): boolean {
  const shows = (pattern: RegExp): boolean => !everyText(data, (cell) => !pattern.test(cell));
  if (text.includes(',')) return shows(/\d,(?:\d\d?|\d{4,})$|^-?0,\d/);
  if (shows(/\d\.(?:\d\d?|\d{4,})$|^-?0\.\d/)) return true;
  return delimiter !== ';' && !shows(/\d,\d|\d\.\d{3}\.\d/);
}

function spellingsIn(data: ColumnData, numbers: readonly Decimal[], delimiter?: string): string[] {
  const clues = numbers.flatMap(cluesTo);
  if (!mayHold(data, clues)) return [];
  const wanted = new Set(numbers.map(String));
  const found = new Set<string>();
  everyText(data, (text) => {
    const isNew = clues.some((clue) => text.includes(clue)) && !found.has(text);
    if (isNew && wanted.has(String(numberOf(text)))) found.add(text);
    return true;
  });
  return [...found].filter(
    (text) => !MAY_BE_GROUPED.test(text) || hasDecimalMark(text, data, delimiter),
  );
}

/**
 * The markers that a user gave, followed by the other spellings of their numbers that the columns
 * hold. A schema's markers match by text, so listing each spelling keeps the schema true of its file.
 * @param delimiter The file's delimiter. A semicolon speaks for decimal commas.
 */
export function withOtherSpellings<Marker>(
  markers: readonly Marker[],
  { name, columns }: Pick<Resource, 'name' | 'columns'>,
  host: Pick<Host, 'note'>,
  delimiter?: string,
): (Marker | string)[] {
  const given = markerTexts(markers);
  const isClear = (text: string): boolean => !(text.includes(',') && MAY_BE_GROUPED.test(text));
  const numbers = given.filter(isClear).flatMap((text) => numberOf(text) ?? []);
  if (numbers.length === 0) return [...markers];
  const met = columns
    .flatMap(({ data, source }) => (source === undefined ? [data] : [source, data]))
    .flatMap((data) => spellingsIn(data, numbers, delimiter));
  const added = [...new Set(met)].filter((text) => !given.includes(text));
  const markerOf = (text: string): number =>
    given.findIndex((marker) => String(numberOf(marker)) === String(numberOf(text)));
  if (added.length > 0) {
    const same = [...new Set(added.map((text) => quote(given[markerOf(text)])))].join(' or ');
    host.note(`${name}: also took ${quoteList(added)} as missing, the same number as ${same}`);
  }
  // A labelled marker passes its label on.
  const entries = added.map((value) => {
    const marker = markers[markerOf(value)];
    return typeof marker === 'object' && marker !== null && 'value' in marker
      ? { ...marker, value }
      : value;
  });
  return [...markers, ...entries];
}
