import { expect, it } from 'vitest';
import { typeLines } from '../../support/repl.js';
import { sandbox } from '../../support/sandbox.js';

const HEADER = 'day;site;mm;count\n';
const JANUARY = { 'jan.csv': `${HEADER}14/01/2024;007;1,5;3\n` };

it("reads February's file as January's, or stops at it", () => {
  const rows = {
    'alike.csv': '01/02/2024;12;2;4',
    'marker.csv': '13/02/2024;012;2,5;NA',
    'american.csv': '02/13/2024;012;2,5;4',
    'padded.csv': '13/02/2024;012;2,5;04',
  };
  const files = Object.entries(rows).map(([name, row]) => [name, `${HEADER}${row}\n`]);
  const box = sandbox({ ...JANUARY, ...Object.fromEntries(files) });
  const steps = ['load jan.csv --fields=+on={day}', 'head 5 --resources=jan', 'script --args'];
  box.write({ 's.dfs': typeLines(box, steps).stdout });
  const runs = [...Object.keys(rows), ''].map((file) => `s.dfs ${file} -o=csv`);
  const { stdout, errors } = typeLines(box, runs);
  expect(stdout).toBe('day,site,mm,count,on\n2024-02-01,12,2,4,2024-02-01\n');
  expect(errors).toEqual([
    expect.stringMatching(/check_fields: jan, row 1.*field "count": "NA" is not an integer/),
    expect.stringMatching(/set_type: jan, row 1.*field "day": "02\/13\/2024"/),
    expect.stringContaining('"04" would become "4"'),
    expect.stringContaining('give the input file'),
  ]);
});

function afterJanuary(january: string | Buffer, february: string | Buffer) {
  const box = sandbox({ 'a.csv': january, 'next.csv': february });
  const lines = ['load a.csv', 'script > s.dfs', '!mv next.csv a.csv', 'refresh', 's.dfs -o=csv'];
  return typeLines(box, lines);
}

it.each([
  ['decimal mark', 'id,mm\n1,1.5\n', 'id;mm\n1;1,500\n', '"1,500" is not a number'],
  ['group mark', 'id,n\n1,5\n', 'id,n\n1,"1,200,000"\n', '"1,200,000" is not an integer'],
  ['date format', 'id,day\n1,2024-01-13\n', 'id,day\n1,13/02/2024\n', '"13/02/2024" is not a date'],
  ['delimiter', 'id;mm\n1;1,5\n', 'id,mm\n1,"1,500"\n', 'no field "mm"'],
])('stops a script and refresh at another %s', (_, january, february, message) => {
  expect(afterJanuary(january, february).errors).toEqual([
    expect.stringContaining('add --loose'),
    expect.stringContaining(message),
  ]);
});

it.each([
  ['a moved field', 'a,b\nx,1\n', 'b,a\n2,y\n', 'a,b\ny,2\n'],
  ['a new title', 'a,b\nx,1\n', 'Rain\n\na,b\ny,2\nz,3\n', 'a,b\ny,2\nz,3\n'],
  ['no header', '1,2.5\n2,3.5\n3,4.5\n', '7,\n8,1.5\n', 'field1,field2\n7,\n8,1.5\n'],
  ['UTF-8', Buffer.from('a\nKöln\n', 'latin1'), 'a\nKöln\n', 'a\nKöln\n'],
  [
    'few words to guess by',
    Buffer.from('a\n\xa3\xf3d\x9f\nWroc\xb3aw\n', 'latin1'),
    Buffer.from('a\nZ\xea\n', 'latin1'),
    'a\nZę\n',
  ],
])("gives January's table for a file with %s", (_, january, february, wanted) => {
  expect(afterJanuary(january, february).stdout).toBe(wanted);
});

it('adds no checks twice, and none with --loose', () => {
  const box = sandbox(JANUARY);
  const script = typeLines(box, ['load jan.csv', 'script']).stdout;
  expect(script).toContain('check_fields day:date site:string mm:number count:integer --strict\n');
  expect(typeLines(box, ['script --loose']).stdout).toBe('#!/usr/bin/env dfs\n\nload jan.csv\n');
  box.write({ 's.dfs': script });
  expect(typeLines(box, ['s.dfs', 'script']).stdout).toBe(script);
});

it('keeps the formats of a load that came from the cache', () => {
  const box = sandbox({ ...JANUARY, 's.dfs': 'load jan.csv\n' });
  const { said, stdout } = typeLines(box, ['s.dfs', 's.dfs', 'script']);
  expect(said[1]).toContain('taken from the cache');
  expect(stdout).toContain('set_type mm number --decimalChar=,\n');
});

it.each([
  ['load a.csv sub/a.csv --limit_rows 5', 'a.csv sub/a.csv'],
  ['sources a.csv sub/a.csv', 'a.csv sub/a.csv'],
  ['load a.csv other', 'a.csv'],
  [`load --kwargs='{"source": "odd.csv", "limit_rows": 1}'`, 'odd.csv'],
  ['bcodmo.load a.csv', 'a.csv'],
  ['--load=a.csv', 'a.csv'],
  ['cd.dfs', 'sub/a.csv'],
  ["load '*/a.csv'", ''],
])('writes scripts that give the same package after %s', (load, args) => {
  const box = sandbox({
    'a.csv': 'n;e\n1,5;\n',
    'sub/a.csv': 'n\n14/01/2024\n',
    'odd.csv': `"[""x",-y,"a:b,c",it's $HOME\n1,"2,5",x,13/01/2024\n`,
    'cd.dfs': 'cd sub\nload a.csv\n',
  });
  const show = '-o=json --dump=null';
  const { stdout } = typeLines(box, [load, 'script', 'script --args', show]);
  const [plain, withArgs, wanted] = stdout.split(/^(?=#!|\[\s*\[)/m);
  box.write({ 'plain.dfs': plain, 'args.dfs': withArgs });
  const again = typeLines(box, [`plain.dfs ${show}`, `args.dfs ${args} ${show}`]);
  const data = (text: string) => JSON.parse(text).slice(0, 2);
  expect(again.errors).toEqual([]);
  expect(again.stdout.split(/^(?=\[\s*\[)/m).map(data)).toEqual([data(wanted), data(wanted)]);
  expect([plain, withArgs.includes('"$1"')]).toEqual([
    expect.stringContaining('check_fields'),
    args !== '',
  ]);
});

it('makes the file of a merge an argument, and keeps the names and the order of its fields', () => {
  const box = sandbox({
    'a.csv': 'id,v\n1,5\n',
    'b.csv': 'id,v,2020\n1,"1,5",x\n',
    'c.csv': '2020,id,v\ny,1,"2,5"\n',
  });
  box.write({ 's.dfs': typeLines(box, ['load a.csv', 'merge b.csv id', 'script --args']).stdout });
  expect(typeLines(box, ['s.dfs a.csv c.csv -o=csv']).stdout).toBe('id,v,v_b,2020\n1,5,2.5,y\n');
});

it('holds the file of a merge to its first reading, in a script and in refresh', () => {
  const box = sandbox({ 'a.csv': 'id\n1\n', 'b.csv': 'id,day,n\n1,14/01/2024,3\n' });
  const script = typeLines(box, ['load a.csv', 'merge b.csv --on=id', 'script']).stdout;
  box.write({ 's.dfs': script, 'b.csv': 'id,day,n\n1,01/02/2024,4\n' });
  const { stdout } = typeLines(box, ['refresh', 'show -o=csv', 's.dfs -o=csv', 'script']);
  expect(stdout).toBe('id,day,n\n1,2024-02-01,4\n'.repeat(2) + script);
  box.write({ 'b.csv': 'id,day,n\n1,01/02/2024,NA\n' });
  expect(typeLines(box, ['s.dfs']).errors).toEqual([
    expect.stringMatching(/"NA" is not an integer/),
  ]);
});
