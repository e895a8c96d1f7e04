import { describe, expect, it } from 'vitest';
import { agreesWithDuckDb, randomTable } from '../../support/duckdb-oracle.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

describe('against DuckDB', () => {
  const tables = [
    randomTable('r', ['site', 'x:number', 'day:date', 'w:integer']),
    randomTable('l', ['site', 'x:integer', 'at:date'], { x: ['-2', '0', '1', '7'] }),
  ];
  const equal = 'ON l.site = r.site AND l.x = r.x';
  const joined = (kind: string) =>
    `SELECT coalesce(l.site, r.site), coalesce(l.x, r.x), l.at, r.day, w
     FROM l ${kind} JOIN r ${equal} ORDER BY l.i NULLS LAST, r.i`;
  /** The first row of r by `order`, among those for which `where` holds. */
  const picked = (fields: string, where: string, order: string) =>
    `SELECT l.site, l.x, l.at, ${fields} FROM l LEFT JOIN r ON ${where}
     QUALIFY row_number() OVER (PARTITION BY l.i ORDER BY ${order}) = 1 ORDER BY l.i`;

  it.each([
    ...['left', 'inner', 'right', 'full'].map((how) => [`--on=site,x --how=${how}`, joined(how)]),
    ...['semi', 'anti'].map((how) => [
      `--on=site,x --how=${how}`,
      `SELECT site, x, l.at FROM l ${how} JOIN r ${equal} ORDER BY i`,
    ]),
    [
      '--on=x --by=site --how=asof',
      picked('r.day, w', 'l.site = r.site AND r.x <= l.x', 'r.x DESC, r.i DESC'),
    ],
    [
      '--on=at=day --by=site,x --how=asof --tolerance=1',
      picked(
        'r.day, w',
        `${equal.slice(3)} AND l.at - r.day BETWEEN 0 AND 1`,
        'r.day DESC, r.i DESC',
      ),
    ],
    [
      '--on=x --how=nearest --tolerance=0.9',
      picked(
        'r.site, r.day, w',
        'abs(l.x - r.x) <= 0.9',
        'abs(l.x - r.x), r.x, if(r.x <= l.x, -r.i, r.i)',
      ),
    ],
    [
      '--on=at=day --by=site --how=nearest',
      picked(
        'r.x, r.day, w',
        'l.site = r.site AND l.at - r.day IS NOT NULL',
        'abs(l.at - r.day), r.day, if(r.day <= l.at, -r.i, r.i)',
      ),
    ],
  ])('merge r %s', (options, query) => agreesWithDuckDb(tables, `merge r ${options}`, query));
});

const sites = table(
  'sites',
  ['site', 'lat:number', 'id:integer'],
  [
    ['A', '51.20', 1],
    ['A', { missing: 'nd' }, 2],
    ['Z', '1', 3],
  ],
);
const casts = {
  ...table(
    'casts',
    ['id:integer', 'site'],
    [
      [1, 'A'],
      [2, 'C'],
    ],
  ),
  schema: { primaryKey: ['id'] },
};
const both = packageOf(casts, sites);

it('keeps text and markers, drops a key that no longer holds, and says what matched', async () => {
  const { rows, fields, notes, pkg, last } = await steps(both, 'merge sites site --how=outer');
  expect(pkg.resources.map(({ name }) => name)).toEqual(['sites', 'casts']);
  expect(fields).toEqual(['id:integer', 'site:string', 'lat:number', 'id_sites:integer']);
  expect(rows).toEqual([
    ['1', 'A', '51.20', '1'],
    ['1', 'A', { missing: 'nd' }, '2'],
    ['2', 'C', null, null],
    [null, 'Z', '1', '3'],
  ]);
  expect(last.schema).toEqual({});
  expect(notes.slice(0, 3)).toEqual([
    'casts: kept 1 of 2 rows with no match in sites, such as "C" in row 2',
    'casts: 1 of 2 rows matched several in sites, such as "A" in row 1, so there are now 4 rows. --validate=m:1 makes that an error',
    'sites: added 1 of 3 rows with no match in casts, such as "Z" in row 3',
  ]);
});

it('keeps the primary key if no row repeats, and merges on the shared fields by default', async () => {
  const { rows, last, notes } = await steps(both, 'merge sites');
  expect(rows).toEqual([
    ['1', 'A', '51.20'],
    ['2', 'C', null],
  ]);
  expect(last.schema).toEqual({ primaryKey: ['id'] });
  expect(notes[0]).toContain('merging on "id", "site"');
});

it('reads a file as load does, records it as an input, and leaves it out of the package', async () => {
  sandbox({ 'a.csv': 'site;lat\nA;51,20\n', 'b.csv': 'site\nA,1,2\nB\nC\n' });
  const { rows, pkg, files, notes } = await steps(casts, 'merge a.csv --on=site');
  expect([rows[0], pkg.resources.length]).toEqual([['1', 'A', '51.20'], 1]);
  expect(files.join()).toContain('a.csv');
  expect(notes.join()).toContain('load it first');
  await expect(steps(casts, 'merge b.csv')).rejects.toHaveProperty(
    'hint',
    expect.stringContaining('load it first'),
  );
  sandbox({ 'a.csv': 'site\nA\n', 'b.csv': 'site\nB\n' });
  await expect(steps(casts, "merge '*.csv'")).rejects.toThrow('holds 2 tables, not one');
});

const times = (name: string, ...texts: string[]) =>
  table(
    name,
    [`${name}:datetime`],
    texts.map((text) => [`2020-01-01T${text}`]),
  );
const clocks = packageOf(
  times('r', '00:00:00.000000001', '00:00:00.000000004'),
  times('l', '02:00:00.000000003+02:00'),
);

it('measures moments across zones, with every digit', async () => {
  const { rows } = await steps(clocks, 'merge r --on=l=r --how=nearest --tolerance=1ms');
  expect(rows[0][1]).toBe('2020-01-01T00:00:00.000000004');
});

const flawed = packageOf(sites, table('t', ['lat:number'], [['high']]));

it.each([
  [both, 'sites --on=site --validate=m:1', 'sites, row 2: the key "A" is in row 1 too'],
  [both, 'casts --on=site --validate=1:m', 'sites, row 2'],
  [both, 'site', 'there is no resource "site"'],
  [both, 'sites --on=lat', 'casts has no field "lat"'],
  [both, "sites '--on=[]'", '--on names no field'],
  [both, 'sites --resource=0,1', 'selects 2 resources'],
  [both, 'sites --on=id --by=site', 'are for --how=asof'],
  [both, 'sites --on=id,site --how=asof', 'needs one field in --on, got 2'],
  [both, 'sites --on=site --how=asof', 'needs numbers, dates or times'],
  [both, 'sites --on=id --how=asof --tolerance=5m', '"id" holds numbers'],
  [both, 'sites --on=id --how=asof --tolerance=P1M', 'expected a number from 0 up'],
  [clocks, 'r --on=l=r --how=asof --tolerance=5', '--tolerance needs a unit'],
  [clocks, 'r', 'l and r have no field in common'],
  [flawed, 'sites --how=asof', 't, row 1, field "lat": "high" is not a number'],
])('refuses a bad call (%#)', async (pkg, args, message) => {
  await expect(steps(pkg, `merge ${args}`)).rejects.toThrow(message);
});

describe('the options for a file', () => {
  const casts = table('casts', ['site'], [['A'], ['B']]);
  const files = { 'sites.csv': 'site,lat\nA,1.10\nB,nd\n' };

  it('are those of load, so its notes can be followed', async () => {
    sandbox(files);
    const plain = await steps(casts, 'merge sites.csv --on=site');
    expect(plain.notes.join('\n')).toContain('--missing_values=nd');
    expect(plain.notes.join('\n')).not.toContain('load it first');
    const { fields, rows } = await steps(casts, 'merge sites.csv --on=site --missing_values=nd');
    expect(fields[1]).toBe('lat:number');
    expect(rows.map(([, lat]) => lat)).toEqual(['1.10', { missing: 'nd' }]);
  });

  it.each([
    ['casts --sheet=2', '--sheet is for reading a file'],
    ['sites.csv --check_fields=site:string,lat:number', '"nd" is not a number'],
    ['sites.csv --check_fields=site:string', 'not listed: "lat"'],
    ['sites.csv --check_fields=site:string,lat:any,lon:any', 'no field "lon"'],
    ['sites.csv --check_fields=site:word', 'expected a type'],
  ])('refuse merge %s', async (words, message) => {
    sandbox(files);
    await expect(steps(casts, `merge ${words} --on=site`)).rejects.toThrow(message);
  });
});
