/** What people type who come from Miller, tidyr or pandas. */
import { expect, it } from 'vitest';
import { steps } from '../support/steps.js';
import { table } from '../support/tables.js';

const casts = table(
  'casts',
  ['site', 'day:date', 'n:integer'],
  [
    ['A', '2024-05-01', 7],
    ['A', '2024-05-02', null],
  ],
);

it.each([
  ['pivot --index=site --columns=day --values=n --aggfunc=sum', 'pivot day n --aggregate=sum'],
  ['pivot --names_from=day --values_from=n', 'pivot day n'],
  ['unpivot --cols=n --names_to=k --values_to=v', 'unpivot n k v'],
  ['unpivot --value_vars=n --var_name=k --value_name=v', 'unpivot n k v'],
  ['deduplicate --subset=site', 'deduplicate --key=site'],
  ['rename_fields site,place', 'rename_fields site=place'],
  ['rename_fields site place n count', 'rename_fields site=place n=count'],
])('takes %s for %s', async (guess, meant) => {
  const [got, wanted] = [await steps(casts, guess), await steps(casts, meant)];
  expect([got.fields, got.rows]).toEqual([wanted.fields, wanted.rows]);
});

it.each([
  ['sort_rows n --desc', ':desc', 'sort_rows n:desc'],
  ['sort_rows --day', ':desc', 'sort_rows day:desc'],
  ['sort_rows n --revers', 'Did you mean "--reverse"', 'sort_rows n --reverse'],
  ['window lag:n --order=-day', 'day:desc', 'window lag:n --order=day:desc'],
  ['merge casts --left_on=n', '--on=FIELD=OTHER_FIELD', 'merge casts --on=n=n'],
  ['unpivot --id_vars=site,day', 'Name the fields to turn into rows', 'unpivot n'],
  ['deduplicate site', '--key', 'deduplicate --key=site'],
  ['fill n 0', '--value=0', 'fill n --value=0'],
  ['frequency site 5', '--limit=5', 'frequency site --limit=5'],
  ['aggregate n:mean', 'mean:n', 'aggregate mean:n'],
  ["filter_rows 'n.isna()'", 'x is None', "filter_rows 'n is None'"],
  ["compute 'y = day.dt.year'", 'x.year', "compute 'y = day.year'"],
  ["compute 'y = day + 1'", 'timedelta(days=1)', "compute 'y = day + timedelta(days=1)'"],
])('answers %s with a hint that works', async (guess, hint, mended) => {
  await expect(steps(casts, guess)).rejects.toMatchObject({ hint: expect.stringContaining(hint) });
  await expect(steps(casts, mended)).resolves.toBeDefined();
});

it('keeps the zeros of a code that recode puts into a number field', async () => {
  const { fields, rows } = await steps(casts, 'recode n 7=007');
  expect([fields[2], rows[0][2]]).toEqual(['n:string', '007']);
});
