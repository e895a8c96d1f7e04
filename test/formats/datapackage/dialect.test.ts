import { readFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';
import { linesOf, loadCrop, schemaOf } from './support.js';

const PEARS = ['tree|kg', 'pear|4', 'plum|7'];

describe('delimited files', () => {
  it.each<[object, string, string[]]>([
    [{}, 'tree,kg\r\npear,4\r\nplum,7\r\n', PEARS],
    [{ $schema: 'https://datapackage.org/profiles/2.0/tabledialect.json' }, 'a\n1', ['a', '1']],
    [{ header: false }, 'pear,4\nplum,7', ['field1|field2', 'pear|4', 'plum|7']],
    [{ header: true }, '1,2\n3,4', ['1|2', '3|4']],
    [{ header: false, headerRows: [2] }, 'a\nb', ['field1', 'a', 'b']],
    [{ headerRows: [2] }, 'Harvest,of,May\ntree,kg\npear,4\nplum,7', PEARS],
    [{ headerRows: [1, 2] }, 'crop\ntree,kg\npear,4', ['crop tree|crop kg', 'pear|4']],
    [{ headerRows: [1, 2] }, ',May,,June,\nid,a,b,a,b', ['id|May a|May b|June a|June b']],
    [{ headerRows: [1, 2] }, 'tree,mass,note\n,kg,\npear,4,x', ['tree|mass kg|note', 'pear|4|x']],
    [{ headerRows: [1, 2, 3] }, 'A,,B,\nx,,,\n1,2,3,4', ['A x 1|A x 2|B 3|B 4']],
    [{ headerRows: [1, 3] }, 'tree,mass\n-,-\n,kg\npear,4', ['tree|mass kg', 'pear|4']],
    [{ headerRows: [1, 2], headerJoin: '_' }, 'crop\ntree,kg', ['crop_tree|crop_kg']],
    [{ headerRows: [2], commentChar: '#' }, '# May\ntree,kg\npear,4\nplum,7', PEARS],
    [{ headerRows: [1, 2], commentChar: '#' }, '# May\ncrop\ntree,kg', ['crop tree|crop kg']],
    [{ commentRows: [1, 3] }, 'May\ntree,kg\nname,mass\npear,4\nplum,7', PEARS],
    [{ commentChar: '#' }, '#May\ntree,kg\npear,4\n# 5" of rain,"\nplum,7', PEARS],
    [{ commentChar: '//' }, 'a\n//x\n/y', ['a', '/y']],
    [{ commentChar: '#' }, 'a,b\n"#fff","x\n#y"', ['a|b', '#fff|x\n#y']],
    [{ delimiter: ';' }, 'tree;kg\npear;4\nplum;7', PEARS],
    [{ delimiter: '::' }, 'tree::kg\npear::4\nplum::7', PEARS],
    [{ lineTerminator: '~' }, 'tree,kg~pear,4~plum,7', PEARS],
    [{ quoteChar: "'" }, `a,b\n'x,y',"z"`, ['a|b', 'x,y|"z"']],
    [{}, `a,b\n'x','y'\n'z','w'`, ['a|b', "'x'|'y'", "'z'|'w'"]],
    [{ doubleQuote: true }, 'a\n"5"" of rain"', ['a', '5" of rain']],
    [{ doubleQuote: false, escapeChar: '\\' }, 'a\n"5\\" of rain"', ['a', '5" of rain']],
    [{ escapeChar: '^' }, 'a,b\nx^,y,z^^', ['a|b', 'x,y|z^']],
    [{}, 'a,b\nx\\,y', ['a|b', 'x\\|y']],
    [{ nullSequence: '\\N' }, 'a,b\n\\N,N', ['a|b', '∅|N']],
    [{ skipInitialSpace: true }, 'a, b\nx, "y, z"', ['a|b', 'x|y, z']],
    [{ skipInitialSpace: false }, 'a,b\nx, y', ['a|b', 'x| y']],
    [{ csv: { delimiter: ';' } }, 'tree;kg\npear;4\nplum;7', PEARS],
    [{ sheetName: 'x', itemKeys: ['kg'], property: 'x' }, 'tree,kg\npear,4\nplum,7', PEARS],
  ])('%j reads %j', async (dialect, text, lines) => {
    expect(await linesOf(loadCrop({ dialect }, text))).toEqual(lines);
  });

  it.each<[object, string, string[]]>([
    [
      { dialect: { header: false }, schema: schemaOf('id', 'tags') },
      '1,a;b;c\n2,d;e;f\n',
      ['id|tags', '1|a;b;c', '2|d;e;f'],
    ],
    [{ schema: schemaOf('a;b') }, 'a;b\nc;d\n', ['a;b', 'c;d']],
    [{ dialect: { header: false } }, 'a;b\nc;d\n', ['field1', 'a;b', 'c;d']],
    [{ format: 'tsv' }, 'a\tb\n1,2,3\t4\n', ['a|b', '1,2,3|4']],
  ])('splits at the default delimiter under %j', async (resource, text, lines) => {
    expect(await linesOf(loadCrop(resource, text))).toEqual(lines);
  });

  it.each([{}, { schema: schemaOf('tree', 'kg') }])(
    'guesses another delimiter, and says so, if a comma cannot be it: %j',
    async (resource) => {
      const loading = loadCrop(resource, 'tree;kg\npear;4\nplum;7\n');
      expect(await linesOf(loading)).toEqual(PEARS);
      expect((await loading).notes).toEqual([expect.stringContaining('took ";" as the delimiter')]);
    },
  );

  it('spans no header cell if the schema names the columns without that', async () => {
    const resource = { dialect: { headerRows: [1, 2] }, schema: schemaOf('May kg', 'note') };
    expect((await loadCrop(resource, 'May,\nkg,note\n4,x')).notes).toEqual([]);
  });

  it.each<[object, string]>([
    [{ headerRows: [5] }, 'the header should be in row 5'],
    [{ headerRows: [0] }, 'headerRows.0 cannot be 0'],
    [{ header: 'no' }, 'header cannot be "no"'],
  ])('refuses %j', async (dialect, message) => {
    await expect(loadCrop({ dialect }, 'a\n1\n')).rejects.toThrow(message);
  });
});

describe.each(['json', 'yaml'])('%s files', (format) => {
  const lists = [['tree', 'kg'], ['pear', 4], ['plum', 7]]; // prettier-ignore
  const records = [{ kg: 4, tree: 'pear', age: 9 }, { tree: 'plum', kg: 7 }]; // prettier-ignore
  const load = (dialect: object, data: unknown) =>
    linesOf(loadCrop({ path: `a.${format}`, dialect }, { [`a.${format}`]: JSON.stringify(data) }));

  it.each<[object, unknown, string[]]>([
    [{ property: 'crop' }, { other: records, crop: lists }, PEARS],
    [{ itemType: 'array' }, lists, PEARS],
    [{ header: false }, lists.slice(2), ['field1|field2', 'plum|7']],
    [{ itemType: 'object' }, records, ['kg|tree|age', '4|pear|9', '7|plum|∅']],
    [{ itemKeys: ['tree', 'kg'] }, records, PEARS],
    [{ itemKeys: ['sold', 'kg'] }, records, ['sold|kg', '∅|4', '∅|7']],
    [{ commentRows: [2], commentChar: 'p', nullSequence: 'plum', headerRows: [2] }, lists, PEARS],
  ])('%j', async (dialect, data, lines) => {
    expect(await load(dialect, data)).toEqual(lines);
  });

  it('refuses itemKeys that no row has', async () => {
    await expect(load({ itemKeys: ['x'] }, records)).rejects.toThrow('any of the itemKeys "x"');
  });
});

describe('workbooks', () => {
  const book = XLSX.utils.book_new();
  const sheets = {
    May: [['tree', 'kg'], ['pear', 4], ['plum', 7]], // prettier-ignore
    June: [['crop'], ['tree', 'kg'], ['# wet'], ['fig', 2]], // prettier-ignore
  };
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  const files = { 'a.xlsx': XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }) };

  it.each<[object, string[]]>([
    [{ delimiter: 'e' }, PEARS],
    [{ sheetNumber: 2, headerRows: [2], commentRows: [3] }, ['tree|kg', 'fig|2']],
    [{ sheetName: 'June', headerRows: [1, 2], commentChar: '#' }, ['crop tree|crop kg', 'fig|2']],
    [{ excel: { sheet: 'June' }, commentRows: [1, 3] }, ['tree|kg', 'fig|2']],
  ])('%j', async (dialect, lines) => {
    expect(await linesOf(loadCrop({ path: 'a.xlsx', dialect }, files))).toEqual(lines);
  });
});

it('reads the table of a SQLite file that the dialect names', async () => {
  sandbox({});
  const crop = table('crop', ['tree', 'kg:integer'], [['pear', 4], ['plum', 7]]); // prettier-ignore
  await steps(crop, 'dump_to_sql --engine=sqlite:///a.db --table=may');
  const files = { 'a.db': readFileSync('a.db') };
  expect(await linesOf(loadCrop({ path: 'a.db', dialect: { table: 'may' } }, files))).toEqual(
    PEARS,
  );
  await expect(loadCrop({ path: 'a.db', type: 'table' }, files)).rejects.toThrow('no "table"');
});
