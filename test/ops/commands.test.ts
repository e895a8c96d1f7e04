import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shellQuote } from '../../src/base/words.js';
import { fateOf, shlexQuote } from '../../src/expressions/command/plain.js';
import { keepTemplates } from '../../src/table/templates.js';
import { sandbox } from '../support/sandbox.js';
import { steps as processorSteps } from '../support/steps.js';
import { packageOf, table } from '../support/tables.js';

/** Runs the steps one by one, and keeps the templates between them as the engine does. */
async function steps(input, lines: string | string[]) {
  let last = await processorSteps(input, []);
  for (const line of [lines].flat()) {
    const next = await processorSteps(last.pkg, line);
    last = Object.assign(next, { pkg: keepTemplates(last.pkg, next.pkg) });
  }
  return last;
}

const VALUE = `$(touch RAN); 'a' "b"`;
const cells = (name = 'a', value = VALUE) => table(name, ['k', 'v'], [[1, value]]);
const format = (field: string, template: string, more = '') =>
  `add_computed_field ${field} format ${shellQuote(`--with=${template}`)} ${more}`.trim();
const compute = (field: string, body: string) =>
  `add_computed_field ${field} ${shellQuote(`lambda row: ${body}`)}`;

describe('a filled value stays data', () => {
  const ECHO = 'echo {v} >> out';

  it.each([
    ['string_format', ["string_format exec 'echo {} >> out' --input_fields=v"]],
    ['boolean_add_computed_field', [`boolean_add_computed_field exec --value='${ECHO}'`]],
    ['a rename', [format('c', ECHO), `rename_fields '{"c":"exec","v":"w"}'`]],
    ['a lambda that copies it', [format('c', ECHO), compute('exec', 'row["c"]')]],
    [
      'a copy without its sources',
      [format('c', ECHO), compute('exec', 'row["c"]'), 'select_fields exec'],
    ],
    ['a template that copies it', [format('c', ECHO), format('exec', '{c}')]],
    ['sql', [format('c', ECHO), "sql 'select trim(c) as exec from a'"]],
    ['unpivot', [format('c', ECHO), 'unpivot c', `rename_fields '{"value":"exec"}'`]],
    ['pivot', [format('c', ECHO), format('n', 'exec'), 'pivot n c --by=k']],
    ['join_with_self', [format('exec', ECHO), `join_with_self a k '{"exec":{"aggregate":"max"}}'`]],
    ['a change to its source', [format('exec', ECHO), 'find_replace v --find=RAN --replace=x']],
  ])('through %s', async (_road, lines) => {
    const box = sandbox();
    await steps(cells(), [...lines, 'exec']);
    expect([box.read('out'), box.has('RAN')]).toEqual([`${VALUE}\n`, false]);
  });

  it.each([
    [[]],
    [['select_fields exec']],
    [['dump_to_path p', 'delete_resource concat', 'load p']],
  ])('when two templates are concatenated, and then %j', async (later) => {
    const box = sandbox();
    await steps(packageOf(cells('a'), cells('b')), [
      format('exec', ECHO, '--resources=a'),
      format('exec', 'echo >> out b {v}', '--resources=b'),
      'concatenate',
      ...later,
      'exec',
    ]);
    expect([box.read('out'), box.has('RAN')]).toEqual([`${VALUE}\nb ${VALUE}\n`, false]);
  });

  it('from one process to the next, and its template is not published once its field is gone', () => {
    const box = sandbox({ 'a.csv': 'v\n$(touch RAN)\n' });
    box.ok(`dfs load a.csv '--fields=+c=${ECHO}'
      dfs 'lambda row: {"exec": row["c"]}' && dfs exec && dfs dump_to_path p`);
    expect([box.read('out'), box.has('RAN')]).toEqual(['$(touch RAN)\n', false]);
    expect(box.read('p/datapackage.json')).not.toContain('echo');
  });

  it.each(["# it's\necho {v} > out", "cat > out <<END\n{v}\nEND\necho '{v}' > more"])(
    'after a comment or in a here-document: %j',
    async (command) => {
      const box = sandbox();
      await steps(cells(), `exec ${shellQuote(`--command=${command}`)}`);
      expect([box.read('out'), box.has('RAN')]).toEqual([`${VALUE}\n`, false]);
    },
  );

  it.each([
    [[format('exec', ECHO), 'find_replace exec --find=echo --replace=printf', 'delete_fields v']],
    [[format('c', ECHO), compute('exec', 'row["c"]'), 'find_replace v --find=RAN --replace=x']],
  ])('or is refused, after %j', async (lines) => {
    const box = sandbox();
    await expect(steps(cells(), [...lines, 'exec'])).rejects.toThrow('cannot tell the data');
    expect(box.has('RAN')).toBe(false);
  });

  it('or is refused in a here-document that expands nothing', async () => {
    const option = shellQuote("--command=cat <<'END'\n{k}\nEND");
    await expect(steps(cells(), `exec ${option}`)).rejects.toThrow('cannot be filled in');
  });

  it('and a label is not taken for the template of a command', async () => {
    const box = sandbox();
    const labels = [format('a', '{k} {v}'), format('b', 'e{k}'), 'delete_fields k v'];
    await steps(cells(), [...labels, compute('exec', '"echo hi > out"'), 'exec']);
    expect(box.read('out')).toBe('hi\n');
  });
});

describe('a command built as plain text', () => {
  const files = table('files', ['path'], [['first'], ['$(touch RAN).txt']]);
  const unquoted = compute('exec', '"touch " + row["path"]');

  it('is refused before anything runs, with the row and the ways out', async () => {
    const box = sandbox();
    const error = await steps(files, [unquoted, 'exec --returncode_field=rc']).catch((e) => e);
    expect(error.message).toMatch(/^files, row 2: .* from the field "path"/);
    expect(error.hint).toMatch(
      /path="\$\(touch RAN\).txt".*--command.*shlex.quote.*--trust_cells/s,
    );
    expect([box.has('first'), box.has('RAN')]).toEqual([false, false]);
  });

  it('runs by each of those ways', async () => {
    const box = sandbox();
    await steps(files, [unquoted, "exec --command='touch {path}.1'"]);
    await steps(files, [compute('exec', '"touch " + shlex.quote(row["path"] + ".2")'), 'exec']);
    await steps(files, [compute('exec', 'shlex.join(["touch", row["path"]])'), 'exec']);
    const made = ['.1', '.2', ''].map((ending) => box.has(`$(touch RAN).txt${ending}`));
    expect([made, box.has('RAN')]).toEqual([[true, true, true], false]);
    await steps(files, [unquoted, 'exec --trust_cells']);
    expect(box.has('RAN')).toBe(true);
  });

  it('is checked against the items of a list', async () => {
    sandbox();
    const lists = table('t', ['paths:array'], [['["a; touch RAN"]']]);
    const lines = [compute('exec', '"echo " + row["paths"][0]'), 'exec'];
    await expect(steps(lists, lines)).rejects.toThrow('would read as code');
  });

  it('runs with one warning if a cell is only split', async () => {
    sandbox();
    const names = table('t', ['v'], [['Ann Lee'], ['Bo Ek']]);
    const { notes } = await steps(names, [compute('exec', '"true " + row["v"]'), 'exec']);
    expect(notes).toEqual([expect.stringContaining('row 1: the command holds the cell "Ann Lee"')]);
  });

  it.each([
    ['echo @', 'a;b', 'code'],
    ['rm @', '*', 'code'],
    ['echo @', 'a\nb', 'code'],
    ['echo "@"', '$(b)', 'code'],
    ['echo "@"', 'a;b (c)', undefined],
    ["echo '@'", "a';b'", 'code'],
    ["echo '@'", '$(b)', undefined],
    ["echo '@' @", '$(b)', 'code'],
    ["sh -c 'echo @'", '$(b)', 'code'],
    [`sh -c 'echo '"'"'@'"'"''`, '$(b)', undefined],
    ["echo `echo '@'`", 'a`b`', 'code'],
    ["# it's\necho @", '$(b)', 'code'],
    ["cat <<END\n'@'\nEND", '$(b)', 'code'],
    ['cat <<END\n@\nEND', 'a\nEND\nb', 'code'],
    ['@', 'echo a > b', undefined],
  ])('in %j, the cell %j is %s', (shape, value, fate) => {
    expect(fateOf(value, shape.split('@').join(value))).toBe(fate);
  });

  it('passes with shlex.quote, and bash gets the value back', () => {
    const unit = fc.constantFrom(...`a é'"\\$\`;*#\n()`);
    const values = fc.sample(fc.string({ unit, maxLength: 6 }), { numRuns: 500, seed: 1 });
    for (const value of values) expect(fateOf(value, `echo ${shlexQuote(value)}`)).toBeUndefined();
    const command = `printf '%s\\0' ${values.map(shlexQuote).join(' ')}`;
    const { stdout } = spawnSync('bash', ['-c', command], { encoding: 'utf8' });
    expect(stdout.split('\0').slice(0, -1)).toEqual(values);
  });
});
