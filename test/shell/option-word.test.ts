import fc from 'fast-check';
import { expect, it } from 'vitest';
import { flag, text } from '../../src/params/types.js';
import { optional } from '../../src/params/param.js';
import { readWord } from '../../src/shell/option-word.js';
import { SHELL_OPTIONS } from '../../src/shell/options.js';

const OWN = {
  name: 'own',
  summary: '',
  examples: [],
  params: {
    note: optional(text, '', { aliases: ['remark', 'l'] }),
    keep_all: optional(flag, ''),
    no_header: optional(flag, ''),
    header: optional(flag, ''),
  },
};

const read = (...words: string[]) => readWord(words, 0, [SHELL_OPTIONS, OWN]);
const shown = (...words: string[]) =>
  read(...words).options.map(({ owner, name, value }) => [owner?.name, name, value]);

it.each([
  ['-note=x', [['own', 'note', 'x']]],
  ['--remark=', [['own', 'note', '']]],
  ['-l=x', [['dfs', 'load', 'x']]],
  ['-ls', [['dfs', 'list-checkpoints', undefined]]],
  ['--keep-all', [['own', 'keep_all', undefined]]],
  ['--keep_all=yes', [['own', 'keep_all', 'yes']]],
  ['--no_keep_all', [['own', 'keep_all', 'no']]],
  ['-no-keep-all', [['own', 'keep_all', 'no']]],
  ['--no-header', [['own', 'no_header', undefined]]],
  ['--no-note', [[undefined, 'no-note', undefined]]],
  ['--keepAll', [[undefined, 'keepAll', undefined]]],
  ['--note.x=1', [[undefined, 'note.x', '1']]],
  ['--note\nx', [[undefined, 'note\nx', undefined]]],
  ['--__proto__=1', [[undefined, '__proto__', '1']]],
  ['-ph', [[undefined, 'ph', undefined]]],
  [
    '-pq',
    [
      ['dfs', 'print', undefined],
      ['dfs', 'quiet', undefined],
    ],
  ],
])('reads %j', (word, options) => {
  expect(shown(word)).toEqual(options);
});

it.each(['x', '', '-', '-1', '-1e5', '-.5', '-{depth}', '--=x'])(
  'takes %j for an argument',
  (word) => {
    expect(read(word, 'next')).toEqual({ options: [], words: [word], endsOptions: false });
  },
);

it('ends the options at --', () => {
  expect(read('--').endsOptions).toBe(true);
});

it('gives the next word only to an option that needs a value', () => {
  const taken = (...words: string[]) => read(...words).words.length;
  expect([taken('--note', '-x'), taken('--note', '--x'), taken('--note=a', 'b')]).toEqual([
    2, 1, 1,
  ]);
  expect([taken('--header', 'true'), taken('--unknown', 'x')]).toEqual([1, 1]);
});

it('changes no value', () => {
  const pieces = fc.constantFrom(...`'" =\n-.,\\`, '007', '1e3', '0x10', 'true', 'false', 'NEXT');
  fc.assert(
    fc.property(fc.string({ unit: pieces, maxLength: 4 }), (value) => {
      expect(shown(`--note=${value}`)).toEqual([['own', 'note', value]]);
      expect(shown(`--header=${value}`)).toEqual([['own', 'header', value]]);
      if (!value.startsWith('--')) expect(shown('--note', value)).toEqual([['own', 'note', value]]);
    }),
  );
});
