import { utils, write } from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { resourceNames } from '../../../src/table/package.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';

function workbook(sheets: Record<string, unknown>) {
  const book = utils.book_new();
  for (const [name, cell] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet([['v'], [cell]]), name);
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}

describe('names of resources', () => {
  const FILES = {
    'Bee Hives.xlsx': workbook({ 'East Field': 'e', 'West (2)': 'w', roof: 'r', 屋根: 'y' }),
    'old/Bee Hives.csv': 'v\nc\n',
  };
  const LOAD = "bcodmo.load 'Bee Hives.xlsx'";

  it.each([
    [`${LOAD} --sheet='.*' --sheet_regex`, 'east_field west_2 roof 屋根'],
    [`${LOAD} --sheet=2-3,1 --sheet_separator=,`, '2 3 1'],
    [`${LOAD} --sheet=1-2 --use_filename`, 'bee_hives-1 bee_hives-2'],
    [`${LOAD} --sheet=roof --use_filename`, 'bee_hives'],
    ["bcodmo.load 'Bee Hives.xlsx,old/Bee Hives.csv' --use_filename", 'bee_hives bee_hives_2'],
  ])('%s gives %s', async (line, names) => {
    sandbox(FILES);
    expect(resourceNames((await steps(null, line)).pkg).join(' ')).toBe(names);
  });

  it.each([
    ['delete_resource 1', '2 3'],
    ["delete_resource 'East Field'", '2 3'],
    ["delete_resource 'East.*|3'", '2'],
    ["rename_resource 'West (2)' west", '1 west 3'],
    ['duplicate roof copy', '1 2 3 copy'],
    [`sql 'FROM "East Field" UNION FROM roof' --name=both`, '2 both'],
  ])('after a range, %s leaves %s', async (line, names) => {
    sandbox(FILES);
    const { pkg } = await steps(null, [`${LOAD} --sheet=1-3`, line]);
    expect(resourceNames(pkg).join(' ')).toBe(names);
  });

  it("keeps a sheet's title as a second name in a checkpoint, but not in a copy", () => {
    const box = sandbox(FILES);
    box.ok(`dfs ${LOAD} --sheet=1-2 && dfs duplicate 1 copy && dfs delete_resource 'East Field'`);
    box.ok('dfs dump_to_path out');
    const { resources } = JSON.parse(box.read('out/datapackage.json'));
    expect(resources).toMatchObject([{ name: 'copy' }, { name: '2', title: 'West (2)' }]);
  });
});

describe('preserve_formatting', () => {
  const shown = async (processor: string, v: number, z: string) => {
    sandbox({ 'w.xlsx': workbook({ s: { t: 'n', v, z } }) });
    const line = `${processor} w.xlsx --preserve_formatting --infer_strategy=strings`;
    return (await steps(null, line)).rows[0][0];
  };

  it.each([
    // The writer saves this one as Excel's built-in short date.
    [44599, 'm/d/yy', '02-07-22'],
    [44599, 'm/d/yyyy', '2/7/2022'],
    [0.55, 'h:mm AM/PM', '13:12 PM'],
    [0.25, 'hh:mm AM/PM', '06:00 AM'],
    [4821.5, '#,##0.00', '4821.50'],
    [-4821.5, '"$"#,##0.00_);[Red]("$"#,##0.00)', '-4821.50'],
    [1.005, '0.00" m"', '1.01'],
    [1234567, '#,##0', '1234567'],
    [0.1255, '0.0%', '12.6%'],
    [1.5, '0.0##', '1.5'],
    [0.0000004273, '0.000E+00', '4.273E-07'],
    [1.5, '# ?/?', '1.5'],
    [42, '00000', '00042'],
  ])('reads %s in the format %s as %s', async (value, format, text) => {
    expect(await shown('bcodmo.load', value, format)).toBe(text);
  });

  it("leaves the spreadsheet's own text to the plain load", async () => {
    expect(await shown('load', 44599, 'm/d/yy')).toBe('2/7/22');
    expect(await shown('load', 4821.5, '#,##0.00')).toBe('4,821.50');
  });
});
