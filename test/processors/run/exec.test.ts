import { expect, it } from 'vitest';
import { parseFieldSpecs } from '../../../src/params/field-spec.js';
import { applyFieldSpecs } from '../../../src/processors/fields/fields-option.js';
import { shellQuote } from '../../../src/base/words.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const NAME = `a"; touch x; $(touch x)\`touch x\`'; touch x; '\\ *.txt`;
const files = table('files', ['path', 'size:integer'], [[NAME, 3]]);
const filled = (specs: string) =>
  applyFieldSpecs(packageOf(files), parseFieldSpecs(specs), {
    note: () => undefined,
    isDefault: false,
  });

it.each([
  '{path}',
  '"{path}"',
  "'{path}'",
  "$'{path}'",
  '"$(printf %s {path})"',
  `"$(printf %s '{path}')"`,
])('keeps a value at %s as data', async (place) => {
  const box = sandbox();
  const command = `printf '[%s]' ${place} >> out`;
  await steps(files, `exec ${shellQuote(`--command=${command}`)}`);
  await steps(filled(`+exec=${command}`), 'exec');
  await steps(filled(`+cmd=${command},-path`), 'exec cmd');
  await steps(files, [`add_computed_field exec format ${shellQuote(`--with=${command}`)}`, 'exec']);
  box.ok((await steps(filled(`+exec=${command}`), 'exec --dry-run')).printed);
  expect([box.read('out'), box.has('x')]).toEqual([`[${NAME}]`.repeat(5), false]);
});

it.each([
  "sh -c 'echo {path}'",
  'eval echo {path}',
  'echo $(( {path} + 1 ))',
  '[[ {path} -gt 1 ]]',
])('refuses a value that %s would run', async (command) => {
  sandbox();
  await expect(steps(files, `exec ${shellQuote(`--command=${command}`)}`)).rejects.toThrow(
    'would be read as code',
  );
});

it('lets numbers into arithmetic and arguments into another shell', async () => {
  const box = sandbox();
  await steps(
    files,
    `exec ${shellQuote(`--command=sh -c 'printf %s "$1$2"' sh {path} $(({size} + 1)) > out`)}`,
  );
  expect(box.read('out')).toBe(`${NAME}4`);
});

it('refuses a filled command whose parts can no longer be told apart', async () => {
  await expect(steps(filled('+exec=cp {path} {size},-path'), 'exec')).rejects.toThrow(
    'cannot tell the data',
  );
});

it('stops at a failing command unless the status is recorded', async () => {
  const box = sandbox();
  const commands = table('t', ['exec'], [['exit 3'], [null], ['touch later']]);
  await expect(steps(commands, 'exec')).rejects.toThrow('t, row 1: "exit 3" ended with status 3');
  expect(box.has('later')).toBe(false);
  expect((await steps(commands, 'exec --returncode_field=rc')).rows.map((row) => row[1])).toEqual([
    '3',
    null,
    '0',
  ]);
});

it('runs commands side by side with --jobs', async () => {
  sandbox().ok('mkfifo meet');
  const commands = table('t', ['exec'], [['read -r word < meet; exit $word'], ['echo 5 > meet']]);
  expect(
    (await steps(commands, 'exec --jobs=2 --returncode_field=rc')).rows.map((row) => row[1]),
  ).toEqual(['5', '0']);
});
