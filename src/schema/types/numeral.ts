/** What `number` and `integer` share: decimal marks, digit grouping and text around the digits. */
import { shellQuote } from '../../base/words.js';
import type { Field } from '../../table/field.js';
import { badProperty, type Caster, textOption } from './rules.js';
import { isBound, unwrapNumber } from './unwrap-number.js';

/** Groups of three digits, or the twos of India and the fours of East Asia. `1,5` is not 15. */
const WELL_GROUPED = /^[+-]?\d{1,4}(?:_\d{2,4})*_\d{3,4}$/;

function ungrouped(whole: string, groupChar: string): string | undefined {
  const groups = groupChar === ' ' ? whole.split(/[ \u00a0\u2009\u202f]/) : whole.split(groupChar);
  if (groups.length === 1) return whole;
  return WELL_GROUPED.test(groups.join('_')) ? groups.join('') : undefined;
}

function markOption(field: Field, property: string): string | undefined {
  const mark = textOption(field, property) || undefined;
  if (mark !== undefined && /[\d+-]/.test(mark))
    throw badProperty(property, 'a mark without digits, + or -', mark);
  return mark;
}

/** Respells a number with a point, no grouping and nothing around it. It checks only the marks. */
export function numeralCaster(field: Field): Caster {
  const groupChar = markOption(field, 'groupChar');
  const decimalChar = markOption(field, 'decimalChar') ?? (groupChar === '.' ? ',' : '.');
  if (groupChar === decimalChar) throw badProperty('groupChar', 'unlike decimalChar', groupChar);
  const isBare = field.bareNumber ?? true;
  if (typeof isBare !== 'boolean') throw badProperty('bareNumber', 'true or false', isBare);
  if (isBare && groupChar === undefined && decimalChar === '.') return (text) => text;
  return (text) => {
    const numeral = isBare ? text : unwrapNumber(text);
    if (numeral === undefined) return undefined;
    const mark = numeral.indexOf(decimalChar);
    const before = mark < 0 ? numeral : numeral.slice(0, mark);
    const whole = groupChar === undefined ? before : ungrouped(before, groupChar);
    if (whole === undefined || whole.includes('.')) return undefined;
    return mark < 0 ? whole : `${whole}.${numeral.slice(mark + decimalChar.length)}`;
  };
}

const HINTS: readonly (readonly [RegExp, string])[] = [
  [
    /^[+-]?[1-9]\d{0,2},\d{3}$/,
    'If the comma groups digits, add --groupChar=, and if it is a decimal mark, --decimalChar=,',
  ],
  [/^[+-]?\d*,\d+$/, 'If the comma is a decimal mark, add --decimalChar=,'],
  [/^[+-]?\d{1,3}(,\d{2,3})+(\.\d*)?$/, 'If the commas group digits, add --groupChar=,'],
  [
    /^[+-]?\d{1,3}(\.\d{3})+,\d*$/,
    'If the comma is a decimal mark, add --decimalChar=, --groupChar=.',
  ],
  [/^[+-]?\d{1,3}(\.\d{3})+$/, 'If the points group digits, add --groupChar=.'],
  [/^[+-]?\d{1,3}(\s\d{3})+([.,]\d*)?$/, "If the spaces group digits, add --groupChar=' '"],
];

export function numeralHint(text: string, field: Field): string | undefined {
  if (isBound(text)) {
    return `It is a limit, not a value. To keep such cells in a field of their own, first run: extract_nonnumeric ${shellQuote(field.name)}`;
  }
  const declaresMarks = field.groupChar !== undefined && field.decimalChar !== undefined;
  const hint = declaresMarks ? undefined : HINTS.find(([pattern]) => pattern.test(text))?.[1];
  if (hint !== undefined || field.bareNumber === false) return hint;
  const digits = unwrapNumber(text) ?? '';
  if (digits === text || !/^-?[\d.,]*\d$/.test(digits)) return undefined;
  return digits.startsWith('-')
    ? `To read it as ${digits}, add --bareNumber=false`
    : 'To drop the text around the digits, add --bareNumber=false';
}
