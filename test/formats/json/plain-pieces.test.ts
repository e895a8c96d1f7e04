import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { RecordTable } from '../../../src/formats/records.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { inPieces, outcomeOf } from '../../support/threads.js';

const loaded = (options = '') =>
  outcomeOf(async () => {
    const { fields, rows, notes, last } = await steps(null, `load a.jsonl ${options}`);
    const origins = last.columns.map(({ cameTyped, source }) => [cameTyped, source?.nullCount]);
    return { fields, rows, notes, origins };
  });

async function expectSameInPieces(text: string, options: string, rows: number, threads: number) {
  sandbox({ 'a.jsonl': text });
  const whole = await loaded(options);
  expect(await inPieces(rows, threads, () => loaded(options))).toEqual(whole);
  return whole;
}

const VALUES = {
  '"text"': [
    ...['""', '" a "', '"é"', '"2021-03-04"', '"1,5"', '"a text that is longer than one vector"'],
    String.raw`"\"\\\/\b\f\n\r\t"`,
    String.raw`"\u0000\u00e9\u20AC\ud83d\ude00"`,
  ],
  '"n"': ['0', '-0', '-7', '1.50', '-0.0', '1e5', '1.0E-7', '12345678901234567890', '0.00000001'],
  '"a key that is longer than one vector"': ['true', 'false'],
  [String.raw`"li\u0073t"`]: ['[]', '[1.50,"]\\"",[ null ]]'],
  '"object"': ['{}', '{"a":{"b" : "}"}}'],
};
const ODD_VALUES = [
  ...['01', '1.', '.5', '-', '1e', '1e1234567890', 'NaN', 'tru', 'nulll', '"nd"', '7', '"\t"'],
  ...[String.raw`"\ud83d"`, String.raw`"\x"`, String.raw`"\u12"`, '[1,]', '[}', '{"a":1,"a":2}'],
  ...['[\n1]', '"open', '[NaN]'],
];
const ODD_LINES = [
  ...['', ' ', '{}', 'null', '[1]', '7', '{"n":1} {"n":2}', '{"n":1,}', '{"n":1,"n":2}'],
  ...['{"type":"Feature","geometry":null}', '{"list":[],"li\\u0073t":[]}', '[{"n":1}]'],
];

const rarely = <T>(usual: fc.Arbitrary<T>, odd: T[], weight: number) =>
  fc.oneof({ weight, arbitrary: usual }, { weight: 1, arbitrary: fc.constantFrom(...odd) });
const members = Object.entries(VALUES).map(([key, values]) =>
  fc
    .tuple(fc.constantFrom(':', ' :\t'), rarely(fc.constantFrom(...values, 'null'), ODD_VALUES, 50))
    .map((parts) => key + parts.join('')),
);
const object = fc
  .tuple(...members)
  .chain((all) => fc.shuffledSubarray(all, { minLength: 1 }))
  .map((some) => `{${some.join(', ')}}`);

describe('JSON Lines that are read in pieces', () => {
  it('give the rows, types, notes and errors of those that are read row by row', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(rarely(object, ODD_LINES, 20), { minLength: 4, maxLength: 14 }),
        fc.constantFrom('\n', '\r\n'),
        fc.constantFrom('', '\n'),
        fc.constantFrom('', '--deduplicate_headers', '--infer_strategy=full'),
        fc.integer({ min: 1, max: 4 }),
        fc.constantFrom(1, 3),
        async (lines, lineEnd, ending, options, rows, threads) => {
          await expectSameInPieces(lines.join(lineEnd) + ending, options, rows, threads);
        },
      ),
      { numRuns: 120 },
    ));

  it('come in batches again after a piece with mixed types', async () => {
    const addBatch = vi.spyOn(RecordTable.prototype, 'addBatch');
    const text = '{"a":1}\n{"a":"nd"}\n{"a":2.50,"b":"x"}\n{"b":"y"}\n';
    const { rows } = (await expectSameInPieces(text, '', 2, 1)) as { rows: unknown[] };
    expect(rows.slice(2)).toEqual([
      ['2.50', 'x'],
      [null, 'y'],
    ]);
    expect(addBatch).toHaveBeenCalledOnce();
    addBatch.mockRestore();
  });
});
