/** Every step agrees with docs/comparing.md, and so with every other, on equality, order and null. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { diffResources } from '../../src/ops/compare/resources.js';
import { summarize } from '../../src/ops/summary/field-summary.js';
import type { FieldType } from '../../src/table/field.js';
import type { Resource } from '../../src/table/resource.js';
import { RANKED_VALUES } from '../support/ranked-values.js';
import { steps, testContext } from '../support/steps.js';
import { type Cell, packageOf, table } from '../support/tables.js';

const NULL_RANK = -1;

interface Sample {
  readonly type: FieldType;
  /** For each row, the place of its value in the type's order. */
  readonly ranks: number[];
  readonly cells: Cell[];
  /** A table of the row's number as `id` and the value as `k`. */
  readonly t: Resource;
}

function samples(
  type: FieldType,
  name: string,
  values = RANKED_VALUES[type],
): fc.Arbitrary<Sample> {
  const choices: [number, Cell][] = [
    ...values.flatMap((texts, rank) => texts.map((text): [number, Cell] => [rank, text])),
    [NULL_RANK, null],
    [NULL_RANK, { missing: 'nd' }],
  ];
  return fc.array(fc.constantFrom(...choices), { minLength: 6, maxLength: 14 }).map((picked) => {
    const cells = picked.map(([, cell]) => cell);
    const t = table(
      name,
      ['id:integer', `k:${type}`],
      cells.map((cell, id) => [id, cell]),
    );
    return { type, ranks: picked.map(([rank]) => rank), cells, t };
  });
}

const quoted = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;
const idsWhere = ({ ranks }: Sample, test: (rank: number, id: number) => boolean) =>
  [...ranks.keys()].filter((id) => test(ranks[id], id));
const ascending = ({ ranks }: Sample) => [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
const firstOfEach = (a: Sample) => idsWhere(a, (rank, id) => a.ranks.indexOf(rank) === id);
const repeatsIn = (a: Sample) => idsWhere(a, (rank, id) => rank >= 0 && a.ranks.indexOf(rank) < id);
const unknownTo = (b: Sample, a: Sample) =>
  idsWhere(a, (rank) => rank >= 0 && !b.ranks.includes(rank));
const withSchema = ({ t }: Sample, schema: object) => ({ ...t, schema: { ...schema } });
const REFERENCE = { foreignKeys: [{ fields: ['k'], reference: { resource: 'b', fields: ['k'] } }] };

/** The first column of the result, as numbers. */
async function ids(input: Parameters<typeof steps>[0], line: string) {
  return (await steps(input, line)).rows.map(([id]) => Number(id));
}

/** The ids of the rows that `check` finds at fault under one code. */
async function checked(code: string, ...resources: Resource[]) {
  let json = '';
  const output = (data: string | Uint8Array) => (json += Buffer.from(data).toString());
  await steps(packageOf(...resources), 'check', { format: 'json', output }).catch(() => undefined);
  const { errors } = JSON.parse(json).tables.at(-1);
  return errors.filter((e) => e.code === code).map((e) => e['row-number'] - 1);
}

const AGREEMENTS: Record<string, (a: Sample, b: Sample) => Promise<void> | void> = {
  async sort_rows(a) {
    expect(await ids(a.t, 'sort_rows k')).toEqual(ascending(a));
  },

  async filter_rows(a, b) {
    const place = b.ranks.findIndex((rank) => rank >= 0);
    const [text, rank] = [String(b.cells[place]), b.ranks[place]];
    fc.pre(place >= 0);
    const kept = (word: string) => ids(a.t, `filter_rows ${quoted(word)}`);
    const equal = idsWhere(a, (own) => own === rank);
    expect(await kept(`--equals=k=${text}`)).toEqual(equal);
    expect(await kept(`{k} == '${text}'`)).toEqual(equal);
    expect(await kept(`{k} < '${text}'`)).toEqual(idsWhere(a, (own) => own >= 0 && own < rank));
    expect(await kept('{k} == NULL')).toEqual(idsWhere(a, (own) => own === NULL_RANK));
  },

  async 'an expression'(a, b) {
    const place = b.ranks.findIndex((rank) => rank >= 0);
    const [text, rank] = [JSON.stringify(b.cells[place]), b.ranks[place]];
    fc.pre(place >= 0);
    const kept = (condition: string) => ids(a.t, `filter_rows ${quoted(condition)}`);
    const present = (test: (own: number) => boolean) => idsWhere(a, (own) => own >= 0 && test(own));
    expect(await kept(`k == ${text}`)).toEqual(present((own) => own === rank));
    expect(await kept(`k not in [${text}]`)).toEqual(present((own) => own !== rank));
    expect(await kept(`k < ${text}`)).toEqual(present((own) => own < rank));
  },

  async join(a, b) {
    const line = 'join b a --on=k --fields=other=first:id --mode=inner';
    const { rows } = await steps(packageOf(b.t, a.t), line);
    const matched = idsWhere(a, (rank) => rank >= 0 && b.ranks.includes(rank));
    expect(rows.map(([id, , other]) => [Number(id), Number(other)])).toEqual(
      matched.map((id) => [id, b.ranks.indexOf(a.ranks[id])]),
    );
  },

  async merge(a, b) {
    expect(await ids(packageOf(b.t, a.t), 'merge b --on=k --how=semi')).toEqual(
      idsWhere(a, (rank) => rank >= 0 && b.ranks.includes(rank)),
    );
  },

  async window(a) {
    const { rows } = await steps(a.t, 'window rank --order=k');
    const below = (rank: number) => a.ranks.filter((other) => other < rank).length;
    expect(rows.map((row) => Number(row[2]))).toEqual(a.ranks.map((rank) => below(rank) + 1));
  },

  async deduplicate(a) {
    expect(await ids(a.t, 'deduplicate --key=k')).toEqual(firstOfEach(a));
  },

  async aggregate(a) {
    const { rows } = await steps(a.t, 'aggregate --by=k first:id');
    expect(rows.map(([, id]) => Number(id))).toEqual(firstOfEach(a));
    const present = a.ranks.filter((rank) => rank >= 0);
    fc.pre(present.length > 0);
    const ends = [Math.min(...present), Math.max(...present)];
    expect((await steps(a.t, 'aggregate min:k max:k count:k')).rows).toEqual([
      [...ends.map((rank) => a.cells[a.ranks.indexOf(rank)]), String(present.length)],
    ]);
  },

  async pivot(a) {
    const { rows } = await steps(a.t, 'pivot --names=k --values=id --aggregate=first');
    expect(rows[0].map(Number)).toEqual(firstOfEach(a));
  },

  diff(a, b) {
    const diff = diffResources(a.t, b.t, { key: ['k'], limit: 0 }, testContext().context);
    const countOf = (rank: number, ranks: number[]) => ranks.filter((r) => r === rank).length;
    const surplus = (own: Sample, other: Sample) =>
      idsWhere(
        own,
        (rank, id) => countOf(rank, own.ranks.slice(0, id)) >= countOf(rank, other.ranks),
      );
    expect([[...diff.removedRows], [...diff.addedRows]]).toEqual([surplus(a, b), surplus(b, a)]);
  },

  describe(a) {
    const present = a.ranks.filter((rank) => rank >= 0);
    expect(summarize(a.t.columns[1])).toMatchObject({
      count: present.length,
      distinct: new Set(present).size,
    });
  },

  async validate(a, b) {
    const dropped = async (schema: object) => {
      const kept = await ids(packageOf(b.t, withSchema(a, schema)), 'validate --on_error=drop');
      return idsWhere(a, (_, id) => !kept.includes(id));
    };
    expect(await dropped({ uniqueKeys: [['k']] })).toEqual(repeatsIn(a));
    expect(await dropped(REFERENCE)).toEqual(unknownTo(b, a));
  },

  async check(a, b) {
    const unique = withSchema(a, { uniqueKeys: [['k']] });
    expect(await checked('unique-key-constraint', unique)).toEqual(repeatsIn(a));
    const referring = withSchema(a, REFERENCE);
    expect(await checked('foreign-key-constraint', b.t, referring)).toEqual(unknownTo(b, a));
  },
};

async function agreesInSql(a: Sample) {
  const query = 'SELECT id, min(id) OVER (PARTITION BY k) FROM a ORDER BY k, id';
  const { rows, notes } = await steps(a.t, `sql '${query}'`);
  // DuckDB has no type for these, and a note says so.
  if (['array', 'list', 'geopoint', 'object', 'geojson'].includes(a.type)) {
    expect(notes).toContainEqual(expect.stringContaining('is compared by its text'));
    return;
  }
  expect(rows.map((row) => row.map(Number))).toEqual(
    ascending(a).map((id) => [id, a.ranks.indexOf(a.ranks[id])]),
  );
}

describe.each(Object.keys(RANKED_VALUES) as FieldType[])('values of type %s', (type) => {
  it.each(Object.keys(AGREEMENTS))('have their meaning in %s', (step) =>
    fc.assert(
      fc.asyncProperty(samples(type, 'a'), samples(type, 'b'), async (a, b) =>
        AGREEMENTS[step](a, b),
      ),
      { numRuns: 5 },
    ),
  );

  it('have their meaning in sql', () =>
    fc.assert(fc.asyncProperty(samples(type, 'a'), agreesInSql), { numRuns: 2 }));
});

it.each(['sort_rows', 'join', 'deduplicate', 'pivot', 'diff', 'describe', 'validate', 'check'])(
  'NaN equals itself and follows infinity in %s',
  (step) => {
    const values = [['-INF', '-Infinity'], ['1'], ['INF', 'inf'], ['NaN', 'nan']];
    const [a, b] = ['a', 'b'].map((name) => samples('number', name, values));
    return fc.assert(
      fc.asyncProperty(a, b, async (x, y) => AGREEMENTS[step](x, y)),
      { numRuns: 5 },
    );
  },
);

it.each([
  ['integer', '204', 'number', '204.0'],
  ['integer', '204', 'string', '204'],
  ['date', '2021-07-04', 'datetime', '2021-07-04T00:00:00'],
  ['datetime', '2021-07-04T10:00:00', 'datetime', '2021-07-04 10:00:00'],
])('the %s %s finds the %s %s in a join, a diff and a foreign key', async (own, x, other, y) => {
  const [a, b] = [table('a', [`k:${own}`], [[x]]), table('b', [`k:${other}`, 'v'], [[y, 'hit']])];
  expect((await steps(packageOf(b, a), 'join b a --on=k')).rows).toEqual([[x, 'hit']]);
  const diff = diffResources(a, b, { key: ['k'], limit: 0 }, testContext().context);
  expect(diff.removedRows).toHaveLength(0);
  const referring = { ...a, schema: REFERENCE };
  expect((await steps(packageOf(b, referring), 'validate')).rows).toEqual([[x]]);
  expect(await checked('foreign-key-constraint', b, referring)).toEqual([]);
});
