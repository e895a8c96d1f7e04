import { expect, it, vi } from 'vitest';
import { runProcessor } from '../../../src/engine/run.js';
import printer from '../../../src/processors/inspect/printer.js';
import { newResource } from '../../../src/table/resource.js';
import { previewRows } from '../../../src/terminal/preview.js';
import { steps, testContext } from '../../support/steps.js';
import { columnOf, packageOf, table } from '../../support/tables.js';

const casts = table('casts', ['note', 'temp:number'], [['<b>|', { missing: 'nd' }]]);

it.each([
  [150, 1, 1, [1, 2, 150]],
  [3, 1, 1, [1, 2, 3]],
  [30, 3, 2, [1, 2, 3, 4, 5, 6, 9, 10, 11, 12, 27, 28, 29, 30]],
  [5, 0, 2, [4, 5]],
  [0, 10, 10, []],
])('samples %i rows as DataFlows does, with runs of %i and %i last', (rows, run, last, shown) => {
  expect(previewRows(rows, run, last).map((row) => row + 1)).toEqual(shown);
});

it('reads only the batches that it shows', async () => {
  const data = columnOf(
    Array.from({ length: 10_000 }, (_, i) => i),
    2000,
  );
  const read = vi.spyOn(data, 'readCoded');
  await steps(newResource('t', [{ field: { name: 'n', type: 'integer' }, data }]), 'printer 1');
  expect(read.mock.calls.map(([batch]) => batch)).toEqual([0, 9]);
});

it('fits a wide table into panels, and names what is left out', async () => {
  const names = Array.from({ length: 2000 }, (_, i) => `f${i}`);
  const screen = { width: 80, color: false };
  const { printed } = await steps(table('t', names, [names]), 'printer', { screen });
  expect(printed).toContain('and 1,972 more fields: f28, f29');
  expect(Math.max(...printed.split('\n').map((line) => line.length))).toBeLessThanOrEqual(80);
});

it('dims markers', async () => {
  const { printed } = await steps(casts, 'printer', { screen: { width: 80, color: true } });
  expect(printed).toContain('\x1b[2mnd\x1b[22m');
});

it.each([
  ['--tablefmt=html', '<td>&lt;b&gt;|</td>'],
  ['--tablefmt=github', '| 1   | \\<b>\\|        |            nd |'],
  ['--tablefmt=grid', '+=====+==========+==========+'],
  ['--tablefmt=latex', '1 & \\textless{}b\\textgreater{}| & nd \\\\'],
  ['--max_cell_size=2 --fields=note', '1    <b ...\n'],
])('takes %s', async (option, shown) => {
  expect((await steps(casts, `printer ${option}`)).printed).toContain(shown);
});

it("gives the text to the library's functions instead of printing it", async () => {
  const { context, seen } = testContext();
  const texts: string[] = [];
  const named = ['header_print', 'table_print'].map(
    (name) => [name, (text: string) => texts.push(text)] as const,
  );
  await runProcessor(printer, packageOf(casts), { positional: [], named }, context);
  expect([seen.printed, ...texts]).toEqual(['', 'casts', expect.stringContaining('(number)')]);
});
