import { expect, it } from 'vitest';
import { steps } from '../support/steps.js';
import { packageOf, table } from '../support/tables.js';

const INPUT = table('t', ['a', 'b', '2:number', 'x:number'], [['a:b', 'b', '1.25', '14.26']]);

it.each([
  ['round_fields x 1', ['a:b', 'b', '1.25', '14.3']],
  ['round_fields x -1', ['a:b', 'b', '1.25', '10']],
  ['round_fields x 2 --digits=0', ['a:b', 'b', '1', '14']],
  ["find_replace a '[ab]' ''", [':', 'b', '1.25', '14.26']],
  ['find_replace a b x --find=b --replace=c', ['a:c', 'c', '1.25', '14.26']],
  ['split_column a p,q --delimiter=:', ['a:b', 'b', '1.25', '14.26', 'a', 'b']],
  ['split_column a p q --delimiter=:', ['a:b', 'b', '1.25', '14.26', 'a', 'b']],
])('%s', async (line, row) => expect((await steps(INPUT, line)).rows).toEqual([row]));

it('renames by two words, and refuses a name without a partner', async () => {
  expect((await steps(INPUT, 'rename_fields a town')).fields[0]).toBe('town:string');
  await expect(steps(INPUT, 'rename_fields a b c')).rejects.toThrow('expected old=new');
});

it("takes SQL's words for a join's mode, and says which table is the left one", async () => {
  const pkg = packageOf(
    table(
      's',
      ['k', 'v'],
      [
        ['A', 1],
        ['B', 2],
      ],
    ),
    table('t', ['k'], [['C']]),
  );
  const left = await steps(pkg, 'join s t --on=k --mode=left');
  expect(left.rows).toEqual([['C', null]]);
  expect(left.notes[0]).toContain('left keeps every row of the target, t');
  expect((await steps(pkg, 'join s t --on=k --mode=full')).rows).toHaveLength(3);
});
