import { describe, expect, it } from 'vitest';
import { snakeName, uniqueSnakeNames } from '../../src/ops/clean/snake-names.js';
import { agreesWithDuckDb, randomTable } from '../support/duckdb-oracle.js';
import { steps } from '../support/steps.js';
import { type Cell, packageOf, table } from '../support/tables.js';

const bdl = { missing: 'bdl' };
const column = (field: string, ...cells: Cell[]) =>
  table(
    't',
    [field],
    cells.map((cell) => [cell]),
  );

describe('against DuckDB', () => {
  const t = randomTable('t', ['site', 'x:number']);
  const nearest = (by: string, order: string) =>
    `last_value(x IGNORE NULLS) OVER (${by} ORDER BY ${order})`;
  const [down, up] = ['i', '-i'].map((order) => nearest('PARTITION BY site', order));

  it.each([
    ['fill x', `site, ${nearest('', 'i')} FROM t`],
    ['fill x --up --by=site', `site, ${up} FROM t`],
    ['fill x --down --up --value=9.5 --by=site', `site, coalesce(${down}, ${up}, 9.5) FROM t`],
    ['fill --value=0', "coalesce(site, '0'), coalesce(x, 0) FROM t"],
    [
      'recode site a=b b=a B=',
      "CASE site WHEN 'a' THEN 'b' WHEN 'b' THEN 'a' WHEN 'B' THEN NULL ELSE site END, x FROM t",
    ],
    ['recode x 7=1 0.100=7', 'site, CASE x WHEN 7 THEN 1 WHEN 0.1 THEN 7 ELSE x END FROM t'],
    ['drop_empty --only=rows', 'site, x FROM t WHERE site IS NOT NULL OR x IS NOT NULL'],
    ['clean_names', 'site, x FROM t'],
  ])('%s', (line, query) => agreesWithDuckDb([t], line, `SELECT ${query} ORDER BY i`));
});

describe('fill', () => {
  const gaps = column('x:number', bdl, '1.10', bdl, null);

  it('copies the text, and tells of the markers that it covers', async () => {
    const { rows, notes } = await steps(gaps, 'fill x --down');
    expect(rows.flat()).toEqual([bdl, '1.10', '1.10', '1.10']);
    expect(notes).toEqual([
      't: filled 2 nulls in "x", and left 1',
      't: that includes 1 null with a marker ("bdl"); --keep_markers leaves those',
    ]);
  });

  it.each([
    ['--down', '1.10'],
    ['--value=0', '0'],
  ])('leaves markers with %s --keep_markers', async (way, last) => {
    expect((await steps(gaps, `fill ${way} --keep_markers`)).rows.flat()).toEqual([
      bdl,
      '1.10',
      bdl,
      last,
    ]);
  });

  it("keeps the file's own text in step, so that a later format reads only that", async () => {
    const [plain, written] = [column('x:number', '1.5', null), column('x', '1,5', null)];
    const input = { ...plain, columns: [{ ...plain.columns[0], source: written.columns[0].data }] };
    const { rows } = await steps(input, [
      'fill --value=2.125',
      'set_type x number --decimalChar=, --groupChar=.',
    ]);
    expect(rows.flat()).toEqual(['1.5', '2.125']);
  });

  it.each([
    ['--value=none', 'field "x": "none" is not a number'],
    ['--value=', 'expected one or more characters'],
  ])('refuses %s', (args, message) => expect(steps(gaps, `fill ${args}`)).rejects.toThrow(message));
});

describe('recode', () => {
  const codes = column('n:integer', 1, 2, bdl, null);

  it.each([
    ['1=3 9=x', 'integer', ['3', '2', bdl, null]],
    ['1=0.50', 'number', ['0.50', '2', bdl, null]],
    ['1=male', 'string', ['male', '2', bdl, null]],
    ['bdl=0 2=', 'integer', ['1', null, '0', null]],
    ['1 5', 'integer', ['5', '2', bdl, null]],
    ['=0', 'integer', ['1', '2', bdl, '0']],
    [`'{"1": ">=1, or so", "2": null}'`, 'string', ['>=1, or so', null, bdl, null]],
  ])('%s gives a field of type %s', async (pairs, type, cells) => {
    const { rows, fields } = await steps(codes, `recode n ${pairs}`);
    expect([fields, rows.flat()]).toEqual([[`n:${type}`], cells]);
  });

  it('takes its pairs from a resource, and reports those that matched nothing', async () => {
    const map = table(
      'map',
      ['old', 'new'],
      [
        [1, 'one'],
        [1, 'one'],
        [5, 'five'],
      ],
    );
    expect((await steps(packageOf(codes, map), 'recode n --from=map')).notes).toEqual([
      'map: read 3 pairs, from "old" to "new"',
      't: replaced 1 cell in "n", whose type is now string',
      '1 pair matched nothing: "5"',
    ]);
  });

  it.each([
    ['', 'expected pairs of OLD=NEW, or --from=FILE'],
    ['1', 'expected OLD=NEW, got "1"'],
    ['1=2,3=4', 'has more than one "="'],
    ['1=a 01=b', '"01" would become both "a" and "b"'],
    ['--from=t', 't has 1 field'],
  ])('refuses recode n %s', (args, message) =>
    expect(steps(codes, `recode n ${args}`)).rejects.toThrow(message),
  );
});

describe('clean_names', () => {
  it.each([
    [' Depth (m) ', 'depth_m'],
    ['siteID', 'site_id'],
    ['HTTPStatus', 'http_status'],
    ['pCO2 [µatm]', 'pco2_uatm'],
    ['Größe/Länge', 'grosse_lange'],
    ["Owner's #", 'owners_number'],
    ['Район', 'район'],
    ['水深 m²', '水深_m2'],
  ])('makes %j %s, and leaves that alone', (name, clean) => {
    expect([snakeName(name), snakeName(clean)]).toEqual([clean, clean]);
  });

  it('gives no field the name that another has or is to get', () => {
    expect(uniqueSnakeNames(['A', 'a', 'A 2', 'a!', '?'])).toEqual([
      'a_3',
      'a',
      'a_2',
      'a_4',
      'field_5',
    ]);
  });

  it('keeps old names as titles, and keys follow', async () => {
    const input = { ...table('t', ['Site ID', 'ok'], []), schema: { primaryKey: ['Site ID'] } };
    const { last } = await steps(input, ['clean_names', 'clean_names']);
    expect(last.columns.map(({ field }) => [field.name, field.title])).toEqual([
      ['site_id', 'Site ID'],
      ['ok', undefined],
    ]);
    expect(last.schema.primaryKey).toEqual(['site_id']);
  });
});

describe('drop_empty', () => {
  const sheet = table(
    't',
    ['a', 'b', 'c'],
    [
      ['x', null, null],
      [null, null, bdl],
      [null, null, null],
    ],
  );

  it.each([
    ['', [['x']]],
    ['--only=fields', [['x'], [null], [null]]],
    [
      '--keep_markers',
      [
        ['x', null],
        [null, bdl],
      ],
    ],
  ])('drop_empty %s', async (args, rows) => {
    expect((await steps(sheet, `drop_empty ${args}`)).rows).toEqual(rows);
  });

  it('says what went, and keeps the header of a table without values', async () => {
    expect((await steps(sheet, 'drop_empty')).notes).toEqual([
      't: dropped 2 empty rows and 2 empty fields: "b", "c"',
      't: that includes 1 null with a marker ("bdl"); --keep_markers leaves those',
    ]);
    const { fields, rows } = await steps(column('a', null), 'drop_empty');
    expect([fields, rows]).toEqual([['a:string'], []]);
  });
});
