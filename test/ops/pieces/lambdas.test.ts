import { describe, expect, it } from 'vitest';
import { editRows } from '../../../src/engine/edit-rows.js';
import { compileFunction } from '../../../src/params/function.js';
import type { FieldType } from '../../../src/table/field.js';
import { steps, testContext } from '../../support/steps.js';
import { type Cell, packageOf, rowsOf, table } from '../../support/tables.js';
import { inPieces, outcomeOf } from '../../support/threads.js';

/** Enough rows for `site` to be stored as a dictionary. */
const ROWS = Array.from({ length: 90 }, (_, i): Cell[] => [
  i,
  i % 7 === 3 ? { missing: i % 2 ? 'bdl' : 'nd' } : `${i}.50`,
  i % 11 === 5 ? null : ['ST-01 a', 'ST-02 b', 'é c'][i % 3],
  '[1]',
]);
const casts = () => table('casts', ['id:integer', 'depth:number', 'site', 'tags:array'], ROWS);

async function expectSameInPieces<T>(work: () => Promise<T>) {
  const whole = await outcomeOf(work);
  for (const threads of [1, 3])
    expect(await inPieces(8, threads, () => outcomeOf(work))).toEqual(whole);
  return whole;
}

async function edited(source: string, declared: [string, FieldType][] = []) {
  const { context, seen } = testContext({ declared: new Map(declared) });
  const [given, fn] = [casts(), await compileFunction(source, true)];
  const { resources } = await editRows(packageOf(given), null, [fn], context);
  const { columns } = resources[0];
  return {
    fields: columns.map(({ field }) => field),
    shared: columns.map((column) => given.columns.includes(column)),
    rows: rowsOf(resources[0]),
    notes: seen.notes,
  };
}

describe('a lambda that edits rows in pieces gives what it gives row by row', () => {
  it.each([
    'row.update(twice=row["id"] * 2, id=row["id"])',
    'row.update(id=row["id"] + 1, before=row["id"])',
    'row.update({"a b": (row.get("site") or "").split(" ")[0].upper(), "c": row.get("no", 1)})',
    'row.update(copy=row["depth"], site=row["site"] and re.sub("^ST-0*", "S", row["site"]))',
    '{**row, "copy": row["depth"], "n": [x for x in range(row["id"] % 3)]}',
    'dict(row, late=1.5 if row["id"] > 70 else 1 if row["id"] > 30 else None)',
    'row.update(site=(row["site"] or "none").upper(), n=len(row["site"] or "") or "no")',
    'row.update(tags=row["site"] or "")',
    'row.update(site=len(row["site"] or ""))',
    'row.update(site=row["site"])',
    'row.update(mixed=1 if row["id"] < 40 else "a")',
    'row.update(id=str(row["id"]))',
    'row.update(id="x" if row["id"] == 50 else row["id"])',
    'row.update(id=0 if row["id"] == 50 else row["id"])',
    'row.update(b=1) if row["id"] == 60 else row.update(a=2) if row["id"] == 20 else None',
    'row.update(more=row["tags"].append(2))',
    'row.update(sum=row["depth"] + 1 if row["depth"] is not None else None)',
    '{"n": row["id"]}',
    'row.pop("site") if row["id"] < 20 else None',
    'row["id"] > 3',
    'row.update(x=1 / (row["id"] % 40 - 39))',
    'row.update(x=row["site"].upper())',
    'row.update(x=row["nothing"] if row["id"] > 50 else 1)',
  ])('%s', async (body) => {
    await expectSameInPieces(() => edited(`lambda row: ${body}`));
  });

  it('with declared types, and names the first row that has none', async () => {
    const declared: [string, FieldType][] = [
      ['n', 'integer'],
      ['id', 'number'],
    ];
    await expectSameInPieces(() => edited('lambda r: r.update(n="7", id=r["id"] % 50)', declared));
    const source = 'lambda r: r.update(n="7" if r["id"] < 41 else "x")';
    expect(await expectSameInPieces(() => edited(source, declared))).toMatchObject({
      failure: 'casts, row 42, field "n": "x" is not of type integer',
    });
  });

  it.each([
    'lambda row, seen=[]: row.update(id=seen.append(1) or -len(seen))',
    'row => { row.id = -(globalThis.rowsSeen = row.id ? globalThis.rowsSeen + 1 : 1); }',
  ])('and one with state sees every row in order: %s', async (source) => {
    const { rows } = await inPieces(8, 3, () => edited(source));
    expect(rows.map(([id]) => id)).toEqual(ROWS.map((_, i) => String(-1 - i)));
  });
});

describe('a lambda that filters rows in pieces gives what it gives row by row', () => {
  it.each([
    'row["id"] % 3',
    '(row["site"] or "").startswith("ST")',
    'row.get("depth") is not None and row["depth"] > row["id"] % 50',
    'None in row.values()',
    'row["depth"] > 0',
    'row["dpeth"]',
    'row.update(a=1)',
  ])('%s', async (body) => {
    const lines = ['sort_rows site', `filter_rows 'lambda row: ${body}'`];
    await expectSameInPieces(async () => (await steps(casts(), lines)).rows);
  });
});
