/** The fast path of `strptime`, for formats such as `%d/%m/%Y %H:%M` over fully padded text. */
import { isValidDate } from '../calendar.js';
import { DateTime, PlainDate, PlainTime } from '../temporal.js';
import { fullYear } from './parts.js';
import type { FormatToken } from './tokens.js';

const SLOTS = 'YmdHMSy';
const LITERAL = -1;

/** The reader returns undefined for text that it cannot read. The caller then uses the general path. */
export function fixedWidthReader(
  tokens: readonly FormatToken[],
): ((text: string) => DateTime | undefined) | undefined {
  const slots: number[] = [];
  let template = '';
  for (const token of tokens) {
    const isLiteral = typeof token === 'string';
    if (!isLiteral && !SLOTS.includes(token.letter)) return undefined;
    template += isLiteral ? token : token.letter === 'Y' ? '0000' : '00';
    while (slots.length < template.length) {
      slots.push(isLiteral ? LITERAL : SLOTS.indexOf(token.letter));
    }
  }
  const [hasYear, hasMonth, hasDay, , , , hasShortYear] = [...SLOTS].map((_, i) =>
    slots.includes(i),
  );
  if (hasYear && hasShortYear) return undefined;
  const read = new Int32Array(SLOTS.length);
  return (text) => {
    if (text.length !== slots.length) return undefined;
    for (let slot = 0; slot < read.length; slot++) read[slot] = 0;
    for (let i = 0; i < slots.length; i++) {
      const digit = text.charCodeAt(i) - 48;
      if (slots[i] === LITERAL) {
        if (text.charCodeAt(i) !== template.charCodeAt(i)) return undefined;
      } else if (digit < 0 || digit > 9) return undefined;
      else read[slots[i]] = read[slots[i]] * 10 + digit;
    }
    const year = hasYear ? read[0] : hasShortYear ? fullYear(read[6]) : 1900;
    const month = hasMonth ? read[1] : 1;
    const day = hasDay ? read[2] : 1;
    if (!isValidDate(year, month, day) || read[3] > 23 || read[4] > 59 || read[5] > 59) return;
    return new DateTime(new PlainDate(year, month, day), new PlainTime(read[3], read[4], read[5]));
  };
}
