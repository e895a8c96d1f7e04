import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const lab = table('lab', ['a1', 'a2', 'mass (g)'], [['x', { missing: 'nd' }, 'z']]);

it.each([
  ['a1=a2 a2=a1', 'a2,a1,mass (g)'],
  ['--fields=a1=x,a2=y', 'x,y,mass (g)'],
  ["'mass (g)=m\\1'", 'a1,a2,m\\1'],
  ["'a(?P<n>\\d)=b\\g<n>' a2=two", 'b1,two,mass (g)'],
  [`'{"a1":"__proto__"}'`, '__proto__,a2,mass (g)'],
])('rename_fields %s', async (words, names) => {
  const { last } = await steps(lab, `rename_fields ${words}`);
  expect(last.columns.map(({ field }) => field.name).join()).toBe(names);
  last.columns.forEach(({ data }, i) => expect(data).toBe(lab.columns[i].data));
});

it.each([
  ['a1=a2', 'two fields named "a2"'],
  ['a3=b', 'no field "a3"'],
  ["'a.=b' --regex=no", 'no field "a."'],
  ['a1=', 'a field needs a name'],
  ['a1', 'expected old=new'],
])('rename_fields %s fails', async (words, message) => {
  await expect(steps(lab, `rename_fields ${words}`)).rejects.toThrow(message);
});

it('renames a field in the foreign keys that refer to it', async () => {
  const key = (fields: string) => ({ fields: 'ref', reference: { resource: 'lab', fields } });
  const notes = { ...table('notes', ['ref'], []), schema: { foreignKeys: [key('a1')] } };
  const { last } = await steps(packageOf(lab, notes), 'rename_fields a1=id');
  expect(last.schema.foreignKeys).toEqual([key('id')]);
});
