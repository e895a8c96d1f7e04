import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { plainWords } from '../../src/shell/words.js';
import { sandbox } from '../support/sandbox.js';

it('gives the words that bash would pass', () => {
  sandbox();
  const pieces = fc.constantFrom(
    ...` a'"\\#=$*{,}é\t-\`\r\xa0`,
    ...['\\\n', "$'", "$'\\r'", "$'\\xc3\\xa9'", '\\xff', '\\x41', '\\\\', '"\\`"', '"\\\n"'],
  );
  const lines = fc.sample(fc.array(pieces, { maxLength: 9 }), 6000).map((each) => each.join(''));
  const plain = lines.filter((line) => plainWords(line) !== undefined);
  const input = plain.map((line) => `printf '%s\\0' start ${line}\nprintf '\\1'\n`).join('');
  const got = execFileSync('bash', { input, encoding: 'utf8' }).split('\x01').slice(0, -1);
  expect(plain.length).toBeGreaterThan(1000);
  expect(got.map((words) => words.split('\0').slice(1, -1))).toEqual(plain.map(plainWords));
});

it.each([
  ['a#b # c (', ['a#b']],
  ['\\* "" {n} a\xa0b', ['*', '', '{n}', 'a\xa0b']],
  ["--find=$'\\r\\n\\'' $'\\\\xc3'", ["--find=\r\n'", '\\xc3']],
])('splits %j', (line, words) => {
  expect(plainWords(line)).toEqual(words);
});

it.each(['a | b', '$x', '"$x"', '*.csv', '~', '{a,b}', "'open", "$'\\xff'", "$'\\u00e9'", 'a\nb'])(
  'leaves %j to bash',
  (line) => {
    expect(plainWords(line)).toBeUndefined();
  },
);
