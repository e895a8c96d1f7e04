import { describe, expect, test } from 'vitest';
import { csv, found, reportOn } from './support.js';

describe('a file is read as load reads it', () => {
  test('the header is found under a title, and the report says so', async () => {
    const files = { 'a.csv': csv('Staff list,,|id,name,age|1,A,30|2,B,41|3,C|4,D,28') };
    const [table] = (await reportOn(files, 'check a.csv')).tables;
    expect(table.headers).toEqual(['id', 'name', 'age']);
    expect(table.errors).toMatchObject([{ code: 'missing-value', 'row-number': 5 }]);
    expect(table.notes.join()).toContain('took line 2 as the header');
    expect(await found(files, 'check a.csv --headers=1')).toContain('blank-header 1:2');
  });

  test('spaces around cells and quotes are removed', async () => {
    const files = { 'a.csv': csv('a, b|1, "x, y"') };
    expect(await found(files, 'check a.csv')).toEqual([]);
    expect(await found(files, 'check a.csv --strip=no')).toEqual(['extra-value 2:3']);
  });

  test('with the options of other formats', async () => {
    const [table] = (await reportOn({ 'a.txt': csv('idkg|1142') }, 'check a.txt --width=2')).tables;
    expect(table.headers).toEqual(['id', 'kg']);
  });

  test('rows keep their numbers under the header rows of a package', async () => {
    const resources = [{ name: 'r', path: 'a.csv', dialect: { headerRows: [2, 3] } }];
    const files = {
      'a.csv': csv('May|crop|a,a|1,2|3'),
      'datapackage.json': JSON.stringify({ resources }),
    };
    expect(await found(files, 'check .')).toEqual(['duplicate-header 3:2', 'missing-value 5:2']);
  });
});

describe('stray cells', () => {
  const straysOf = async (cells: string[]) => {
    const text = `id,n\n${cells.map((cell, i) => `${i},"${cell}"\n`).join('')}`;
    const [{ warnings }] = (await reportOn({ 'a.csv': text }, 'check a.csv')).tables;
    return warnings.map((warning) => cells[(warning['row-number'] ?? 0) - 2]);
  };

  test.each([
    ['5|7|1,200|9|12|tbc', ['tbc']],
    ['1,200|13,400.50|2,000,000|x', ['x']],
    ['1.200,5|3,25|17|x', ['x']],
    ['1 200|13\u00a0400|7|x', ['x']],
    ["1'200|7|8|x", ['x']],
    ['1,20,000|7|8|x', ['x']],
    ['1.5|2.5|3.5|12,5|1,200', ['12,5']],
    ['1|2|3|lost|see log', ['lost', 'see log']],
    ['0.4|<0.05|<0.05|0.7|nd', ['<0.05', '<0.05', 'nd']],
    ['120|340|05|560|1O0', ['1O0']],
    ['5|7|1,200|9', []],
    ['00501|10001|94110|K1A', []],
    ['$5|$7|$9|4|2', []],
  ])('%s', async (cells, strays) => {
    expect(await straysOf(cells.split('|'))).toEqual(strays);
  });

  test('one grouped number among thousands is no stray', async () => {
    const cells = Array.from({ length: 5000 }, (_, i) => String(i % 900));
    expect(await straysOf(cells.with(1001, '1,200').with(4001, 'x'))).toEqual(['x']);
  });
});
