/** `dfs ./mine.py`. Needs python3. */
import { expect, it } from 'vitest';
import { isRunning } from '../../src/base/files.js';
import { sandbox } from '../support/sandbox.js';

const CASTS = 'id,depth,ok\n1,1.10,TRUE\n2,nd,false\n3,1e3,true\n4,bdl,true\n';
const LOAD = 'dfs -q --clear load casts.csv --missing_values=nd --missing_values=bdl';
const PUBLISH = 'dfs -q save out.csv --preserve_missing_values >/dev/null && cat out.csv';

function withFile(code: string, csv = CASTS) {
  const box = sandbox({ 'casts.csv': csv, 'mine.py': `${code}\n` });
  box.ok(LOAD);
  return box;
}

function run(code: string, args = '', csv = CASTS) {
  const box = withFile(code, csv);
  const { status, stderr } = box.sh(`dfs ./mine.py ${args} >/dev/null`);
  return { status, stderr, csv: box.ok(PUBLISH) };
}

const onRow = (body: string) =>
  `from datetime import *\nfrom decimal import Decimal\nimport os, sys\ndef process_row(row):\n    ${body}`;
const onRows = (body: string) => `def process_rows(rows):\n    ${body}`;

it.each([
  onRow('pass'),
  onRow('return dict(row)'),
  onRows('return rows'),
  onRows('return [row.copy() for row in rows]'),
  onRows('return ({**row} for row in rows)'),
  onRows('return [dict(row) for row in rows]'),
  onRows('return [{key: value for key, value in row.items()} for row in list(rows)]'),
  onRows('return sorted(sorted(rows, key=lambda row: -row["id"]), key=lambda row: row["id"])'),
])('leaves text and markers alone in %s', (code) => {
  expect(run(code)).toMatchObject({ status: 0, csv: CASTS });
});

it('ends the trail of cells that are equal only after their rows have moved', () => {
  const box = withFile(onRows('return list(rows)[::-1]'), 'id,ship\n1,Ada\n2,Ada\n');
  box.ok('dfs ./mine.py');
  expect(JSON.parse(box.ok('dfs blame 1 ship -o=json'))).toMatchObject({
    sources: [],
    trailEnds: [{ reason: 'opaque' }],
  });
});

it('keeps the marker of a copy that is given back after the next row is read', () => {
  const lagging =
    'last = next(rows)\n    for row in rows:\n        yield dict(last)\n        last = row';
  const { csv } = run(onRows(lagging), '', 'id,depth\n1,nd\n2,bdl\n3,1e3\n4,5\n');
  expect(csv).toBe('id,depth\n1,nd\n2,bdl\n3,1e3\n');
});

it('gives no row the marker of another, and tells of those that are lost', () => {
  const { csv, stderr } = run(
    onRows('return [{key: row[key] for key in ("id", "depth", "ok")} for row in rows]'),
  );
  expect(csv).toBe('id,depth,ok\n1,1.10,true\n2,,false\n3,1000,true\n4,,true\n');
  expect(stderr).toContain('the nulls of "depth" have no markers');
});

it('tells of markers that are lost when a null moves to another field', () => {
  expect(run(onRow('row["metres"] = row.pop("depth")')).stderr).toContain(
    'the nulls of "metres" have no markers',
  );
});

it("keeps the file's own text of an untouched field for a later cast", () => {
  const box = withFile(onRow('row["n"] = 1'), 'day\n13/02/2020\n');
  expect(box.ok('dfs -q ./mine.py | dfs -q set_type day string -o=csv')).toBe(
    'day,n\n13/02/2020,1\n',
  );
});

it.each([
  [onRow('row["id"] = 9'), true],
  [onRows('return list(rows)[::-1]'), false],
])('names the source line of a row after %s only if it is known', (code, isKnown) => {
  const { stderr } = withFile(code).sh('dfs -q ./mine.py | dfs set_type ok date');
  expect(stderr).toContain(isKnown ? 'row 1 (line 2 of casts.csv)' : 'casts, row 1, field');
});

it('gives each type as its Python value', () => {
  const cells = [
    ['integer', '9007199254740993', '9007199254740993'],
    ['number', '1.10', "Decimal('1.10')"],
    ['boolean', 'TRUE', 'True'],
    ['date', '2021-07-04', 'datetime.date(2021, 7, 4)'],
    ['time', '16:05', 'datetime.time(16, 5)'],
    ['datetime', '2021-07-04 16:05:01.5', 'datetime.datetime(2021, 7, 4, 16, 5, 1, 500000)'],
    ['duration', 'P1DT1.5S', 'datetime.timedelta(days=1, seconds=1, microseconds=500000)'],
    ['duration', 'P1M', "'P1M'"],
    ['array', '[1.10]', "[Decimal('1.10')]"],
    ['geopoint', '"1.5, 2"', "[Decimal('1.5'), Decimal('2')]"],
    ['list', '"a,b"', "['a', 'b']"],
    ['integer', '1_0', "'1_0'"],
  ];
  const box = sandbox({
    'a.csv': `${cells.map((_, i) => `f${i}`).join()}\n${cells.map(([, text]) => text).join()}\n`,
    'mine.py': 'def process_row(row):\n    print(*map(repr, row.values()), sep="\\n")\n',
  });
  const casts = cells.map(([type], i) => `dfs -q set_type f${i} ${type} --on_error=ignore`);
  box.ok(['dfs -q load a.csv --infer_strategy=strings', ...casts].join(' | '));
  const { stdout, stderr } = box.sh('dfs -q ./mine.py');
  expect(stderr.trim().split('\n')).toEqual(cells.map(([, , shown]) => shown));
  expect(stdout).not.toContain('Decimal');
});

it.each([
  ['0.1 + 0.2', 'number', '0.30000000000000004'],
  ['1e300', 'number', '1E+300'],
  ['float("-inf")', 'number', '-INF'],
  ['10 ** 30 + 1', 'integer', '1000000000000000000000000000001'],
  [
    'Decimal("0.1000000000000000000000000000000010")',
    'number',
    '0.1000000000000000000000000000000010',
  ],
  [
    'datetime(2021, 7, 4, 1, 2, 3, 4, timezone(-timedelta(hours=4)))',
    'datetime',
    '2021-07-04T01:02:03.000004-04:00',
  ],
  ['-timedelta(hours=25)', 'duration', '-P1DT1H'],
  ['[Decimal("1.10"), 2 ** 64]', 'array', '"[1.10, 18446744073709551616]"'],
  ['"007 \\U0001f41f"', 'string', '007 🐟'],
])('makes a field of %s', (value, type, text) => {
  const box = withFile(onRow(`row["new"] = ${value}`), 'id\n1\n');
  expect(box.ok('dfs -q ./mine.py -o=csv')).toBe(`id,new\n1,${text}\n`);
  box.ok('dfs -q dump_to_path out');
  expect(JSON.parse(box.read('out/datapackage.json')).resources[0].schema.fields[1].type).toBe(
    type,
  );
});

it('keeps the nanoseconds of a copied value, and sees a change inside a list', () => {
  const box = withFile(
    onRow('row["copy"] = row["at"]; row["tags"].append(2)'),
    'at,tags\n2021-07-04T01:02:03.123456789,[1]\n',
  );
  expect(box.ok('dfs -q set_type tags array | dfs -q ./mine.py -o=csv -f=copy,tags')).toBe(
    'copy,tags\n2021-07-04T01:02:03.123456789,"[1, 2]"\n',
  );
});

it('widens a field for a value that it cannot hold, and drops one that no row has', () => {
  const { csv, stderr } = run(onRow('row["id"] /= 2; del row["ok"], row["depth"]'));
  expect(csv).toBe('id\n0.5\n1.0\n1.5\n2.0\n');
  expect(stderr).toContain('field "id" was integer and is now number');
});

it.each([
  [
    'def process_row(row, a, b=1, *, c_d=False): print(repr([a, b, c_d]))',
    '007 1.10 --c-d',
    "['007', Decimal('1.10'), True]",
  ],
  ['def process_row(row, a: str, b): print(repr([a, b]))', `12 --b='[1]'`, "['12', [1]]"],
  ['import sys\ndef process_row(row): print(sys.argv)', 'x --by=2', "['./mine.py', 'x', '--by=2']"],
])('passes arguments to %s', (code, args, shown) => {
  expect(run(code, args).stderr).toContain(shown);
});

it.each([
  [
    onRow('1 / (row["id"] - 3)'),
    /mine.py: casts, row 3 \(line 4 of casts.csv\): ZeroDivisionError[^]*mine.py", line 5/,
  ],
  [onRow('row["x"] = b"a"'), /row 1.*, field "x": a cell cannot hold a value of type bytes/],
  [onRow('row["x"] = "\\ud800"'), /is not valid Unicode/],
  [
    onRow('row["x"] = time(1, tzinfo=timezone(timedelta(seconds=61)))'),
    /row 1, field "x": a cell cannot hold the time/,
  ],
  [onRow('row[1] = 1'), /the key 1 is not text/],
  [onRow('return False'), /process_row returned bool/],
  [onRow('sys.exit(0)'), /row 1.*: it stopped early/],
  [onRow('os._exit(0)'), /Python ended with status 0 before the step was done/],
  [onRow('os.kill(os.getpid(), 9)'), /Python was stopped by SIGKILL/],
  [onRows('pass'), /process_rows gave no rows/],
  [onRows('yield 1'), /expected a row, which is a dict, got int/],
  ['def process_row(row, by): pass', /missing a required argument: 'by'/],
  ['x = 1', /defines neither process_row/],
  ['def (', /SyntaxError/],
])('saves nothing after %s', (code, message) => {
  const { status, stderr, csv } = run(code);
  expect([status, csv]).toEqual([1, CASTS]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain('dfs_bridge');
});

it('neither blocks nor mixes up rows, whether a function writes ahead, reads ahead or stops early', () => {
  const csv = `n\n${Array.from({ length: 50_000 }, (_, i) => i).join('\n')}\n`;
  const code = onRows(
    'yield from ({"n": -1} for _ in range(50000))\n    yield from [row for row, _ in zip(rows, range(30000))]',
  );
  const box = withFile(code, csv);
  const lines = box.ok(`${LOAD} | dfs -q ./mine.py -o=csv`).split('\n');
  expect([lines.length, lines[50_000], lines.at(-2)]).toEqual([80_002, '-1', '29999']);
});

it.each(['INT', 'KILL'])(
  'leaves no Python and no checkpoint when dfs gets SIG%s',
  async (signal) => {
    const box = withFile(
      onRow(
        `open("pid", "w").write(str(os.getpid())); import signal, time; os.kill(os.getppid(), signal.SIG${signal}); time.sleep(50)`,
      ),
    );
    expect(box.sh('dfs ./mine.py >/dev/null 2>&1').status).not.toBe(0);
    await expect.poll(() => isRunning(Number(box.read('pid'))), { timeout: 10_000 }).toBe(false);
    expect(box.has('.dfs-checkpoints/__2')).toBe(false);
  },
);

it('runs a changed file again in a script', () => {
  const box = withFile(onRow('row["id"] = 1'), 'id\n5\n');
  box.write({ 'clean.dfs': 'load casts.csv\n./mine.py\n' });
  expect(box.ok('dfs clean.dfs -o=csv')).toBe('id\n1\n');
  box.write({ 'mine.py': onRow('row["id"] = 2') });
  expect(box.ok('dfs clean.dfs -o=csv')).toBe('id\n2\n');
});
