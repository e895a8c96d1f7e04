import { quote } from '../../../base/errors.js';
import { aligned } from '../../format/layout.js';
import { spendOnText } from '../runtime/budget.js';
import { Dict, Mapping } from '../runtime/collections.js';
import { typeError, valueError } from '../runtime/errors.js';
import { getSlice, sliceRange } from '../runtime/items.js';
import { characters, listOf } from '../runtime/iteration.js';
import { asText, type Members, type Method } from '../runtime/native.js';
import { asIndex } from '../runtime/numbers.js';
import { type Py, Tuple, typeName } from '../runtime/objects.js';
import { CASE_METHODS } from './str-case.js';
import { SPLIT_METHODS } from './str-split.js';

function within(text: string, start: Py = null, end: Py = null): string {
  return start === null && end === null ? text : (getSlice(text, start, end) as string);
}

function finder(search: 'indexOf' | 'lastIndexOf', missing: () => Py): Method<string> {
  return [
    'sub start? end?',
    (text, sub, start = null, end = null) => {
      const part = within(text, start, end);
      const at = part[search](asText(sub));
      if (at < 0) return missing();
      return (
        sliceRange(characters(text).length, start, end).start + characters(part.slice(0, at)).length
      );
    },
  ];
}

function notFound(): never {
  throw valueError('substring not found');
}

function affixTest(test: 'startsWith' | 'endsWith'): Method<string> {
  return [
    'affix start? end?',
    (text, affix, start, end) => {
      const choices = affix instanceof Tuple ? affix.items : [affix];
      return choices.some((each) => within(text, start, end)[test](asText(each)));
    },
  ];
}

function padder(align: string): Method<string> {
  return [
    'width fillchar?',
    (text, size, fillchar = ' ') => {
      const [width, fill] = [asIndex(size), asText(fillchar)];
      if (characters(fill).length !== 1)
        throw typeError('the fill character must be exactly one character long');
      spendOnText(width);
      const leansRight = align === '^' && width % 2 === 1;
      return aligned(aligned(text, leansRight ? width - 1 : width, align, fill), width, '>', fill);
    },
  ];
}

function piecesAround(text: string, sub: string): string[] {
  return sub === '' ? ['', ...text, ''] : text.split(sub);
}

function replace(text: string, old: Py, replacement: Py, limit: Py = -1): string {
  const [from, to, most] = [asText(old), asText(replacement), asIndex(limit)];
  const pieces = piecesAround(text, from);
  spendOnText(pieces.length * to.length);
  if (most < 0 || most >= pieces.length - 1) return pieces.join(to);
  return pieces.slice(0, most + 1).join(to) + from + pieces.slice(most + 1).join(from);
}

function join(text: string, iterable: Py): string {
  const pieces = listOf(iterable).map((item, i) => {
    if (typeof item === 'string') return (spendOnText(item.length + text.length), item);
    const hint = 'Convert each item and skip empty ones: str(x) for x in items if x is not None';
    throw typeError(`sequence item ${i}: expected str instance, ${typeName(item)} found`, hint);
  });
  return pieces.join(text);
}

function translate(text: string, table: Py): string {
  if (!(table instanceof Mapping))
    throw typeError('translate() needs the dict that str.maketrans() gives');
  return text.replace(/[^]/gu, (character) => {
    const found = table.get(character.codePointAt(0) as number);
    return typeof found === 'number'
      ? String.fromCodePoint(found)
      : found === undefined
        ? character
        : asText(found ?? '');
  });
}

export function codePoint(value: Py): number {
  if (characters(asText(value)).length === 1) return asText(value).codePointAt(0) as number;
  throw typeError(`expected one character, got ${quote(asText(value))}`);
}

export function translationTable(from: Py, to?: Py, dropped: Py = ''): Dict {
  if (from instanceof Mapping) {
    return new Dict(
      from.entries().map(([key, value]) => [typeof key === 'string' ? codePoint(key) : key, value]),
    );
  }
  const [keys, values, gone] = [from, to ?? null, dropped].map((text) =>
    [...asText(text)].map(codePoint),
  );
  if (keys.length !== values.length)
    throw valueError('the first two maketrans arguments must have equal length');
  return new Dict([...keys, ...gone].map((key, i) => [key, values[i] ?? null]));
}

export const STR_MEMBERS: Members<string> = {
  ...CASE_METHODS,
  ...SPLIT_METHODS,
  find: finder('indexOf', () => -1),
  rfind: finder('lastIndexOf', () => -1),
  index: finder('indexOf', notFound),
  rindex: finder('lastIndexOf', notFound),
  count: [
    'sub start? end?',
    (text, sub, start, end) => piecesAround(within(text, start, end), asText(sub)).length - 1,
  ],
  startswith: affixTest('startsWith'),
  endswith: affixTest('endsWith'),
  removeprefix: [
    'prefix',
    (text, affix) => (text.startsWith(asText(affix)) ? text.slice(asText(affix).length) : text),
  ],
  removesuffix: [
    'suffix',
    (text, affix) =>
      text.endsWith(asText(affix)) ? text.slice(0, text.length - asText(affix).length) : text,
  ],
  replace: ['old new count?', replace],
  join: ['iterable', join],
  translate: ['table', translate],
  ljust: padder('<'),
  rjust: padder('>'),
  center: padder('^'),
  zfill: [
    'width',
    (text, width) => {
      const sign = /^[+-]?/.exec(text)?.[0] ?? '';
      spendOnText(asIndex(width));
      return sign + aligned(text.slice(sign.length), asIndex(width) - sign.length, '>', '0');
    },
  ],
};
