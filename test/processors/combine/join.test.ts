import { describe, expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const nd = { missing: 'nd' };
const stations = table(
  'stations',
  ['station:number', 'lat:number'],
  [
    ['204.0', '51.20'],
    [7, nd],
    [null, 1],
    [null, 2],
    ['9.5', 3],
  ],
);
const casts = table(
  'casts',
  ['id', 'station:integer'],
  [
    ['a', 7],
    ['b', nd],
    ['c', 204],
    ['d', 8],
  ],
);
const both = packageOf(stations, casts);

describe('the short form', () => {
  it('matches by value, never a null, and shares the columns of the target', async () => {
    const { pkg, last, rows, notes } = await steps(both, 'join stations casts --on=station');
    expect(rows).toEqual([
      ['a', '7', nd],
      ['b', nd, null],
      ['c', '204', '51.20'],
      ['d', '8', null],
    ]);
    expect(last.columns[0].data).toBe(casts.columns[0].data);
    expect(pkg.resources).toHaveLength(1);
    expect(notes).toEqual(['casts: 2 of 4 rows had no match in stations']);
  });

  it('drops a foreign key to the source that it removes', async () => {
    const foreignKeys = [
      { fields: 'station', reference: { resource: 'stations', fields: 'station' } },
    ];
    const input = packageOf(stations, { ...casts, schema: { foreignKeys } });
    expect((await steps(input, 'join stations casts --on=station')).last.schema).toEqual({});
  });

  it('says what an inner join drops', async () => {
    const line = 'join stations casts --on=station --mode=inner --source_delete=no';
    const { pkg, rows, notes } = await steps(both, line);
    expect(rows.map(([id]) => id)).toEqual(['a', 'c']);
    expect(pkg.resources[0]).toBe(stations);
    expect(notes).toEqual(['casts: dropped 2 of 4 rows that had no match in stations']);
  });

  it('loses no source row in a full outer join, and widens the key', async () => {
    const { fields, rows } = await steps(
      both,
      'join stations casts --on=station --mode=full-outer',
    );
    expect(fields).toEqual(['id:string', 'station:number', 'lat:number']);
    expect(rows.slice(4)).toEqual([
      [null, '9.5', '3'],
      [null, null, '1'],
      [null, null, '2'],
    ]);
  });

  it('tells of repeated keys and renames a field that both have', async () => {
    const legs = table(
      'legs',
      ['no:integer', 'id'],
      [
        [7, 'x'],
        [7, 'y'],
      ],
    );
    const { fields, rows, notes } = await steps(
      packageOf(legs, casts),
      'join legs casts --on=no=station',
    );
    expect([fields[2], rows[0]]).toEqual(['id_legs:string', ['a', '7', 'y']]);
    expect(notes[0]).toBe('both resources have a field "id"; that of legs is "id_legs"');
    expect(notes[1]).toContain('legs has 1 row with the key of an earlier one');
  });

  it.each([
    ['string', '7', 'are compared as text', 'x'],
    ['date', '2021-07-04', 'can never match', null],
  ])('tells how a key of type %s meets an integer', async (type, key, note, found) => {
    const legs = table('legs', [`station:${type}`, 'leg'], [[key, 'x']]);
    const { rows, notes } = await steps(packageOf(legs, casts), 'join legs casts --on=station');
    expect(notes[0]).toContain(note);
    expect(rows[0][2]).toBe(found);
  });

  it("declares the source's markers and drops constraints that no longer hold", async () => {
    const [key, lat] = stations.columns;
    const field = { ...lat.field, unit: 'deg', constraints: { unique: true, minimum: 0 } };
    const source = {
      ...stations,
      schema: { missingValues: ['nd'] },
      columns: [key, { ...lat, field }],
    };
    const { last } = await steps(packageOf(source, casts), 'join stations casts --on=station');
    expect(last.columns[2].field).toEqual({
      ...field,
      constraints: { minimum: 0 },
      missingValues: ['nd'],
    });
  });
});

describe('the long form', () => {
  const rooms = table(
    'rooms',
    ['wing', 'no:integer', 'seats:integer'],
    [
      ['A', 1, 20],
      ['A', 1, null],
      ['B', 12, 8],
      [null, 3, 5],
    ],
  );
  const talks = table(
    'talks',
    ['room', 'w', 'n:number', 'seats:number'],
    [
      ['B-12', 'B', '12.0', '0.5'],
      ['A-01', 'A', 1, null],
      ['-03', null, 3, '1.50'],
    ],
  );
  const pair = packageOf(rooms, talks);

  it.each([
    ['wing,no talks w,n', ['8', '20', null]],
    ["'{wing}/{no}' talks '{w}/{n}'", ['8', '20', null]],
    [`'["wing", "no"]' talks '{w}:{n}'`, ['8', '20', null]],
    ["'{wing}-{no:02d}' talks '{room}'", ['8', '20', null]],
    ["'{wing}-{no}' talks room", ['8', null, null]],
    ["'{#}' talks '#'", ['20', null, '8']],
    ["'{#:02d}' talks '0{#}'", ['20', null, '8']],
  ])('looks up by %s', async (keys, found) => {
    const { rows } = await steps(pair, `join rooms ${keys} size=seats`);
    expect(rows.map((row) => row[4])).toEqual(found);
  });

  it('orders fields as DataFlows does, and counts rows or values', async () => {
    const specs = `{"z": {"aggregate": "count"}, "b": {"name": "seats", "aggregate": "count"}, "*": null}`;
    const { fields, rows } = await steps(pair, `join rooms wing talks w '${specs}'`);
    expect(fields.slice(4)).toEqual(['wing:string', 'no:integer', 'b:integer', 'z:integer']);
    expect(rows.map((row) => row.slice(6))).toEqual([
      ['1', '1'],
      ['1', '2'],
      [null, null],
    ]);
  });

  it('overwrites a field only in rows that match, and says so', async () => {
    const { rows, notes } = await steps(pair, 'join rooms wing talks w seats');
    expect(rows.map((row) => row[3])).toEqual(['8', '20', '1.50']);
    expect(notes).toContain('talks has a field "seats" already; rows that match get a new value');
  });

  it('does not respell the key of the target', async () => {
    const { rows } = await steps(both, "join stations station casts station '*'");
    expect(rows[2]).toEqual(['c', '204', '51.20']);
  });

  it('gives rows from the source alone their formatted key', async () => {
    const { rows } = await steps(pair, "join rooms '{wing}-{no}' talks room no full-outer");
    expect(rows.slice(3).map((row) => [row[0], row[4]])).toEqual([
      ['A-1', '1'],
      [null, '3'],
    ]);
  });

  it.each(['--full=false', 'false'])('takes %s for an inner join', async (mode) => {
    expect((await steps(pair, `join rooms wing talks w no ${mode}`)).rows).toHaveLength(2);
  });

  it('keeps a resource that is joined with itself', async () => {
    const { rows } = await steps(rooms, 'join rooms wing rooms wing all=sum:seats');
    expect(rows.map((row) => row[3])).toEqual(['20', '20', '8', null]);
  });

  it.each([
    ['rooms talks', 'expected two resources and a key for each'],
    ['rooms wing talks w --on=w', '--on takes the place of'],
    ['room talks --on=w', 'there is no resource "room"'],
    ['rooms talks --on=wing', 'talks has no field "wing"'],
    ['rooms wing talks w x=sum:euros', 'rooms has no field "euros"'],
    ['rooms wing talks w x=middle:seats', 'expected one of sum, avg'],
    [`rooms wing talks w '{"x": {"agregate": "sum"}}'`, 'unknown key "agregate"'],
    ['rooms wing,no talks w,n,room', 'the source key has 2 fields, but the target key has 3'],
  ])('refuses join %s', async (args, message) => {
    await expect(steps(pair, `join ${args}`)).rejects.toThrow(message);
  });
});

it('join_with_self keeps a group for the null key', async () => {
  const line = `join_with_self stations '{station}' '{"top": {"name": "lat", "aggregate": "max"}, "*": {}}'`;
  const { fields, rows } = await steps(stations, line);
  expect(fields).toEqual(['station:number', 'top:number']);
  expect(rows).toEqual([
    ['204.0', '51.20'],
    ['7', nd],
    [null, '2'],
    ['9.5', '3'],
  ]);
});
