import { expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const casts = table('casts', ['id', 'z'], [[1, 10]]);
const DROP = `'[{"run":"delete_fields","args":["z"]},{"run":"rename_fields","kwargs":{"fields":{"id":"n"}}}]'`;

it.each([
  [`lambda dp: dp["resources"][0]["count_of_rows"] == 1`, ['n:string']],
  ['async dp => dp.resources.length > 1', ['id:string', 'z:string']],
])('runs the steps only if %s', async (test, fields) => {
  expect((await steps(casts, `conditional '${test}' ${DROP}`)).fields).toEqual(fields);
});

it.each([
  [DROP, false],
  [`'[{"run":"printer"}]'`, true],
])('after %s, must run again: %s', async (flow, uncacheable) => {
  expect((await steps(casts, `conditional 'lambda dp: True' ${flow}`)).uncacheable).toBe(
    uncacheable,
  );
});

it("runs commands with the shell's own forms", () => {
  const box = sandbox({ 'a.csv': 'n\n1\n' });
  const line = `dfs conditional 'dp => true' 'row => row.m = 2' 'rename_fields n=k --fields=+x=y' -o=csv`;
  expect(box.ok(`dfs load a.csv | ${line}`)).toBe('k,m,x\n1,2,y\n');
});
