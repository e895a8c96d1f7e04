import { describe, expect, it } from 'vitest';
import { fieldExpression } from '../../src/expressions/field-expression.js';
import { steps } from '../support/steps.js';
import { table } from '../support/tables.js';

const nd = { missing: 'nd' };
const casts = table(
  'casts',
  [
    ...['id:integer', 'site', 'depth:integer', 'Depth (m):number', 'zip', 'day:date'],
    ...['max:integer', 'date:date', 'sales', 'ok:boolean', 'loc.code', 'class', '2020:integer'],
  ],
  [
    [1, 'A', 150, '1.50', '00501', '2024-03-01', 3, '2020-01-02', '100', 'true', 'x', 'a', 1],
    [2, 'B', nd, '2.5', '10001', '2024-03-02', 9, '2021-01-02', '25', 'false', 'y', 'b', 2],
    [3, null, 20, null, '00502', null, 1, '2022-01-02', 'NA', null, 'z', 'c', 3],
    [4, 'C', null, 'NaN', '20002', '2023-01-01', 0, '2023-01-02', '7', 'true', null, 'd', 4],
  ],
);

async function filtered(condition) {
  const { rows, notes } = await steps(casts, `filter_rows '${condition}'`);
  return { ids: rows.map(([id]) => id).join(''), notes };
}

async function computed(expression) {
  const { rows, notes } = await steps(casts, `compute 'x = ${expression}'`);
  return { cells: rows.map((row) => row.at(-1)), notes };
}

describe('a condition', () => {
  it.each([
    ['depth > 100 and site in ("A", "B")', '1'],
    ['depth is None', '24'],
    ['None != depth', '13'],
    ['depth == "nd"', '2'],
    ['depth in (20, "nd")', '23'],
    ['site not in ("A", None)', '24'],
    ['depth != 20 or depth is None', '124'],
    ['(depth > 100) | (id == 2)', '12'],
    ['zip == 00501', '1'],
    ['zip in [00501, 10001]', '12'],
    ['zip[:3] == 005', '13'],
    ['id == 001', '1'],
    ['id in {1}', '1'],
    ['id in range(2, 4)', '23'],
    ['day > "2024-03-01"', '2'],
    ['day == "2024-03-01T00:00:00Z"', '1'],
    ['"2024-01-01" <= day < "2024-03-02"', '1'],
    ['day + timedelta(1) == "2024-03-02"', '1'],
    ['-1 < id - 2 < 1.5', '23'],
    ['id / 10 == 0.3', '3'],
    ['max > 2 and max(max, id) > 3', '2'],
    ['date.year > 2021 and date < date.fromisoformat("2023-01-01")', '3'],
    ['{Depth (m)} > 2 and id > 0', '2'],
    ['{Depth (m)} == Decimal("NaN")', '4'],
    ['loc.code == "x" or {class} in {"b"} or {2020} > 3', '124'],
    ['ok', '14'],
    ['re.search("A|B", site)', '12'],
    ['"{site}" != site or site is None', '1234'],
  ])('%s keeps %s without a note', async (condition, ids) => {
    expect(await filtered(condition)).toEqual({ ids, notes: [] });
  });

  it.each([
    ['depth != 20', '1', 'left out 2 rows where "depth" is null'],
    ['site not in ["A"]', '24', 'left out 1 row where "site" is null'],
    ['id not in (depth, 1)', '3', 'left out 2 rows where "depth" is null'],
    ['not depth > 100', '234', 'took 2 rows where "depth" is null'],
    ['not site.startswith("A")', '234', 'took 1 row where "site" is null'],
    ['not ok', '23', 'took 1 row where "ok" is null'],
    ['zip == 501', '', '501 does not equal its cell "00501"'],
    ['id < 2020', '1234', 'put it in braces: {2020}'],
    // These are statements, which keep their own meaning.
    ['{depth} != 20', '124', 'took 2 rows where "depth" is null'],
    ['{zip} == 501', '', '501 does not equal its cell "00501"'],
    ['"site" == "A"', '', 'put it in braces: {site}'],
  ])('%s keeps %s and says why', async (condition, ids, note) => {
    expect(await filtered(condition)).toEqual({ ids, notes: [expect.stringContaining(note)] });
  });

  it.each([
    ['sales > 50', '"sales" is text, so it cannot be compared', '--missing_values=NA'],
    ['sales > "50"', '100 would be below 25', '--missing_values=NA'],
    ['site > 5', '"site" is text', 'in quotes'],
    ['site == True', 'never True or False', 'in quotes'],
    ['site == id', 'row 1, fields "site", "id": cannot compare the text "A"', 'set_type'],
    ['site == ("A", "B")', 'with a tuple', '"in"'],
    ['zip in range(500, 600)', 'cannot compare the text "00501"', 'set_type'],
    ['day == "yesterday"', '"day" is of type date', '2024-03-01'],
    ['day > 2024-10-10', 'would be a subtraction', '"2024-10-10"'],
    ['site == "A" or "B"', 'not compared with anything', 'site in'],
    ['site in ("AB")', 'not a list', 'square brackets'],
    ['"site" in ("A", "B")', 'is text, not a field', '{site}'],
    ['id > 1 & id < 3', '& would be worked out before', '"and"'],
    ['~ok', '~ would turn True', '"not"'],
    ['depth is 20', '"is" goes only with None', '=='],
    ['site.isupper', 'a function is always true', '()'],
    ['type == "A"', 'casts has no field "type"', 'in quotes'],
    ['dpeth > 1', 'casts has no field "dpeth"', 'Did you mean depth?'],
    ['Depth (m) > 2', 'casts has no field "Depth"', '{Depth (m)}'],
    ['{Dpeth (m)} > id', 'casts has no field "Dpeth (m)"', 'Depth (m)'],
    ['class == "a"', 'invalid Python syntax', '{class}'],
    ['site = "A"', 'invalid Python syntax', '=='],
    ['id > 1 AND id < 3', 'invalid Python syntax', 'and, or'],
    ['{id} > 1 AND id < 3', 'unknown word "id"', '{id}'],
    ['ok == true', 'no field "true"', 'True'],
  ])('%s is refused', async (condition, message, hint) => {
    await expect(filtered(condition)).rejects.toMatchObject({
      message: expect.stringContaining(message),
      hint: expect.stringContaining(hint),
    });
  });
});

describe('a value', () => {
  it.each([
    ['depth / id', ['150.0', null, '6.666666666666667', null]],
    ['-depth', ['-150', null, '-20', null]],
    ['{Depth (m)} * 1.1', ['1.650', '2.75', null, 'NaN']],
    ['id // (max or None)', ['0', '0', '3', null]],
    ['site.lower()', ['a', 'b', null, 'c']],
    ['str(depth)', ['150', null, '20', null]],
    ['f"{site}-{Depth (m)}"', ['A-1.50', 'B-2.5', null, 'C-NaN']],
    ['"%s%s" % (site, id)', ['A1', 'B2', null, 'C4']],
    ['"{a}".format(a=site)', ['A', 'B', null, 'C']],
    ['"-".join(map(str, [site, id]))', ['A-1', 'B-2', null, 'C-4']],
    ['zip[:depth]', ['00501', null, '00502', null]],
    ['zip + zip', ['0050100501', '1000110001', '0050200502', '2000220002']],
    ['max(depth, id)', ['150', null, '20', null]],
    ['sum(filter(None, [depth, id]))', ['151', '2', '23', '4']],
    ['{"B": 1}.get(site, depth)', ['150', '1', null, null]],
    ['(twice := id * 2) + twice', ['4', '8', '12', '16']],
    ['type(depth) == int', ['true', 'false', 'true', 'false']],
    ['None if depth is None else depth > 100', ['true', null, 'false', null]],
    ['depth or 0', ['150', '0', '20', '0']],
    ['depth', ['150', nd, '20', null]],
    ['depth if id > 1 else 0', ['0', nd, '20', null]],
    ['None or depth', ['150', nd, '20', null]],
  ])('%s', async (expression, cells) => {
    expect(await computed(expression)).toEqual({ cells, notes: [] });
  });

  it('says when a null chose the other branch', async () => {
    expect(await computed('"deep" if depth > 100 else "shallow"')).toEqual({
      cells: ['deep', 'shallow', 'shallow', 'shallow'],
      notes: [expect.stringContaining('false in 2 rows where "depth" is null')],
    });
  });

  it.each([
    ['id / max', 'row 4, fields "id", "max": ZeroDivisionError'],
    ['sales + sales', '100 + 25 would be 10025'],
    ['sales * 2', '25 * 2 would be 2525'],
    ['max(sales, sales)', '100 would be below 25'],
    ['id ^ 2', '^ is not a power'],
    ['id @ 2', '@ is not supported'],
    ['upper(site)', 'there is no function "upper"'],
    ['00501', 'cannot start with 0'],
    ['id # of cast', 'would hide the rest'],
    ['lambda row: 1', 'not a lambda'],
    ['', 'the expression is empty'],
    ['id +', 'the expression ends too soon'],
  ])('%s is refused', async (expression, message) => {
    await expect(computed(expression)).rejects.toThrow(message);
  });

  it('lists the fields that it may read', async () => {
    const expression = await fieldExpression('max(id, 1) if ok else len(f"{site}{Depth (m)}")');
    expect(expression.asValue(casts).fields).toEqual(['ok', 'id', 'site', 'Depth (m)']);
  });
});
