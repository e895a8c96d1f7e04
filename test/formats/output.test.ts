import fc from 'fast-check';
import { load } from 'js-yaml';
import { expect, it } from 'vitest';
import { writeOutput } from '../../src/formats/output.js';
import type { Resource } from '../../src/table/resource.js';
import { anyTable, resourceOf } from '../support/any-table.js';
import { packageOf, table } from '../support/tables.js';

async function output(format: Parameters<typeof writeOutput>[1], ...resources: Resource[]) {
  let text = '';
  await writeOutput(
    packageOf(...resources),
    format,
    { n: 1 },
    (data) => (text += Buffer.from(data)),
    () => undefined,
  );
  return text;
}

const casts = table(
  'casts',
  ['id:integer', 'temp:number', 'day:date', 'note'],
  [
    ['9007199254740993', '1.10', '2021-07-04', '<b>|no'],
    ['007', { missing: 'nd' }, null, 'no'],
  ],
);

it.each([
  ['csv', 'id,temp,day,note\n9007199254740993,1.10,2021-07-04,<b>|no\n007,,,no\n'],
  ['jsonl', '{"id":7,"temp":null,"day":null,"note":"no"}\n'],
  ['json', '{"id":9007199254740993,"temp":1.10,"day":"2021-07-04","note":"<b>|no"}'],
  ['yaml', '- - - id: 9007199254740993\n      temp: 1.10\n      day: "2021-07-04"\n'],
  [
    'markdown',
    '| ---: | ---: | --- | --- |\n| 9007199254740993 | 1.10 | 2021-07-04 | \\<b>\\|no |',
  ],
] as const)('writes %s with every digit', async (format, expected) => {
  expect(await output(format, casts)).toContain(expected);
});

it('gives rows per resource, the descriptor and the stats', async () => {
  const [rows, descriptor, stats] = JSON.parse(await output('json', casts, table('b', ['x'], [])));
  expect(rows.map((each: unknown[]) => each.length)).toEqual([2, 0]);
  expect(descriptor.resources[1]).toEqual({
    name: 'b',
    schema: { fields: [{ name: 'x', type: 'string' }] },
  });
  expect(stats).toEqual({ n: 1 });
});

it('says the same in YAML as in JSON', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(anyTable, { maxLength: 2 }), async (tables) => {
      const resources = tables.map(resourceOf);
      const yaml = load(await output('yaml', ...resources));
      expect(JSON.stringify(yaml)).toBe(
        JSON.stringify(JSON.parse(await output('json', ...resources))),
      );
    }),
  );
});
