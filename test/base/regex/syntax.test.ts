import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DfsError } from '../../../src/base/errors.js';
import { compileRegex } from '../../../src/base/regex/index.js';

// Each result is what Python's re.sub gives.
test.each([
  ['(?P<y>\\d{4})-(?P<m>\\d\\d)', '\\g<m>/\\g<y>', 'on 2021-07', 'on 07/2021'],
  ['(?P<c>\\w)(?P=c)', '<\\g<0>>', 'aabéé', '<aa>b<éé>'],
  ['\\Aa|c\\Z', '-', 'aac\nc', '-ac\n-'],
  ['c$', '-', 'abc\n', 'ab-\n'],
  ['(?m)^.|.$', '-', 'abc\ndef\rg', '-b-\n-ef\r-'],
  ['a.', '-', 'a\na\r', 'a\n-'],
  ['(?s)a.', '-', 'a\n', '-'],
  ['(?i)é', '-', 'Éé', '--'],
  ['(?i:a[b-d])e', '-', 'ABe ACE', '- ACE'],
  ['(?i)a(?-i:b)', '-', 'Ab AB', '- AB'],
  ['(?x) a \\  b # note\n [ ]c +', '-', 'a b cc', '-'],
  ['a(?#note)+', '-', 'aa', '-'],
  ['\\w+', '-', 'Łódź_1 東京', '- -'],
  ['(?a)\\w+', '-', 'Łódź', 'Łó-ź'],
  ['\\d', '-', '1٣x', '--x'],
  ['\\s', '-', 'a\xa0b\ufeff', 'a-b\ufeff'],
  ['\\bé\\b', '-', 'é été', '- été'],
  ['\\Bt', '-', 'été t', 'é-é t'],
  ['[^\\W\\d]+', '-', 'ab1é_', '-1-'],
  ['[\\W\\s]+', '-', 'a, b', 'a-b'],
  ['a{,2}b', '-', 'aaab', 'a-'],
  ['a{x}|{|}|]|a{}', '-', 'a{x} { } ] a{}', '- - - - -'],
  ['\\-\\_\\ \\:\\"', '-', '-_ :"', '-'],
  ['[]a]', '-', 'a]b', '--b'],
  ['[^]a]', '-', 'a]b', 'a]-'],
  ['[\\w-]+', 'x', 'a-b c', 'x x'],
  ['[a-]', 'x', 'a-b', 'xxb'],
  ['[[]', 'x', '[a', 'xa'],
  ['\\x41\\u00e9\\101\\0', 'x', 'AéA\u0000', 'x'],
  ['(?>a+)a|(b)', '[\\1]', 'aab', 'aa[b]'],
  ['(a)++(b)\\2', '\\2\\1', 'aabb', 'ba'],
  ['a*+a', '-', 'aa', 'aa'],
  ['a+?', '-', 'aa', '--'],
  ['(?<=a)b(?!c)', '-', 'ab abc', 'a- abc'],
  ['x*', '-', 'abxd', '-a-b--d-'],
  ['', '-', 'a🗼', '-a-🗼-'],
  ['.', '-', '🗼', '-'],
  ['(a)|b', '[\\1]', 'ab', '[a][]'],
  ['a', '$& $1', 'a', '$& $1'],
  ['a', '\\n\\\\\\.', 'a', '\n\\\\.'],
  ['(a)', '\\g<1>0', 'a', 'a0'],
])('replaces %j by %j in %j', (pattern, replacement, text, expected) => {
  expect(compileRegex(pattern).replacer(replacement)(text)).toBe(expected);
});

test('match holds at the start and fullmatch at both ends, for every alternative', () => {
  const regex = compileRegex('north|south');
  expect(regex.search('far south')?.index).toBe(4);
  expect(regex.match('far south')).toBeNull();
  expect(regex.match('north_old')?.[0]).toBe('north');
  expect(regex.fullmatch('north_old')).toBeNull();
  expect(regex.fullmatch('south\n')).toBeNull();
});

test('split keeps groups and stops where it is told', () => {
  expect(compileRegex('(,)|;').split('a,b;c;d', 2)).toEqual(['a', ',', 'b', null, 'c;d']);
});

test('tells its groups and takes flags', () => {
  const regex = compileRegex('(a)(?P<rest>b++)', 'i');
  expect([regex.groupCount, [...regex.groupNames]]).toEqual([2, [['rest', 2]]]);
  expect(regex.match('ABB')?.groups?.rest).toBe('BB');
});

test.each([
  ['*.csv', '', 'nothing to repeat at character 1'],
  ['a**', '', 'nothing to repeat'],
  ['mass (g', '', '"(" is never closed at character 6'],
  ['a)', '', '")" has no "("'],
  ['[a', '', '"[" is never closed'],
  ['[z-a]', '', 'bad character range'],
  ['a{3,2}', '', 'the least count'],
  ['\\p{L}', '', 'bad escape \\p'],
  ['\\1(a)', '', 'no group 1'],
  ['(?P<a>x)(?P<a>y)', '', 'a second group is named "a"'],
  ['(a)(?(1)b)', '', 'conditional groups'],
  ['('.repeat(5000), '', 'nested too deeply'],
  ['(a)', '\\2', 'no group 2'],
  ['a', '\\g<x>', 'no group x'],
  ['a', 'C:\\data', 'bad escape \\d'],
])('refuses faulty text %#', (pattern, replacement, message) => {
  expect(() => compileRegex(pattern).replacer(replacement)).toThrow(message);
});

test('any pattern and replacement give a result or a plain reason', () => {
  const pieces = [...'ab1é🗼 ()[]{}|^$.*+?\\-,#<>=!:dWb', '(?', '(?P<n>', '(?i:', '(?x)', '\\g<'];
  const text = fc.string({ unit: fc.constantFrom(...pieces) });
  const property = fc.property(text, text, text, (pattern, replacement, subject) => {
    try {
      compileRegex(pattern).replacer(replacement)(subject);
    } catch (error) {
      expect(error).toBeInstanceOf(DfsError);
      expect((error as DfsError).cause).toBeUndefined();
    }
  });
  fc.assert(property, { numRuns: 2000 });
});
