import { expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';

function check(csv: string, words: string) {
  sandbox({ 'a.csv': csv });
  return steps(null, ['load a.csv', `check_fields ${words}`]);
}

it('gives a field its type where every cell fits as it is written', async () => {
  const { last } = await check('a,b,c,d\n1,13/01/2024,,x\n', 'a:number b:string c:date d:any');
  expect(last.columns.map(({ field }) => field.type)).toEqual([
    'number',
    'string',
    'date',
    'string',
  ]);
});

it.each([
  ['a\n1\nNA\n', 'a:number', /row 2.*field "a": "NA" is not a number/, '--missing_values=NA'],
  ['a\n1\n2.5\n', 'a:integer', /row 2.*"2.5" is not an integer/, 'a:number'],
  ['a\n007\n', 'a:integer', /"007" would become "7"/, 'Correct the file'],
  ['a\n01/02/2024\n', 'a:date', /"01\/02\/2024" is not a date/, 'set_type'],
  ['a\n1\n', 'b:any', /a has no field "b"/, '"a"'],
  ['a,b\n1,2\n', 'a:integer --strict', /a field that is not listed: "b"/, '--strict'],
  ['a\n1\n', 'a:int', /expected a type/, 'integer'],
])('stops at %j with %s', async (csv, words, message, hint) => {
  await expect(check(csv, words)).rejects.toMatchObject({
    message: expect.stringMatching(message),
    hint: expect.stringContaining(hint),
  });
});

it('needs a type for each name', async () => {
  await expect(check('a\n1\n', 'a')).rejects.toThrow('name:type');
});
