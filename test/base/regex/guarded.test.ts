import vm from 'node:vm';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { compileRegex, PythonRegex } from '../../../src/base/regex/index.js';
import { translate } from '../../../src/base/regex/translate.js';
import { readTree } from '../../../src/base/regex/tree.js';
import { Trial } from '../../../src/base/regex/trial.js';
import { anyMembers, asciiMembers, harmlessLength } from '../../../src/base/regex/worst-case.js';
import { shellQuote } from '../../../src/base/words.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const NESTED = '(a+)+$';
const NEARLY = `${'a'.repeat(60)}b`;

afterEach(() => vi.restoreAllMocks());

/** Ends each time limit after 20 ms, so that the tests need not wait. */
function shortenTimeLimits() {
  const run = vm.runInContext;
  return vi
    .spyOn(vm, 'runInContext')
    .mockImplementation((code, context) => run(code, context, { timeout: 20 }));
}

it.each([
  [NESTED, NEARLY],
  ['(a|a)*$', NEARLY],
  ['(a|aa)+$', NEARLY],
  ['(?i)(a|A)+$', NEARLY],
  ['(a*)*c', NEARLY],
  ['(a?){50}a{50}c', NEARLY],
  ['(a{1,2}){1,60}$', NEARLY],
  [`${'a?'.repeat(50)}${'a'.repeat(50)}c`, NEARLY],
  ['(?=(a+)+$)', NEARLY],
  ['(?<=c(a+)+)b', NEARLY],
  ['(?>(a+)+$)', NEARLY],
  ['(a)(\\1+)+$', NEARLY],
  ['(\\w|é)+$', `${'é'.repeat(60)}!`],
  ['^(\\w+\\s?)*$', 'a sentence of perfectly ordinary words that unfortunately ends with a stop.'],
  ['.*,.*,.*,.*,.*,.*,.*;', 'a,'.repeat(200)],
  ['\\s+$', `${' '.repeat(500_000)}a`],
])('stops pattern %# after 3 seconds', (pattern, text) => {
  const limited = shortenTimeLimits();
  expect(() => compileRegex(pattern).search(text)).toThrow('was stopped after 3 seconds');
  expect(limited.mock.calls[0][2]).toEqual({ timeout: 3000 });
});

it('shares the 3 seconds among texts that are each slow', () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1010));
  const regex = new PythonRegex(NESTED, '');
  const search = () => regex.search(`${'a'.repeat(18)}b`);
  expect([search(), search()]).toEqual([null, null]);
  expect(search).toThrow('was stopped');
  expect(search()).toBeNull();
});

it('gives the match of a text that needed the time limit', () => {
  const limited = vi.spyOn(vm, 'runInContext');
  expect(compileRegex('(a+)+c|(b)').search(`${'a'.repeat(18)}b`)?.[2]).toBe('b');
  expect(limited).toHaveBeenCalledOnce();
});

it('sets no time limit where nested repeats match quickly', () => {
  const limited = vi.spyOn(vm, 'runInContext');
  expect(compileRegex('^(\\w+\\s?)*$').search('plain words')).not.toBeNull();
  expect(compileRegex('(?:\\w++\\s?)+$').search(`${NEARLY}!`)).toBeNull();
  expect(limited).not.toHaveBeenCalled();
});

it.each([
  '\\s+',
  '\\bnorth\\b',
  '(\\w+), (\\w+)',
  '^\\s*(.*?)\\s*$',
  '\\d+(\\.\\d+)*',
  '(\\d+,)*\\d+',
  '"(?:[^"\\\\]|\\\\.)*"',
  '(\\d+)-(\\d+)-(\\d+)\\s+(\\d+):(\\d+):(\\d+)\\s+(\\w+)',
])('runs %s on ordinary cells with no trial', (pattern) => {
  const tree = readTree(translate(pattern, '').source);
  expect(harmlessLength(tree, true, asciiMembers(false))).toBeGreaterThan(100);
});

describe('on random patterns', () => {
  const { pattern } = fc.letrec<{ pattern: string; atom: string }>((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('a', 'b', 'A', '🗼', '.', '[ab]', '\\W', '[^\\W\\d]'),
      fc
        .tuple(fc.constantFrom('(', '(', '(?>', '(?=', '(?!', '(?<=', '(?<!'), tie('pattern'))
        .map(([opener, inside]) => `${opener}${inside})`),
    ),
    pattern: fc
      .array(
        fc.oneof(
          { arbitrary: fc.constantFrom('|', '^', '$', '\\b'), weight: 1 },
          {
            arbitrary: fc
              .tuple(
                tie('atom'),
                fc.constantFrom('', '', '*', '+', '?', '*?', '++', '{2}', '{1,6}?'),
              )
              .map((parts) => parts.join('')),
            weight: 4,
          },
        ),
        { maxLength: 3 },
      )
      .map((parts) => parts.join('')),
  }));
  const text = fc.string({ unit: fc.constantFrom('a', 'a', 'b', ' ', '🗼'), maxLength: 8 });

  it('a trial ends where the engine does', () => {
    let decided = 0;
    const property = fc.property(pattern, text, fc.boolean(), (written, subject, ignoreCase) => {
      const { source } = translate(written, '');
      const end = new Trial(readTree(source), ignoreCase).run(subject, 0, false);
      if (end === undefined) return;
      decided++;
      const match = new RegExp(source, ignoreCase ? 'uyi' : 'uy').exec(subject);
      expect(end).toBe(match === null ? -1 : match[0].length);
    });
    fc.assert(property, { numRuns: 600, seed: 1 });
    expect(decided).toBeGreaterThan(500);
  });

  it('a pattern that is judged harmless on long texts takes few steps on short ones', () => {
    const property = fc.property(pattern, fc.constantFrom('a', 'ab', 'a '), (written, unit) => {
      const tree = readTree(translate(`(?:${written})c`, '').source);
      const lengths = [anyMembers, asciiMembers(false)].map((of) =>
        harmlessLength(tree, false, of),
      );
      // A trial gives up on an atomic group in a lookbehind, however few the steps.
      if (Math.max(...lengths) < 2000 || written.includes('(?<')) return;
      expect(new Trial(tree, false).run(unit.repeat(20), 0, false)).toBe(-1);
    });
    fc.assert(property, { numRuns: 600, seed: 1 });
  });
});

describe('the error names the pattern and the place', () => {
  const notes = table(
    'notes',
    ['v', 'list:array'],
    [
      ['aa', '[]'],
      [NEARLY, `["${NEARLY}"]`],
    ],
  );
  const constraints = (given: object) => `--constraints='${JSON.stringify(given)}'`;

  it.each([
    `find_replace v --find='${NESTED}' --replace=x`,
    `filter_rows 'lambda row: re.match("${NESTED}", row["v"])'`,
    `boolean_filter_rows ${shellQuote(`{v} == re'${NESTED}'`)}`,
    `split_column v --output_fields=w --pattern='${NESTED}'`,
    `set_type v ${constraints({ pattern: NESTED })} --on_error=drop`,
    `set_type list ${constraints({ jsonSchema: { items: { pattern: NESTED } } })}`,
  ])('%s', async (line) => {
    shortenTimeLimits();
    await expect(steps(notes, line)).rejects.toThrow(/row 2.*the regex "\(a\+\)\+\$" was stopped/);
  });

  it.each([
    [`--skip_rows='[{"type":"regex","value":"${NESTED}"}]'`, 'row 3'],
    [`--format=regex-csv --delimiter='${NESTED}'`, 'line 3'],
  ])('load %s', async (options, place) => {
    sandbox({ 'a.csv': `v\nb\n${NEARLY}\n` });
    shortenTimeLimits();
    await expect(steps(null, `load a.csv ${options}`)).rejects.toThrow(`${place}: the regex`);
  });

  it('a pattern for the names of fields', async () => {
    shortenTimeLimits();
    const wide = table('t', [NEARLY], []);
    await expect(steps(wide, `delete_fields '${NESTED}'`)).rejects.toThrow('was stopped');
  });
});
