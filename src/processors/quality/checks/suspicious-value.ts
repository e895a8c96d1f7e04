/** Values that are more likely the mark of some program than a measurement. */
import { quote } from '../../../base/errors.js';
import { memoized } from '../../../base/memo.js';
import type { ColumnData } from '../../../table/column-data.js';
import { everyText } from '../../../table/cells/every-text.js';
import { withoutTrailingZeros } from '../../../values/digits.js';
import { cellCheck } from './helpers.js';

const LIMITS: ReadonlyMap<string, string> = new Map(
  [16n, 32n, 64n].flatMap((bits) => [
    [String(2n ** (bits - 1n) - 1n), `the largest ${bits}-bit integer`],
    [String(-(2n ** (bits - 1n))), `the smallest ${bits}-bit integer`],
    [String(2n ** bits - 1n), `the largest unsigned ${bits}-bit integer`],
  ]),
);

const NINES = /^(?:-9{2,}|9{3,}|-9{3,}\.9+|9{4,}\.9+|-9\.990*e-29)$/i;
const FIRST_OR_LAST_DAY =
  /^(?:0001-01-01|1899-12-3[01]|19[07]0-01-01|1904-01-01|9999-12-31)(?:T00:00:00Z?)?$/;
const CUT_AT = 255;

/** Whether the number next to it, toward zero, is in the column: 65535 is ordinary among ids. */
function hasNeighbour(data: ColumnData, number: string): boolean {
  if (!/^-?\d{1,30}$/.test(number)) return false;
  const neighbour = String(BigInt(number) + (number.startsWith('-') ? 1n : -1n));
  return !everyText(data, (text) => withoutTrailingZeros(text) !== neighbour);
}

function suspicionOf(text: string): string | undefined {
  if (LIMITS.has(text)) return `is ${LIMITS.get(text)}`;
  if (NINES.test(text)) return 'may stand for a missing value, but is not declared as one';
  return FIRST_OR_LAST_DAY.test(text)
    ? 'is a date that programs write when they have none'
    : undefined;
}

function isCut(text: string): boolean {
  if (text.length < CUT_AT / 3 || text.length > 2 * CUT_AT) return false;
  return [...text].length === CUT_AT || Buffer.byteLength(text) === CUT_AT;
}

export const suspiciousValue = cellCheck({
  code: 'suspicious-value',
  type: 'custom',
  context: 'body',
  severity: 'warning',
  about:
    'A value looks like the limit of a type, a stand-in for a missing value, or text that was cut.',
  testFor({ typed, reader }) {
    const isOrdinary = memoized((number) => hasNeighbour(typed.data, number));
    return ({ isNull, index = 0, text }) => {
      if (isNull) return undefined;
      if (isCut(text)) return `the text may have been cut at a length of ${CUT_AT}`;
      const plain = withoutTrailingZeros(reader.text(index));
      const suspicion = suspicionOf(plain);
      return suspicion === undefined || isOrdinary(plain)
        ? undefined
        : `${quote(text)} ${suspicion}`;
    };
  },
});
