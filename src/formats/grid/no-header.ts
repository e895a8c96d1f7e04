/** Signs that the first row of a table is data, or a header that lacks a cell. */
import type { RawRow } from './options.js';
import {
  filledOf,
  isDatum,
  isNumberOrDate,
  isSpaced,
  numericColumns,
  ROWS_COMPARED,
  textsOf,
} from './row-kinds.js';

const NOT_A_NUMBER = /^[-+]?(?:nan|inf)$/i;

function kindOf(text: string): 'word' | 'number' | 'date' {
  if (!isNumberOrDate(text)) return 'word';
  return /\d[-/:]\d|\.\d+\./.test(text) ? 'date' : 'number';
}

/** Whether the row has only numbers and dates, or has them just where the rows below it do. */
export function resemblesData(row: RawRow, below: readonly RawRow[]): boolean {
  const texts = textsOf(row);
  if (texts.every((text) => text === '' || isDatum(text))) return true;
  const body = below.slice(0, ROWS_COMPARED).map(textsOf);
  const isUsual = (text: string, i: number): boolean =>
    body.some((cells) => kindOf(cells.at(i) ?? '') === kindOf(text));
  return (
    texts.some(isDatum) &&
    texts.every((text, i) => text === '' || NOT_A_NUMBER.test(text) || isUsual(text, i))
  );
}

function numbersOf(row: RawRow): number[] {
  return filledOf(row)
    .filter((text) => kindOf(text) === 'number')
    .map((text) => Number(text.replace(',', '.')));
}

/** Whether the numbers only rise or only fall, as depths or wavelengths in a header do. */
function isScale(numbers: readonly number[]): boolean {
  const steps = new Set(numbers.slice(1).map((number, i) => Math.sign(number - numbers[i])));
  return steps.size <= 1 && !steps.has(0);
}

/** Whether a row that resembles data cannot be a header whose names are numbers or dates. */
export function isSurelyData(row: RawRow, below: readonly RawRow[]): boolean {
  const texts = textsOf(row);
  const body = below.map(textsOf).filter((cells) => cells.join() !== texts.join());
  const comesAgain = (text: string, i: number): boolean =>
    text !== '' && kindOf(text) === 'word' && body.some((cells) => cells.at(i) === text);
  if (texts.some(comesAgain)) return true;
  const numbers = numbersOf(row);
  const shapes = new Set(
    texts
      .filter(isNumberOrDate)
      .map((text) => (kindOf(text) === 'date' ? text.replace(/\d+/g, '0') : '0')),
  );
  if (shapes.size > 1) return true;
  // The header of a cross table starts with a word or an empty corner.
  if (kindOf(texts[0]) === 'word') return false;
  if (!isScale(numbers)) return true;
  if (below.length === 0) return false;
  const hasFractions = (each: RawRow): boolean => !numbersOf(each).every(Number.isInteger);
  // pandas calls columns without names 0, 1, 2 and so on. A lone 0 may also start a column of counts.
  if (texts.every((text, i) => text === String(i))) {
    const isCount = (each: RawRow): boolean => numbersOf(each).length > 0 && !hasFractions(each);
    return texts.length === 1 && below.every(isCount);
  }
  if (texts.length === 1) return numericColumns(below).length > 0;
  if (texts.length === 2) return numbers.length > 0;
  const isAlike = (each: RawRow): boolean =>
    isScale(numbersOf(each)) && hasFractions(each) === hasFractions(row);
  return numbers.length > 0 && below.slice(0, ROWS_COMPARED).every(isAlike);
}

/** Whether two cells side by side are, in every row, the halves of a number with a decimal comma. */
function mayHoldDecimalCommas(body: readonly string[][]): boolean {
  return body[0].some((_, i) =>
    body.every((cells) => /^-?\d+,\d+$/.test(`${cells[i]},${cells[i + 1]}`)),
  );
}

/** Whether each row starts with a name of its own that the header has no cell for, as R writes it. */
export function lacksCellForRowNames(header: RawRow, below: readonly RawRow[]): boolean {
  const body = below.map(textsOf);
  const width = header.cells.length + 1;
  if (body.length === 0 || body.some((cells) => cells.length !== width || cells[0] === ''))
    return false;
  if (body.every((cells) => cells[width - 1] === '')) return false;
  if (new Set(body.map(([name]) => name)).size < body.length) return false;
  const joints = below.map(({ joint = '' }) => joint);
  const isNumbered = body.every(([name], i) => name === String(i + 1));
  const isNamed = !body.some(([name]) => isNumberOrDate(name));
  // A writer that quotes the first cell would also have quoted one that holds the delimiter.
  if (joints.every((joint) => joint.startsWith('"')))
    return header.joint?.startsWith('"') ?? width === 2;
  if (body.length < 2 || width < 3 || !(isNumbered || isNamed) || below.some(isSpaced))
    return false;
  if (!joints[0].includes(',')) return true;
  // An extra comma in every row is more often part of a value.
  return body.every((cells) => cells.slice(1).every(isNumberOrDate)) && !mayHoldDecimalCommas(body);
}
